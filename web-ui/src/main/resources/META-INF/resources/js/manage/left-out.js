import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';

/** @typedef {{ file?: string, name?: string, reason: string }} LeftOut */

/**
 * What an imported file held besides.
 *
 * @param {LeftOut[]} things
 * @param {number} [count] of all, if these are only the first
 */
export function leftOutList(things, count = things.length) {
  return (
    count > 0 &&
    html`<details class="left-out" open=${count <= 8}>
      <summary>${t('leftOut', { n: count })}</summary>
      <ul>
        ${things.map(({ file, name, reason }) => html`<li>${[file, name].filter(Boolean).join(': ')} <span class="muted">– ${term('leftOut', reason)}</span></li>`)}
      </ul>
    </details>`
  );
}
