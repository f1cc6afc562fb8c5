/** @import { Case } from '../types.js' */
import { send } from '../api.js';
import { now } from '../clock.js';
import { dateTime, localInput } from '../format.js';
import { html } from '../html.js';
import { t } from '../i18n/i18n.js';
import { parsePoints } from '../map/drawing.js';
import { orgName } from '../store.js';
import { DialogButton } from '../ui/dialog.js';
import { Form } from '../ui/form.js';
import { usePages } from '../ui/pager.js';
import { excelButton } from '../ui/papers.js';
import { Sheet } from '../ui/parts.js';
import { table } from '../ui/table.js';
import { link, parameter, setParameters } from '../url.js';
import { showCase } from './case-button.js';
import { CasePage, stateTag } from './case-page.js';

export function CasesPage() {
  const id = parameter('case');
  return id ? html`<${CasePage} key=${id} id=${id} />` : html`<${CaseList} />`;
}

function CaseList() {
  const filters = { state: parameter('state'), q: parameter('q') };
  const { rows, buttons } = usePages('/cases', filters, 15_000);
  const callFields = [
    { name: 'note', label: t('note'), type: 'prose', hint: t('caseNoteHint') },
    {
      name: 'time',
      label: t('reportedTime'),
      type: 'datetime-local',
      value: localInput(now()),
      optional: true,
    },
    { name: 'place', label: t('reportedPlace'), optional: true, hint: t('callPlaceHint') },
  ];
  /** @param {Record<string, string>} values */
  const open = async ({ place, ...call }) =>
    showCase(await send('POST', '/cases', { ...call, ...(place && parsePoints([place])[0]) }));
  const tools = html`<a class="button" href=${link('history', { tab: 'near', at: parameter('at') })}>${t('whatFlewHere')}</a>
    <${DialogButton} primary label=${t('newCase')} action=${t('save')} fields=${callFields} submit=${open} />`;
  const fields = [
    { name: 'q', label: t('caseSearch'), type: 'search', value: filters.q, optional: true },
    {
      name: 'state',
      label: t('status'),
      type: 'select',
      value: filters.state,
      options: [
        ['', t('all')],
        ['open', t('notClosed')],
        ['closed', t('case.closed')],
      ],
    },
  ];
  return html`<${Sheet} title=${t('page.cases')} intro=${t('casesIntro')} tools=${tools}>
    <div class="card padded"><${Form} key=${JSON.stringify(filters)} fields=${fields} action=${t('search')} submit=${(/** @type {Record<string, string>} */ values) => setParameters(values, true)}
      downloads=${(/** @type {Record<string, string>} */ values) => excelButton('/cases', values)} /></div>
    ${table({
      label: t('page.cases'),
      rows,
      empty: t(filters.q || filters.state ? 'noMatch' : 'noCases'),
      columns: [
        [
          t('reference'),
          (/** @type {Case} */ file) =>
            html`<a href=${link('cases', { case: file.id })}><strong>${file.reference}</strong></a>`,
        ],
        [t('status'), (file) => stateTag(file.state)],
        [
          t('openedAt'),
          (file) => html`${dateTime(file.openedAt)}<br /><span class="muted">${orgName(file.org)}</span>`,
        ],
        [t('note'), (file) => file.notes[0]?.text.slice(0, 120)],
        [t('flights'), (file) => file.flights.length],
        [
          t('referredTo'),
          (/** @type {Case} */ file) => file.referrals.map(({ toOrg }) => orgName(toOrg)).join(', '),
        ],
      ],
    })}
    ${buttons}
  <//>`;
}
