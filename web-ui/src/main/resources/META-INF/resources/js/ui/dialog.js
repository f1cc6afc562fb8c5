/** @import { ComponentChildren } from 'preact' */
/** @import { Field } from './form.js' */
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { html } from '../html.js';
import { t } from '../i18n/i18n.js';
import { Form } from './form.js';

/**
 * @typedef {object} DialogButtonProps
 * @property {string} label
 * @property {(values: Record<string, any>) => Promise<unknown>} submit
 * @property {(Field | false)[]} [fields]
 * @property {string} [text] said above the fields
 * @property {string} [action]
 * @property {boolean} [primary]
 * @property {(answer: any) => ComponentChildren} [result] shown in place of the form afterwards
 * @property {() => void} [done]
 */

/**
 * A button that asks in a dialog before it acts.
 *
 * @param {DialogButtonProps} props
 */
export function DialogButton(props) {
  const [open, setOpen] = useState(false);
  return html`<button type="button" class=${props.primary && 'primary'} onClick=${() => setOpen(true)}>${props.label}</button>
    ${open && html`<${Dialog} ...${props} closed=${() => setOpen(false)} />`}`;
}

/** @param {DialogButtonProps & { closed: () => void }} props */
function Dialog({ label, text, fields = [], action, submit, result, done, closed }) {
  const dialog = useRef(/** @type {HTMLDialogElement | null} */ (null));
  const [shown, setShown] = useState(/** @type {ComponentChildren} */ (undefined));
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const close = () => dialog.current?.close();

  /** @param {Record<string, any>} values */
  async function act(values) {
    const answer = await submit(values);
    done?.();
    if (result) {
      setShown(result(answer));
    } else {
      close();
    }
  }

  return html`<dialog ref=${dialog} onClose=${closed} aria-label=${label}>
    <div class="stack">
      <h2>${label}</h2>
      ${
        shown
          ? html`${shown}<div class="row"><button onClick=${close}>${t('close')}</button></div>`
          : html`${text && html`<p>${text}</p>`}
            <${Form} fields=${fields} action=${action ?? label} submit=${act}>
              <button type="button" onClick=${close}>${t('cancel')}</button>
            <//>`
      }
    </div>
  </dialog>`;
}
