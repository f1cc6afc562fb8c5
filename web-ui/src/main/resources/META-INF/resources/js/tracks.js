/** @import { Track } from './types.js' */
import { now } from './clock.js';
import { t } from './i18n/i18n.js';
import { state } from './store.js';

/** @typedef {'own' | 'shared' | 'crewed' | 'anonymous'} Relation */

/**
 * @param {Track} track
 * @returns {Relation}
 */
export function relation(track) {
  if (track.identity) {
    return track.identity.own ? 'own' : 'shared';
  }
  return track.kind.startsWith('crewed') ? 'crewed' : 'anonymous';
}

/** @param {Track} track */
export function label(track) {
  return (
    track.identity?.name ??
    track.callSign ??
    `${t(track.unclaimed ? 'unclaimed' : 'anonymous')} ${track.id.slice(0, 4).toUpperCase()}`
  );
}

/** @param {Track} track */
export function ageS(track) {
  return Math.max(0, (now() - Date.parse(track.time)) / 1000);
}

/**
 * Whether a position must not be shown as live.
 *
 * @param {Track} track
 */
export function isStale(track) {
  return track.state === 'lost' || state.link !== 'live';
}
