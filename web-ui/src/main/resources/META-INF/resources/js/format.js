import { language } from './i18n/i18n.js';

const locale = language === 'ja' ? 'ja' : 'sv';
const clock = new Intl.DateTimeFormat(locale, { timeStyle: 'medium', hourCycle: 'h23' });
const calendar = new Intl.DateTimeFormat(locale, {
  dateStyle: 'short',
  timeStyle: 'medium',
  hourCycle: 'h23',
});

export const timeZone = clock.resolvedOptions().timeZone;

/**
 * A measure with its unit, or a dash where it is unknown.
 *
 * @param {number | null | undefined} value
 * @param {string} unit
 * @param {number} [digits]
 */
export function measure(value, unit, digits = 0) {
  return typeof value === 'number' ? `${(Number(value.toFixed(digits)) + 0).toFixed(digits)}${unit}` : '–';
}

/** @param {number | undefined} metres */
export const signedHeight = (metres) => `${Math.round(metres ?? 0) > 0 ? '+' : ''}${measure(metres, ' m')}`;

/** @param {number | undefined} metres */
export const distance = (metres) =>
  metres && metres >= 1000 ? measure(metres / 1000, ' km', 2) : measure(metres, ' m');

/** @param {number | undefined} metresPerSecond */
export const speed = (metresPerSecond) => measure(metresPerSecond && metresPerSecond * 3.6, ' km/h');

/** @param {{ lat: number, lon: number }} point */
export const position = (point) => `${point.lat.toFixed(6)}, ${point.lon.toFixed(6)}`;

/** @param {string | number} time */
export const timeOfDay = (time) => clock.format(new Date(time));

/**
 * Rounded down, in the largest unit of which there are two.
 *
 * @param {number} ms
 */
export function ago(ms) {
  const units = /** @type {const} */ ([
    ['day', 86_400_000],
    ['hour', 3_600_000],
    ['minute', 60_000],
    ['second', 1000],
  ]);
  const [unit, lengthMs] = units.find(([, length]) => ms >= 2 * length) ?? units[3];
  return new Intl.RelativeTimeFormat(language).format(-Math.floor(ms / lengthMs), unit);
}

/**
 * Year first in either language, so that no date can be read two ways.
 *
 * @param {string | number | undefined} time
 */
export const dateTime = (time) => (time ? calendar.format(new Date(time)) : '–');

/**
 * As a datetime-local input wants it.
 *
 * @param {string | number} time
 */
export function localInput(time) {
  const date = new Date(time);
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}

/** @param {number} bytes */
export const megabytes = (bytes) => measure(bytes / 1e6, ' MB', bytes < 1e7 ? 1 : 0);

/** @param {number} minutes */
export const hoursAndMinutes = (minutes) =>
  `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}`;

/**
 * The instants that some whole days span in the user's time zone.
 *
 * @param {{ from?: string, to?: string }} days as date inputs give them
 */
export const wholeDays = ({ from, to }) => ({
  from: from && new Date(`${from}T00:00`).toISOString(),
  to: to && new Date(`${to}T23:59:59.999`).toISOString(),
});

/** @param {{ user: string, name?: string }} account */
export const person = ({ user, name }) => (name ? `${name} (${user})` : user);
