/** @import { Heights, Named, Track } from './types.js' */
import { now } from './clock.js';
import { measure, signedHeight } from './format.js';
import { t, term } from './i18n/i18n.js';
import { state } from './store.js';

/** @typedef {'own' | 'shared' | 'crewed' | 'anonymous'} Relation */

/** @type {Relation[]} */
export const RELATIONS = ['own', 'shared', 'crewed', 'anonymous'];

/** Should the feed be backed up, the server's word that a track is lost would come too late. */
const LOST_S = 12;

/**
 * @param {Named} track
 * @returns {Relation}
 */
export function relation(track) {
  if (track.identity) {
    return track.identity.own ? 'own' : 'shared';
  }
  return track.callSign || track.kind.startsWith('crewed') ? 'crewed' : 'anonymous';
}

/** @param {Named} track */
export function label(track) {
  return (
    track.identity?.name ??
    track.callSign ??
    `${t(track.unclaimed ? 'unclaimed' : 'anonymous')} ${track.label}`
  );
}

/** @param {Track} track */
export function ageS(track) {
  return Math.max(0, (now() - Date.parse(track.time)) / 1000);
}

/**
 * The state to show. With the connection down, nothing is live.
 *
 * @param {Track} track
 */
export function shownState(track) {
  const silentS = (now() - Date.parse(track.heardAt ?? track.time)) / 1000;
  return state.link !== 'live' || (silentS > LOST_S && track.state !== 'landed') ? 'lost' : track.state;
}

/**
 * The state in words, which say where it is a guess.
 *
 * @param {Track} track
 */
export function stateText(track) {
  const shown = shownState(track);
  return term(track.stateEstimated && shown !== 'lost' ? 'guessed' : 'state', shown);
}

/** Above the ground, with a mark on an estimate. @param {Heights} track */
export function aglText({ heightAglM, heightAglEstimated }) {
  const height = measure(heightAglM, ' m');
  return heightAglEstimated ? t('about', { height }) : height;
}

/** Above the ground if that is known, and each kind of height by its name. @param {Heights} track */
export function heightText(track) {
  const { altMslM, heightAboveTakeoffM, heightAglM, groundMslM } = track;
  if (altMslM === undefined && groundMslM === undefined && heightAboveTakeoffM !== undefined) {
    return t('overTakeOff', { height: signedHeight(heightAboveTakeoffM) });
  }
  if (heightAglM !== undefined) {
    return t('overGround', { height: aglText(track) });
  }
  return altMslM === undefined ? '–' : t('overSea', { height: measure(altMslM, ' m') });
}
