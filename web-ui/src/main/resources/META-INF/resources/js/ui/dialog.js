/** @import { ComponentChildren } from 'preact' */
/** @import { Field } from './form.js' */
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { html } from '../html.js';
import { t } from '../i18n/i18n.js';
import { explain } from '../i18n/problems.js';
import { say } from '../store.js';
import { Form } from './form.js';

/**
 * @typedef {object} DialogButtonProps
 * @property {string} label
 * @property {(values: Record<string, any>) => Promise<unknown>} submit
 * @property {(Field | false)[]} [fields]
 * @property {() => Promise<(Field | false)[]>} [fetchFields] for fields whose choices the server has
 * @property {string} [text] said above the fields
 * @property {string} [action]
 * @property {boolean} [primary]
 * @property {(answer: any) => ComponentChildren} [result] shown in place of the form afterwards, if there is any
 * @property {(values: Record<string, any>) => ComponentChildren} [preview]
 * @property {() => void} [done]
 */

/**
 * A button that asks in a dialog before it acts.
 *
 * @param {DialogButtonProps} props
 */
export function DialogButton(props) {
  const [open, setOpen] = useState(/** @type {{ fields?: (Field | false)[] } | undefined} */ (undefined));
  const press = () =>
    props.fetchFields
      ? props.fetchFields().then(
          (fields) => setOpen({ fields }),
          (error) => say(explain(error)[0]),
        )
      : setOpen({});
  return html`<button type="button" class=${props.primary && 'primary'} onClick=${press}>${props.label}</button>
    ${open && html`<${Dialog} ...${props} ...${open} closed=${() => setOpen(undefined)} />`}`;
}

/** @param {DialogButtonProps & { closed: () => void }} props */
function Dialog({ label, text, fields = [], action, submit, result, preview, done, closed }) {
  const dialog = useRef(/** @type {HTMLDialogElement | null} */ (null));
  const [shown, setShown] = useState(/** @type {ComponentChildren} */ (undefined));
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const [warned, setWarned] = useState(false);
  const secret = useRef({ coming: false, released: false });

  /** What is marked `once` cannot be asked for again, so it does not go until it is taken or given up. */
  function onClose() {
    if (!secret.current.released && (secret.current.coming || dialog.current?.querySelector('.once'))) {
      dialog.current?.showModal();
      setWarned(!secret.current.coming);
    } else {
      closed();
    }
  }

  /** Escape also ends a conversion of kana, so one too many must not cost a note. @param {Event} event */
  function onCancel(event) {
    if (
      [...(dialog.current?.querySelectorAll('textarea') ?? [])].some((box) => box.value !== box.defaultValue)
    ) {
      event.preventDefault();
    }
  }

  const release = () => (secret.current.released = true);
  const noteTaken = (/** @type {{ target: Element }} */ { target }) =>
    target.closest('.once a, .once button') && release();
  function close() {
    // A password can be read off the screen, and a file cannot.
    if (warned || !dialog.current?.querySelector('.once [download]')) {
      release();
    }
    dialog.current?.close();
  }

  /** @param {Record<string, any>} values */
  async function act(values) {
    secret.current.coming = !!result;
    const answer = await submit(values).finally(() => (secret.current.coming = false));
    done?.();
    const outcome = result?.(answer);
    if (outcome) {
      setShown(outcome);
    } else {
      close();
    }
  }

  return html`<dialog ref=${dialog} onClose=${onClose} onCancel=${onCancel} onClick=${noteTaken} onCopy=${release} aria-label=${label}>
    <div class="stack">
      <h2>${label}</h2>
      ${
        shown
          ? html`${shown}${warned && !secret.current.released && html`<p class="problem" role="alert">${t('notYetSaved')}</p>`}<div class="row"><button onClick=${close}>${t('close')}</button></div>`
          : html`${text && html`<p>${text}</p>`}
            <${Form} fields=${fields} action=${action ?? label} submit=${act} preview=${preview}>
              <button type="button" onClick=${close}>${t('cancel')}</button>
            <//>`
      }
    </div>
  </dialog>`;
}
