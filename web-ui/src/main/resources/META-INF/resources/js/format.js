import { language } from './i18n/i18n.js';

const clock = new Intl.DateTimeFormat(language, { timeStyle: 'long', hourCycle: 'h23' });

/**
 * A measure with its unit, or a dash where it is unknown.
 *
 * @param {number | undefined} value
 * @param {string} unit
 * @param {number} [digits]
 */
export function measure(value, unit, digits = 0) {
  return value === undefined ? '–' : `${(Number(value.toFixed(digits)) + 0).toFixed(digits)}${unit}`;
}

/** @param {number | undefined} metresPerSecond */
export function speed(metresPerSecond) {
  return measure(metresPerSecond === undefined ? undefined : metresPerSecond * 3.6, ' km/h');
}

/** @param {{ lat: number, lon: number }} point */
export function position(point) {
  return `${point.lat.toFixed(6)}, ${point.lon.toFixed(6)}`;
}

/**
 * The time of day in the user's zone, with the zone.
 *
 * @param {string | number} time
 */
export function timeOfDay(time) {
  return clock.format(new Date(time));
}
