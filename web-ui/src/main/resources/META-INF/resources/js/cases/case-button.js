/** @import { Case } from '../types.js' */
/** @import { Field } from '../ui/form.js' */
import { request, send } from '../api.js';
import { html } from '../html.js';
import { t } from '../i18n/i18n.js';
import { keepsCases } from '../store.js';
import { DialogButton } from '../ui/dialog.js';
import { link, parameter } from '../url.js';

/**
 * A choice among the open cases, if there are any. The one that the user came from is chosen.
 *
 * @param {string} label
 * @param {string} noCase what choosing none means
 * @returns {Promise<Field | false>}
 */
export async function caseField(label, noCase) {
  /** @type {{ items: Case[] }} */
  const { items } = await request('/cases?state=open&limit=50').catch(() => ({ items: [] }));
  /** @type {[string, string][]} */
  const options = items.map(({ id, reference, notes }) => [
    id,
    `${reference} ${notes[0]?.text.slice(0, 24) ?? ''}`,
  ]);
  return (
    items.length > 0 && {
      name: 'case',
      label,
      type: 'select',
      value: parameter('case'),
      options: [['', noCase], ...options],
    }
  );
}

/** @param {Case} file */
export const showCase = ({ id }) => void (location.hash = link('cases', { case: id }));

/**
 * Opens a case about something, or adds that to one.
 *
 * @param {{ alert?: string, flight?: string, track?: string }} subject
 * @param {{ lat?: number, lon?: number, radiusM?: number, time?: string }} [call] where a caller saw it
 */
export function caseButton(subject, call) {
  const fields = async () => [
    Object.keys(subject).length > 0 && (await caseField(t('whichCase'), t('newCase'))),
    { name: 'note', label: t('note'), type: 'prose', hint: t('caseNoteHint') },
  ];
  /** @param {{ case?: string, note: string }} values */
  const submit = ({ case: id, note }) =>
    (id
      ? send('PATCH', `/cases/${id}`, { ...subject, note })
      : send('POST', '/cases', { ...subject, ...call, note })
    ).then(showCase);
  return (
    keepsCases() &&
    html`<${DialogButton} label=${t('toCase')} action=${t('save')} fetchFields=${fields} submit=${submit} />`
  );
}
