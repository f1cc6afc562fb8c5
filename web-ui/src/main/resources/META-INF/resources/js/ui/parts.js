/** @import { ComponentChildren } from 'preact' */
/** @import { Field } from './form.js' */
import { send } from '../api.js';
import { html } from '../html.js';
import { t } from '../i18n/i18n.js';
import { explain } from '../i18n/problems.js';
import { hasRole, say, state } from '../store.js';
import { DialogButton } from './dialog.js';

/** @param {{ title: string, intro: string, tools?: ComponentChildren, children: ComponentChildren }} props */
export function Sheet({ title, intro, tools, children }) {
  return html`<div class="sheet stack">
    <div class="row spread">
      <div><h2>${title}</h2><p class="muted">${intro}</p></div>
      <div class="row">${tools}</div>
    </div>
    ${children}
  </div>`;
}

/**
 * Says in a shape, too, whether it is good or bad.
 *
 * @param {string} text
 * @param {boolean} [good]
 */
export function tag(text, good) {
  const [style, sign] = good === undefined ? ['', '○'] : good ? ['good', '●'] : ['bad', '▲'];
  return html`<span class="tag ${style}">${sign} ${text}</span>`;
}

/** @param {[string, unknown][]} pairs those with no value are left out */
export function facts(pairs) {
  return html`<dl class="facts">${pairs.map(([name, value]) => (value ? html`<dt>${name}</dt><dd>${value}</dd>` : null))}</dl>`;
}

/**
 * A button that acts at once, and says so if it fails.
 *
 * @param {string} label
 * @param {() => Promise<unknown>} act
 */
export function actionButton(label, act) {
  return html`<button type="button" onClick=${() => act().catch((error) => say(explain(error)[0]))}>${label}</button>`;
}

/**
 * @param {string} path
 * @param {string} name
 * @param {() => void} done
 */
export function removeButton(path, name, done, label = t('remove'), text = t('sureToRemove', { name })) {
  return html`<${DialogButton} label=${label} text=${text} submit=${() => send('DELETE', path)} done=${done} />`;
}

/** @param {string} text */
export function copyButton(text) {
  return actionButton(t('copy'), () => navigator.clipboard.writeText(text).then(() => say(t('copied'))));
}

/** Commands to paste into a shell. @param {string[]} commands */
export function commandBlock(commands) {
  const text = commands.join('\n');
  return html`<div class="commands"><pre><code>${text}</code></pre>${copyButton(text)}</div>`;
}

/** A file that cannot be asked for again. @type {(label: string, name: string, content: object) => unknown} */
export const downloadOnce = (label, name, content) =>
  html`<div class="row once"><a class="button" download=${name} href="data:application/json,${encodeURIComponent(JSON.stringify(content, null, 2))}">${t('download')}: ${label}</a></div>`;

/**
 * @param {string} name
 * @param {string} secret
 */
export function shownOnce(name, secret) {
  return html`<p>${t('shownOnce')}</p><h3>${name}</h3><code>${secret}</code><div class="row once">${copyButton(secret)}</div>`;
}

/**
 * One of a few choices, applied at once.
 *
 * @param {string} label
 * @param {string} value
 * @param {string[][]} options
 * @param {(value: string) => void} choose
 */
export function choice(label, value, options, choose) {
  return html`<label class="field">
    <span class="muted">${label}</span>
    <select value=${value} onChange=${(/** @type {{ target: HTMLSelectElement }} */ event) => choose(event.target.value)}>
      ${options.map(([key, text]) => html`<option key=${key} value=${key}>${text}</option>`)}
    </select>
  </label>`;
}

/**
 * @param {string} value
 * @param {(value: string) => void} change
 */
export function searchBox(value, change) {
  const onInput = (/** @type {{ target: HTMLInputElement }} */ event) => change(event.target.value);
  return html`<label class="field"><span class="muted">${t('search')}</span><input type="search" value=${value} onInput=${onInput} /></label>`;
}

/**
 * Whether any of the texts holds what was typed, in full-width letters or not.
 *
 * @param {string} typed
 * @param {unknown[]} texts
 */
export function matches(typed, texts) {
  const plain = (/** @type {string} */ text) => text.normalize('NFKC').toLowerCase();
  return !typed || plain(texts.join(' ')).includes(plain(typed.trim()));
}

/** @returns {[string, string][]} */
export const organisationOptions = (withOwn = true) =>
  state.organisations.filter((org) => withOwn || org.id !== state.me.org).map((org) => [org.id, org.name]);

/**
 * Only an admin acts for another organisation.
 *
 * @returns {Field | false}
 */
export const organisationField = () =>
  hasRole('admin') && {
    name: 'org',
    label: t('organisation'),
    type: 'select',
    options: organisationOptions(),
    unchosen: true,
  };
