import { update } from './store.js';

/** The page and its view live in the fragment, as in `#live?at=37.6,141,13`, so a link keeps them. */
function parts() {
  const [page, query] = location.hash.slice(1).split('?');
  return { page: page || 'live', query: new URLSearchParams(query) };
}

export const currentPage = () => parts().page;

/** @param {string} name */
export const parameter = (name) => parts().query.get(name) ?? '';

/**
 * @param {Record<string, string | undefined>} values an empty one is removed
 * @param {boolean} [step] one that Back undoes
 */
export function setParameters(values, step = false) {
  const { page, query } = parts();
  for (const [name, value] of Object.entries(values)) {
    query[value ? 'set' : 'delete'](name, /** @type {string} */ (value || undefined));
  }
  history[step ? 'pushState' : 'replaceState'](null, '', `#${page}?${query}`.replaceAll('%2C', ','));
  update({});
}

/** A log-in loses the fragment, so `enter.js` has put it aside. */
export function restoreLink() {
  history.replaceState(null, '', `/${location.hash || (sessionStorage.getItem('sorami-link') ?? '')}`);
  sessionStorage.removeItem('sorami-link');
}

addEventListener('hashchange', () => update({}));

/**
 * The address of a page in some view.
 *
 * @param {string} page
 * @param {Record<string, string | number | undefined>} values those with no value are left out
 */
export function link(page, values) {
  const given = Object.entries(values).flatMap(([name, value]) => (value ? [[name, String(value)]] : []));
  return `#${page}?${new URLSearchParams(given)}`.replaceAll('%2C', ',');
}

/** @param {string} name of a parameter, which anyone may have edited */
export const timeIn = (name) => (Date.parse(parameter(name)) ? parameter(name) : undefined);

/**
 * @param {string} name of a parameter such as `37.6,141`
 * @returns {import('./types.js').Point | undefined}
 */
export function pointIn(name) {
  const [lat, lon] = parameter(name).split(',').map(Number);
  return Math.abs(lat) <= 85 && Math.abs(lon) <= 180 ? { lat, lon } : undefined;
}

/** @param {{ lat?: number, lon?: number }} at */
export const pointText = ({ lat, lon }) => (lat === undefined ? undefined : `${lat},${lon}`);

/** @param {string} name of a parameter such as `2026-06-30` */
export const dayIn = (name) => timeIn(name)?.match(/^\d{4}-\d\d-\d\d$/)?.[0];
