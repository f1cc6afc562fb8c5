import { forgetPreferences } from './preferences.js';
import { state, update } from './store.js';

/** A reload would cancel a navigation to the log-out half way, and the provider would log the user in again. */
let navigatingUntil = 0;
addEventListener('beforeunload', () => (navigatingUntil = performance.now() + 30_000));

/** @typedef {{ code?: string, args?: Record<string, unknown>, detail?: string }} Cause */

/** A refusal by the server. */
export class ApiError extends Error {
  /** @param {Cause & { status: number, errors?: (Cause & { row: number })[] }} problem */
  constructor(problem) {
    super(problem.detail);
    this.problem = problem;
  }
}

/**
 * Calls the API with the session's cookie. If the session has ended, goes to the log-in.
 *
 * @param {string} path
 * @param {RequestInit} [options]
 * @returns {Promise<any>}
 */
export async function request(path, options = {}) {
  const response = await call(path, options);
  return response.status === 204 ? undefined : response.json();
}

/** @type {(path: string, options?: RequestInit) => Promise<Response>} */
async function call(path, options) {
  if (state.leaving) {
    return new Promise(() => {});
  }
  const response = await fetch(`/api/v1${path}`, options);
  if (response.status === 401 && !state.leaving) {
    update({ leaving: true });
    setTimeout(() => location.reload(), navigatingUntil - performance.now());
  }
  if (!response.ok) {
    throw new ApiError(await response.json().catch(() => ({ status: response.status })));
  }
  return response;
}

/**
 * Saves an answer as a file. A plain link could not show why the server refuses.
 *
 * @param {string} path
 */
export async function download(path) {
  const response = await call(path);
  const link = document.createElement('a');
  link.download = response.headers.get('Content-Disposition')?.match(/filename="(.+?)"/)?.[1] ?? '';
  link.href = URL.createObjectURL(await response.blob());
  link.click();
  setTimeout(URL.revokeObjectURL, 60_000, link.href);
}

/**
 * @param {string} method
 * @param {string} path
 * @param {object} [body] a file goes as it is, and anything else as JSON
 */
export function send(method, path, body) {
  const file = body instanceof Blob;
  const headers = { 'Content-Type': file ? 'application/octet-stream' : 'application/json' };
  return request(path, { method, headers, body: file ? body : JSON.stringify(body) });
}

/**
 * Every item of a list.
 *
 * @param {string} path
 * @returns {Promise<any[]>}
 */
export async function list(path) {
  let page = await request(path);
  const items = page.items;
  while (page.next) {
    page = await request(`${path}${path.includes('?') ? '&' : '?'}cursor=${page.next}`);
    items.push(...page.items);
  }
  return items;
}

/** @param {Record<string, string | number | undefined>} values those with no value are left out */
export function query(values) {
  const given = Object.entries(values).filter(([, value]) => value !== undefined && value !== '');
  return `?${new URLSearchParams(given.map(([name, value]) => [name, String(value)]))}`;
}

export async function logOut() {
  const ended = send('POST', '/logout');
  update({ leaving: true });
  forgetPreferences();
  await ended.catch(() => undefined);
  location.replace('/logout');
}
