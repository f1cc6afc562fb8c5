/** @import { Alert } from '../types.js' */
import { useState } from 'preact/hooks';
import { send } from '../api.js';
import { caseButton } from '../cases/case-button.js';
import { distance, measure, signedHeight, timeOfDay } from '../format.js';
import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { explain } from '../i18n/problems.js';
import { say, seesAircraft, state, update } from '../store.js';
import { label } from '../tracks.js';
import { link, pointText } from '../url.js';

/** @type {Record<string, 'mayHaveLanded' | 'pressureEstimated'>} */
const ESTIMATES = { 'link-lost': 'mayHaveLanded', conflict: 'pressureEstimated' };

/** @param {Alert} alert */
export function alertTitle(alert) {
  const station = state.stations.find(({ id }) => id === alert.station)?.name ?? alert.station;
  const about = [station ?? alert.aircraft.map(label).join(' × '), alert.caseReference];
  return `${alert.level ? term('level', alert.level) : term('alert', alert.type)}: ${about.filter(Boolean).join(' · ')}`;
}

/** @param {Alert} alert */
export function describe(alert) {
  const parts = [
    alert.timeToClosestS !== undefined &&
      t(alert.level === 'caution' && alert.timeToClosestS === 0 ? 'notClosingText' : 'conflictText', {
        time: timeOfDay(alert.figuresAt ?? alert.raisedAt),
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

/** @param {Alert} alert */
export const acknowledgedText = ({ acknowledgedBy, acknowledgedByName }) =>
  acknowledgedBy && t('acknowledgedBy', { user: acknowledgedByName ?? acknowledgedBy });

/** @type {(alert: Alert, note?: string) => Promise<void>} */
export async function acknowledge({ id }, note) {
  const answered = await send('POST', `/alerts/${id}/acknowledge`, { note });
  state.unseen.delete(id);
  update({ alerts: state.alerts.has(id) ? state.alerts.set(id, answered) : state.alerts });
}

/**
 * One press acknowledges, with whatever has been typed beside it.
 *
 * @param {{ alert: Alert, done?: () => void }} props
 */
export function Acknowledgement({ alert, done }) {
  const [note, setNote] = useState('');
  /** @param {SubmitEvent} event */
  function onSubmit(event) {
    event.preventDefault();
    acknowledge(alert, note.trim() || undefined).then(done, (error) => say(explain(error)[0]));
  }
  return html`<form class="acknowledge" onSubmit=${onSubmit}>
    <input maxlength="1000" aria-label=${t('note')} placeholder=${`${t('note')} (${t('optional')})`} value=${note} onInput=${(/** @type {{ target: HTMLInputElement }} */ event) => setNote(event.target.value)} />
    <button>${t('acknowledge')}</button>
  </form>`;
}

/** The ways on from an alert: its replay, and its case or a new one. @param {Alert} alert */
export function alertLinks(alert) {
  const flown = seesAircraft() && alert.aircraft.length > 0;
  const replay = link('history', { alert: alert.id, when: alert.raisedAt, spot: pointText(alert) });
  return html`${flown && html`<a class="button" href=${replay}>${t('replayFlight')}</a>`}
    ${alert.caseId ? html`<a class="button" href=${link('cases', { case: alert.caseId })}>${t('showCase')}</a>` : flown && caseButton({ alert: alert.id })}`;
}
