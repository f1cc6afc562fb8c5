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
