/** @import { Alert } from '../types.js' */
import { send } from '../api.js';
import { now } from '../clock.js';
import { dateTime, position, wholeDays } from '../format.js';
import { html } from '../html.js';
import { t, term, terms } from '../i18n/i18n.js';
import { refreshUnseen, unseenCount } from '../refresh.js';
import { state } from '../store.js';
import { DialogButton } from '../ui/dialog.js';
import { Form } from '../ui/form.js';
import { usePages } from '../ui/pager.js';
import { excelButton } from '../ui/papers.js';
import { actionButton, Sheet, tag } from '../ui/parts.js';
import { table } from '../ui/table.js';
import { dayIn, link, parameter, setParameters } from '../url.js';
import {
  acknowledge,
  acknowledgedText,
  Acknowledgement,
  alertLinks,
  alertTitle,
  describe,
} from './alert-parts.js';

export function AlertsPage() {
  const days = { from: dayIn('from'), to: dayIn('to') };
  const chosen = Object.fromEntries(
    ['type', 'state', 'zoneId', 'label'].map((name) => [name, parameter(name)]),
  );
  const filters = { ...chosen, ...wholeDays(days) };
  const { rows, reload, buttons } = usePages('/alerts', filters, 10_000);
  /** @type {(name: string, label: string, options: string[][]) => object} */
  const select = (name, label, options) => ({
    name,
    label,
    type: 'select',
    value: chosen[name],
    options: [['', t('all')], ...options],
  });
  const fields = [
    { name: 'from', label: t('from'), type: 'date', value: days.from, optional: true },
    { name: 'to', label: t('until'), type: 'date', value: days.to, optional: true },
    select('type', t('type'), terms('alert')),
    select('state', t('status'), terms('alertState')),
    select(
      'zoneId',
      t('zone'),
      state.zones.map(({ id, name }) => [id, name]),
    ),
    { name: 'label', label: t('label'), value: chosen.label, optional: true },
  ];
  const markSeen = () =>
    send('POST', '/alerts/seen', { until: new Date(now()).toISOString() })
      .then(refreshUnseen)
      .then(reload);
  return html`<${Sheet} title=${t('page.alerts')} intro=${t('alertsIntro')} >
    ${
      unseenCount() &&
      html`<div class="problem row spread">
        <strong>${t('unseenAlerts', { n: unseenCount() })}</strong>
        <div class="row"><a class="button" href=${link('alerts', { state: 'unseen' })}>${t('showThem')}</a>${actionButton(t('markSeen'), markSeen)}</div>
      </div>`
    }
    <div class="card padded"><${Form} key=${JSON.stringify(filters)} fields=${fields} action=${t('search')} submit=${(/** @type {Record<string, string>} */ values) => (setParameters(values, true), reload())}
      downloads=${(/** @type {Record<string, string>} */ values) => excelButton('/alerts', { ...values, ...wholeDays(values) })} /></div>
    ${table({
      label: t('page.alerts'),
      rows,
      empty: t('noAlertsFound'),
      columns: [
        [t('time'), (/** @type {Alert} */ alert) => dateTime(alert.raisedAt)],
        [t('details'), (alert) => html`<strong>${alertTitle(alert)}</strong><br />${describe(alert)}`],
        [t('position'), ({ lat, lon = 0 }) => lat !== undefined && position({ lat, lon })],
        [t('status'), status],
        [t('acknowledge'), (alert) => answer(alert, reload)],
      ],
      actions: alertLinks,
    })}
    ${buttons}
  <//>`;
}

/** @param {Alert} alert */
function status({ id, clearedAt }) {
  return html`${clearedAt ? t('clearedAt', { time: dateTime(clearedAt) }) : tag(term('alertState', 'active'), false)} ${clearedAt && state.unseen.has(id) && tag(term('alertState', 'unseen'), false)}`;
}

/** @type {(alert: Alert, done: () => void) => unknown} */
function answer(alert, done) {
  if (!alert.acknowledgedBy) {
    return html`<${Acknowledgement} alert=${alert} done=${done} />`;
  }
  return html`<p class="muted">${acknowledgedText(alert)}</p>
    ${
      alert.note
        ? html`<p class="written">${alert.note}</p>`
        : html`<${DialogButton} label=${t('addNote')} action=${t('save')} fields=${[{ name: 'note', label: t('note') }]} submit=${(/** @type {{ note: string }} */ { note }) => acknowledge(alert, note)} done=${done} />`
    }`;
}
