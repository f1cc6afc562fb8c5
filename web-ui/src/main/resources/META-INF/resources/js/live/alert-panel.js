/** @import { Alert } from '../types.js' */
import { send } from '../api.js';
import { distance, measure, signedHeight, timeOfDay } from '../format.js';
import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { state, update } from '../store.js';
import { label } from '../tracks.js';
import { actionButton } from '../ui/parts.js';

const MOST_ROWS = 60;

/** @type {Record<string, 'mayHaveLanded' | 'pressureEstimated'>} */
const ESTIMATES = { 'link-lost': 'mayHaveLanded', conflict: 'pressureEstimated' };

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

/** @param {Alert} alert */
export function alertTitle(alert) {
  const station = state.stations.find(({ id }) => id === alert.station)?.name ?? alert.station;
  return `${alert.level ? term('level', alert.level) : term('alert', alert.type)}: ${station ?? alert.aircraft.map(label).join(' × ')}`;
}

/** @type {(alert: Alert, select: (id: string) => void) => unknown} */
function item(alert, select) {
  const onMap = alert.tracks.find((id) => state.tracks.has(id));
  const acknowledge = async () =>
    update({ alerts: state.alerts.set(alert.id, await send('POST', `/alerts/${alert.id}/acknowledge`)) });
  const style = alert.clearedAt ? '' : alert.acknowledgedBy ? 'raised' : 'raised unanswered';
  const notes = [
    timeOfDay(alert.raisedAt),
    alert.figuresAt && t('figuresAt', { time: timeOfDay(alert.figuresAt) }),
    alert.clearedAt && t('clearedAt', { time: timeOfDay(alert.clearedAt) }),
    alert.acknowledgedBy && t('acknowledgedBy', { user: alert.acknowledgedBy }),
  ];
  return html`<li key=${alert.id} class="alert stack padded ${style} ${alert.level}">
    <strong>${!alert.clearedAt && (alert.level === 'caution' ? '△ ' : '▲ ')}${alertTitle(alert)}</strong>
    <p>${describe(alert)}</p>
    <div class="row spread">
      <span class="muted">${notes.filter(Boolean).join(' · ')}</span>
      <div class="row">
        ${onMap && html`<button onClick=${() => select(onMap)}>${t('map')}</button>`}
        ${!alert.acknowledgedBy && actionButton(t('acknowledge'), acknowledge)}
      </div>
    </div>
  </li>`;
}

/** @param {Alert} alert */
function describe(alert) {
  const parts = [
    alert.timeToClosestS !== undefined &&
      t(alert.level === 'caution' && alert.timeToClosestS === 0 ? 'notClosingText' : 'conflictText', {
        s: alert.timeToClosestS,
        distance: distance(alert.distanceM),
        bearing: measure(alert.bearingDeg, '°'),
        height: signedHeight(alert.heightDifferenceM),
      }),
    alert.type === 'off-route' && t('offRouteText', { m: alert.distanceM ?? 0 }),
    alert.zoneName,
    alert.heightAglM !== undefined && t('altitudeText', { m: alert.heightAglM }),
    alert.estimated && t(ESTIMATES[alert.type] ?? 'estimatedText'),
    alert.batteryPercent !== undefined && measure(alert.batteryPercent, '%'),
    alert.reason && term(alert.type, alert.reason),
    alert.type === 'emergency' && t('emergencyText'),
  ];
  return parts.filter(Boolean).join(' ');
}
