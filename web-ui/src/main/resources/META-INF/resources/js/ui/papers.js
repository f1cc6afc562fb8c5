import { download, query } from '../api.js';
import { timeZone } from '../format.js';
import { html } from '../html.js';
import { language } from '../i18n/i18n.js';
import { chosenBaseMap } from '../map/base-maps.js';
import { actionButton } from './parts.js';

/** @typedef {Record<string, string | number | undefined>} Values */

const READER = { lang: language, zone: timeZone };

/**
 * Saves a list or a report as a workbook.
 *
 * @param {string} path
 * @param {Values} [values] its filters
 */
export function excelButton(path, values) {
  return actionButton('Excel', () => download(path + query({ ...values, ...READER, format: 'xlsx' })));
}

/**
 * Opens the page to print. It asks GSI for a map only if this user's own map comes from there.
 *
 * @param {string} label
 * @param {string} path
 * @param {Values} [values]
 */
export function printLink(label, path, values) {
  const map = ['pale', 'photo'].includes(chosenBaseMap()) ? 'pale' : undefined;
  return html`<a class="button" target="_blank" href="/api/v1${path}${query({ ...values, ...READER, map, format: 'html' })}">${label}</a>`;
}
