import { update } from './store.js';

const KEY = 'sorami';
const stored = JSON.parse(localStorage.getItem(KEY) ?? '{}');

/** How this user likes the display. It is kept in the browser until the log-out. */
export const preferences = {
  theme: 'auto',
  baseMap: '',
  crossAfterS: 5,
  // Before there were levels, sound was on or off.
  sounds: stored.sound ? 'all' : 'warnings',
  ...stored,
};

/** @param {object} change */
export function prefer(change) {
  localStorage.setItem(KEY, JSON.stringify(Object.assign(preferences, change)));
  applyTheme();
  update({});
}

export function applyTheme() {
  document.documentElement.dataset.theme = preferences.theme;
}

/** The sound belongs to the room and not to the user: a wall screen must not fall silent at a change of shift. */
export function forgetPreferences() {
  localStorage.setItem(KEY, JSON.stringify({ sounds: preferences.sounds }));
}
