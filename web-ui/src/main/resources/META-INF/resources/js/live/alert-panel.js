/** @import { Alert } from '../types.js' */
import {
  acknowledgedText,
  Acknowledgement,
  alertLinks,
  alertTitle,
  describe,
} from '../alerts/alert-parts.js';
import { timeOfDay } from '../format.js';
import { html } from '../html.js';
import { t } from '../i18n/i18n.js';
import { state } from '../store.js';

const MOST_ROWS = 60;

/** @param {{ select: (id: string) => void }} props */
export function AlertPanel({ select }) {
  const rank = (/** @type {Alert} */ alert) => (alert.clearedAt ? 2 : alert.acknowledgedBy ? 1 : 0);
  const alerts = [...state.alerts.values()].sort(
    (a, b) =>
      rank(a) - rank(b) ||
      Number(a.level === 'caution') - Number(b.level === 'caution') ||
      Date.parse(b.raisedAt) - Date.parse(a.raisedAt),
  );
  return html`<ul class="items" tabindex="0" aria-label=${t('alerts')}>
    ${alerts.slice(0, MOST_ROWS).map((alert) => item(alert, select))}
    <li class="empty">${alerts.length === 0 && `${t('noAlerts')} `}${t('advisory')}</li>
  </ul>`;
}

/** @type {(alert: Alert, select: (id: string) => void) => unknown} */
function item(alert, select) {
  const onMap = alert.tracks.find((id) => state.tracks.has(id));
  const style = alert.clearedAt ? '' : alert.acknowledgedBy ? 'raised' : 'raised unanswered';
  const notes = [
    timeOfDay(alert.raisedAt),
    alert.clearedAt && t('clearedAt', { time: timeOfDay(alert.clearedAt) }),
    acknowledgedText(alert),
  ];
  return html`<li key=${alert.id} class="alert stack padded ${style} ${alert.level}">
    <strong>${!alert.clearedAt && (alert.level === 'caution' ? '△ ' : '▲ ')}${alertTitle(alert)}</strong>
    <p>${describe(alert)}</p>
    <span class="muted">${notes.filter(Boolean).join(' · ')}</span>
    ${alert.note && html`<p class="written">${alert.note}</p>`}
    ${!alert.acknowledgedBy && html`<${Acknowledgement} alert=${alert} />`}
    <div class="row">${onMap && html`<button onClick=${() => select(onMap)}>${t('map')}</button>`}${alertLinks(alert)}</div>
  </li>`;
}
