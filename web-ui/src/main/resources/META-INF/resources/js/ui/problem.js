import { html } from '../html.js';
import { explain } from '../i18n/problems.js';

/** @param {{ error?: unknown }} props */
export function Problem({ error }) {
  return error
    ? html`<div class="problem" role="alert">${explain(error).map((line) => html`<p>${line}</p>`)}</div>`
    : null;
}
