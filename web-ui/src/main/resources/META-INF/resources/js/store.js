/** @import { Me, Station, Track } from './types.js' */

/** Everything that the page shows. Change it through `update`. */
export const state = {
  /** @type {Me | undefined} */
  me: undefined,
  /** @type {Map<string, Track>} */
  tracks: new Map(),
  /** @type {Station[]} */
  stations: [],
  /** @type {string | undefined} */
  selected: undefined,
  /** @type {'connecting' | 'live' | 'down'} */
  link: 'connecting',
};

/** @type {Set<() => void>} */
const listeners = new Set();

/** @param {Partial<typeof state>} change */
export function update(change) {
  Object.assign(state, change);
  listeners.forEach((listener) => listener());
}

/**
 * @param {() => void} listener
 * @returns {() => void} a function that ends the subscription
 */
export function subscribe(listener) {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}
