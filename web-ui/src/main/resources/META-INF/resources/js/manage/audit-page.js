import { useState } from 'preact/hooks';
import { dateTime, person, timeZone, wholeDays } from '../format.js';
import { html } from '../html.js';
import { language, t, term, terms } from '../i18n/i18n.js';
import { orgName } from '../store.js';
import { Form } from '../ui/form.js';
import { usePages } from '../ui/pager.js';
import { excelButton } from '../ui/papers.js';
import { choice, organisationOptions, Sheet } from '../ui/parts.js';
import { table } from '../ui/table.js';

/** @typedef {{ time: string, user: string, name?: string, org: string, action: string, summary: string, reason?: string }} Entry */

export function AuditPage() {
  const [action, setAction] = useState('');
  const [typed, setTyped] = useState({});
  const filters = { ...typed, ...wholeDays(typed), action, lang: language, zone: timeZone };
  const { rows, reload, buttons } = usePages('/audit', filters);
  const fields = [
    { name: 'from', label: t('from'), type: 'date', optional: true },
    { name: 'to', label: t('until'), type: 'date', optional: true },
    {
      name: 'org',
      label: t('organisation'),
      type: 'select',
      options: [['', t('all')], ...organisationOptions()],
    },
    { name: 'user', label: t('user'), optional: true },
    { name: 'q', label: t('auditSearch'), optional: true },
  ];
  const tools = choice(t('action'), action, [['', t('all')], ...terms('action')], setAction);
  return html`<${Sheet} title=${t('page.audit')} intro=${t('auditIntro')} tools=${tools}>
    <div class="card padded">
      <${Form} fields=${fields} action=${t('search')} submit=${(/** @type {object} */ values) => (setTyped(values), reload())}
        downloads=${(/** @type {Record<string, string>} */ values) => excelButton('/audit', { ...values, ...wholeDays(values), action })} />
    </div>
    ${table({
      label: t('page.audit'),
      rows,
      empty: t('noAudit'),
      columns: [
        [t('time'), (/** @type {Entry} */ entry) => dateTime(entry.time)],
        [t('user'), (entry) => html`${person(entry)}<br /><span class="muted">${orgName(entry.org)}</span>`],
        [t('action'), (entry) => term('action', entry.action)],
        [t('reason'), (entry) => entry.reason],
        [
          t('subject'),
          ({ summary }) =>
            html`<span class="muted">${summary.slice(0, 300)}${summary.length > 300 && '…'}</span>`,
        ],
      ],
    })}
    ${buttons}
  <//>`;
}
