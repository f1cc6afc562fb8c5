/** A refusal by the server, with its explanation as the message. */
export class ApiError extends Error {
  /** @param {{ status: number, detail?: string }} problem */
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
  const response = await fetch(`/api/v1${path}`, options);
  if (response.status === 401) {
    location.reload();
  }
  if (!response.ok) {
    throw new ApiError(await response.json().catch(() => ({ status: response.status })));
  }
  return response.status === 204 ? undefined : response.json();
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
