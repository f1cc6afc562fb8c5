/** @import { ComponentChildren } from 'preact' */
import { useEffect, useRef, useState } from 'preact/hooks';
import { html } from '../html.js';
import { t } from '../i18n/i18n.js';
import { Problem } from './problem.js';

/**
 * @typedef {object} Field
 * @property {string} name
 * @property {string} label
 * @property {string} [type] an input's type, or `select`, `checks` (several of the options), `lines` or `prose`
 * @property {[string, string][]} [options] values with their labels
 * @property {string | number | boolean | string[]} [value] to start with
 * @property {boolean} [unchosen] a select that starts empty, where a wrong default would do harm
 * @property {boolean} [optional]
 * @property {ComponentChildren} [hint]
 *
 * @typedef {object} FormProps
 * @property {(Field | false)[]} fields
 * @property {(values: Record<string, any>, button?: string) => unknown} submit
 * @property {string} action
 * @property {boolean} [single] one field to a row
 * @property {(values: Record<string, any>) => ComponentChildren} [preview] shown under the fields as they change
 * @property {ComponentChildren} [children] further buttons
 * @property {(values: Record<string, any>) => ComponentChildren} [downloads] buttons that go by the fields as they stand, sent or not
 */

/**
 * A form that shows the server's refusal and keeps what was typed.
 *
 * @param {FormProps} props
 */
export function Form({ fields, submit, action, single, preview, children, downloads }) {
  const [status, setStatus] = useState(/** @type {{ busy?: boolean, error?: unknown }} */ ({}));
  const shown = fields.filter((field) => field !== false);
  const form = useRef(/** @type {HTMLFormElement | null} */ (null));
  const [typed, setTyped] = useState(/** @type {Record<string, any> | undefined} */ (undefined));
  function values() {
    const data = new FormData(form.current ?? undefined);
    return Object.fromEntries(shown.map((field) => [field.name, read(field, data)]));
  }
  const changed = () => (preview || (downloads && form.current?.checkValidity())) && setTyped(values());
  useEffect(() => void changed(), []);

  /** @param {SubmitEvent} event */
  async function onSubmit(event) {
    event.preventDefault();

    setStatus({ busy: true });
    try {
      await submit(values(), event.submitter?.dataset.name);
      setStatus({});
    } catch (error) {
      setStatus({ error });
    }
  }

  return html`<form class="stack" ref=${form} onSubmit=${onSubmit} onChange=${changed} onInput=${downloads && changed}>
    ${shown.length > 0 && html`<div class=${single ? 'fields single' : 'fields'}>${shown.map((field) => html`<${Input} key=${field.name} ...${field} />`)}</div>`}
    ${typed && preview?.(typed)}
    <${Problem} error=${status.error} />
    <div class="row"><button class="primary" disabled=${status.busy}>${action}</button>${children}${typed && downloads?.(typed)}</div>
  </form>`;
}

/**
 * An empty field is undefined, and a time is in UTC.
 *
 * @param {Field} field
 * @param {FormData} data
 */
function read({ name, type }, data) {
  const value = data.get(name);
  if (value instanceof File) {
    return value.name ? value : undefined;
  }
  const text = (value ?? '').trim();
  switch (type) {
    case 'checkbox':
      return data.has(name);
    case 'checks':
      return data.getAll(name);
    case 'lines':
      return text
        .split('\n')
        .map((line) => line.trim())
        .filter(Boolean);
    case 'number':
      return text ? Number(text) : undefined;
    case 'datetime-local':
      return text ? new Date(text).toISOString() : undefined;
    default:
      return text || undefined;
  }
}

/** @param {Field} field */
function Input({ name, label, type = 'text', options = [], value, optional, unchosen, hint }) {
  const note = hint && html`<small>${hint}</small>`;
  /** @type {(text: string, on: unknown, key?: string) => unknown} */
  const tick = (text, on, key) =>
    html`<label class="tick"><input type="checkbox" name=${name} value=${key} defaultChecked=${on} />${text}</label>`;
  if (type === 'checkbox') {
    return html`<div class="field wide">${tick(label, value)}${note}</div>`;
  }
  const chosen = Array.isArray(value) ? value : [];
  if (type === 'checks') {
    return html`<fieldset class="field wide">
      <legend>${label}</legend>
      <div class="row">${options.map(([key, text]) => tick(text, chosen.includes(key), key))}</div>
      ${note}
    </fieldset>`;
  }
  const control =
    type === 'select'
      ? html`<select name=${name} required=${unchosen}>${unchosen && html`<option value="">${t('choose')}</option>`}${options.map(([key, text]) => html`<option value=${key} defaultSelected=${key === String(value)}>${text}</option>`)}</select>`
      : type === 'lines' || type === 'prose'
        ? html`<textarea name=${name} rows="3" required=${!optional} defaultValue=${type === 'prose' ? value : chosen.join('\n')} />`
        : html`<input name=${name} type=${type} max=${type === 'date' ? '9999-12-31' : undefined} step=${type === 'number' ? 'any' : undefined} autocomplete=${type === 'password' ? 'new-password' : undefined} required=${!optional} defaultValue=${value} />`;
  return html`<label class="field">
    <span>${label}${optional && html` <span class="muted">(${t('optional')})</span>`}</span>${control}${note}
  </label>`;
}
