/** @import { AboveGround, Point, Track } from '../types.js' */
import { now } from '../clock.js';
import { moved } from '../geo.js';
import { shownState } from '../tracks.js';

/** A new fix takes over from the old guess in this time, so that the icon never jumps. */
const BLEND_MS = 500;

/** The server predicts each second of a gap; this bridges only the time in between. */
const MOST_AHEAD_S = 2.5;
const TRAIL_STEP_MS = 2000;
const TRAIL_POINTS = 60;

/**
 * @typedef {object} Shown
 * @property {Track} track
 * @property {number} fromMs the time of the position that it moves on from
 * @property {Point} error
 * @property {number} errorAtMs
 * @property {(Point & AboveGround & { timeMs: number })[]} trail
 * @property {number} trailAtMs
 */

/** @type {Map<string, Shown>} */
const shown = new Map();

/** @type {(entry: Shown, nowMs: number) => Point} */
function place({ track, fromMs, error, errorAtMs }, nowMs) {
  const aheadS = Math.min(MOST_AHEAD_S, Math.max(0, (nowMs - fromMs) / 1000));
  const { lat, lon } = moved(
    track.predicted ?? track,
    track.courseDeg ?? 0,
    aheadS * (track.courseDeg === undefined ? 0 : (track.speedMps ?? 0)),
  );
  const share = Math.max(0, 1 - (nowMs - errorAtMs) / BLEND_MS);
  return { lat: lat + error.lat * share, lon: lon + error.lon * share };
}

/**
 * Where to draw a track now. One that is not flying stays at its last fix.
 *
 * @param {Track} track
 */
export function smoothPosition(track) {
  const nowMs = now();
  let entry = shown.get(track.id);
  if (entry?.track !== track) {
    const before = entry && place(entry, nowMs);
    const fromMs = Date.parse((track.predicted ?? track).time);
    entry = { trail: [], trailAtMs: 0, ...entry, track, fromMs, error: { lat: 0, lon: 0 }, errorAtMs: nowMs };
    const after = place(entry, nowMs);
    entry.error = before ? { lat: before.lat - after.lat, lon: before.lon - after.lon } : entry.error;
    if (track.identity?.own && Date.parse(track.time) - entry.trailAtMs >= TRAIL_STEP_MS) {
      entry.trail = [
        ...entry.trail.slice(1 - TRAIL_POINTS),
        { lat: track.lat, lon: track.lon, heightAglM: track.heightAglM, timeMs: Date.parse(track.time) },
      ];
      entry.trailAtMs = Date.parse(track.time);
    }
    shown.set(track.id, entry);
  }
  return shownState(track) === 'airborne' && track.suspect !== 'frozen' ? place(entry, nowMs) : track;
}

/**
 * Where one of our own aircraft has been since the page opened.
 *
 * @param {string} id
 */
export const recentTrail = (id) => shown.get(id)?.trail ?? [];

/** @param {Map<string, Track>} tracks those that still exist */
export function forgetOthers(tracks) {
  for (const id of shown.keys()) {
    if (!tracks.has(id)) {
      shown.delete(id);
    }
  }
}
