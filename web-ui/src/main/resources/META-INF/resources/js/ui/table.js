import { html } from '../html.js';
import { t } from '../i18n/i18n.js';
import { Problem } from './problem.js';

const MOST_ROWS = 300;

/**
 * @template T
 * @typedef {[string, (row: T) => unknown] | false} Column a heading, and what goes under it
 */

/**
 * @template T
 * @param {object} props
 * @param {string} props.label
 * @param {{ data?: T[], error?: unknown }} props.rows
 * @param {Column<T>[]} props.columns
 * @param {string} [props.empty] says what to do first
 * @param {(row: T) => unknown} [props.actions]
 */
export function table({ label, rows: { data, error }, columns, empty, actions }) {
  if (error) {
    return html`<${Problem} error=${error} />`;
  }
  if (!data?.length) {
    return html`<p class="card empty">${data ? empty : t('loading')}</p>`;
  }
  const shown = columns.filter((column) => column !== false);
  const line = (/** @type {T} */ row) => html`<tr key=${/** @type {{ id?: string }} */ (row).id}>
    ${shown.map(([heading, cell]) => html`<td data-heading=${heading}>${cell(row)}</td>`)}${actions && html`<td class="actions"><div class="row">${actions(row)}</div></td>`}
  </tr>`;
  return html`<div key=${label} class="card scroll" role="region" aria-label=${label} tabindex="0">
    <table class=${shown.length > 3 || actions ? 'wide' : undefined}>
      <thead>
        <tr>${shown.map(([heading]) => html`<th>${heading}</th>`)}${actions && html`<th><span class="unseen">${t('actions')}</span></th>`}</tr>
      </thead>
      <tbody>${data.slice(0, MOST_ROWS).map(line)}</tbody>
    </table>
    ${data.length > MOST_ROWS && html`<p class="empty">${t('more', { n: data.length - MOST_ROWS })}</p>`}
  </div>`;
}
