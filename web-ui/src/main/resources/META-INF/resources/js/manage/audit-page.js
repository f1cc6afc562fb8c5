import { useState } from 'preact/hooks';
import { query, request } from '../api.js';
import { dateTime } from '../format.js';
import { html } from '../html.js';
import { t, term, terms } from '../i18n/i18n.js';
import { orgName } from '../store.js';
import { choice, Sheet } from '../ui/parts.js';
import { table } from '../ui/table.js';
import { useData } from '../ui/use-data.js';

/** @typedef {{ time: string, user: string, org: string, action: string, subject: string, reason?: string }} Entry */

export function AuditPage() {
  const [view, setView] = useState({ action: '', cursor: '' });
  /** @type {{ data?: { items: Entry[], next?: string }, error?: unknown }} */
  const { data, error } = useData(() => request(`/audit${query({ ...view, limit: 100 })}`), [view]);
  const tools = choice(t('action'), view.action, [['', t('all')], ...terms('action')], (action) =>
    setView({ action, cursor: '' }),
  );
  return html`<${Sheet} title=${t('page.audit')} intro=${t('auditIntro')} tools=${tools}>
    ${table({
      label: t('page.audit'),
      rows: { data: data?.items, error },
      empty: t('noAudit'),
      columns: [
        [t('time'), (entry) => dateTime(entry.time)],
        [t('user'), (entry) => html`${entry.user}<br /><span class="muted">${orgName(entry.org)}</span>`],
        [t('action'), (entry) => term('action', entry.action)],
        [t('reason'), (entry) => entry.reason],
        [
          t('subject'),
          (entry) =>
            html`<span class="muted" lang="en">${entry.subject.slice(0, 300)}${entry.subject.length > 300 && '…'}</span>`,
        ],
      ],
    })}
    <div class="row">
      ${view.cursor && html`<button onClick=${() => setView({ ...view, cursor: '' })}>${t('newest')}</button>`}
      ${data?.next && html`<button onClick=${() => setView({ ...view, cursor: data.next ?? '' })}>${t('older')}</button>`}
    </div>
  <//>`;
}
