import { en } from './en.js';
import { ja } from './ja.js';

/** The first of the browser's languages that the dashboard speaks. */
export const language = navigator.languages.find((tag) => /^(ja|en)\b/.test(tag))?.slice(0, 2) ?? 'en';

const words = language === 'ja' ? ja : en;

/**
 * A phrase in the user's language, with `{name}` replaced by that value.
 *
 * @param {keyof typeof en} key
 * @param {Record<string, string | number>} [values]
 */
export function t(key, values = {}) {
  return words[key].replace(/\{(\w+)\}/g, (_, name) => String(values[name]));
}

/**
 * The word for a value that the server sends. One that a newer server adds is shown as it came.
 *
 * @param {string} group
 * @param {string} value
 */
export function term(group, value) {
  return /** @type {Record<string, string>} */ (words)[`${group}.${value}`] ?? value;
}

/**
 * Every value of a group, with its word.
 *
 * @param {string} group
 */
export function terms(group) {
  return Object.entries(words)
    .filter(([key]) => key.startsWith(`${group}.`))
    .map(([key, word]) => [key.slice(group.length + 1), word]);
}
