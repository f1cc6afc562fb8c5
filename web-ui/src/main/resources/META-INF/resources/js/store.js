/** @import { Alert, Cell, Me, Organisation, Place, Point, Station, TileSet, Track, Zone } from './types.js' */

/** What more than one part of the page shows. Change it through `update`. */
export const state = {
  /** @type {Me} */
  me: { user: '', org: '', orgName: '', roles: [] },
  /** @type {Map<string, Track>} */
  tracks: new Map(),
  /** @type {Map<string, Alert>} */
  alerts: new Map(),
  /** The IDs of the alerts that nobody has answered or looked at, however old. @type {Set<string>} */
  unseen: new Set(),
  /** @type {Cell[]} */
  traffic: [],
  /** Changes with the viewer's rights. What was fetched of others' aircraft under another must go. */
  rights: '',
  /** @type {Station[]} */
  stations: [],
  /** @type {Zone[]} */
  zones: [],
  /** @type {Place[]} */
  places: [],
  /** @type {Organisation[]} */
  organisations: [],
  /** @type {{ tiles: boolean, credit: string, sets: TileSet[] }} */
  baseMap: { tiles: false, credit: '', sets: [] },
  /** Counts this user's changes to the lists of places, so that maps draw them anew. */
  placeListChanges: 0,
  /** Where this device is, while the user asks for that. It is sent nowhere. @type {(Point & { accuracyM: number }) | undefined} */
  here: undefined,
  /** @type {{ clockErrorMs?: number, suppliedAccounts?: boolean, notices?: string[] }} */
  status: {},
  /** The last request for the status failed, so it may be out of date. */
  statusFails: false,
  /** @type {'connecting' | 'live' | 'late' | 'down'} */
  link: 'connecting',
  /** The feed is late, or was a moment ago. */
  wasLate: false,
  toast: '',
  /** The user is logging out, and nothing more may be shown or asked for. */
  leaving: false,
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

/** @param {string[]} roles */
export function hasRole(...roles) {
  return roles.some((role) => state.me.roles.includes(role));
}

export const seesAircraft = () => hasRole('operator', 'observer', 'authority');

export const keepsCases = () => hasRole('observer', 'authority');

/** @param {string} id */
export const orgName = (id) => state.organisations.find((org) => org.id === id)?.name ?? id;

/** @param {string} toast */
export function say(toast) {
  update({ toast });
  setTimeout(() => state.toast === toast && update({ toast: '' }), 5000);
}
