/** @import { Flight, Point } from '../types.js' */
import { now } from '../clock.js';
import { dateTime, distance, localInput, position, timeOfDay, wholeDays } from '../format.js';
import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { parsePoints } from '../map/drawing.js';
import { heightText } from '../tracks.js';
import { Form } from '../ui/form.js';
import { parameter, pointIn, pointText, setParameters } from '../url.js';

/**
 * @typedef {object} Listening
 * @property {number} share
 * @property {Record<string, number>} systems
 * @property {{ name: string }[]} stations
 * @property {{ from: string, to: string }[]} gaps
 * @property {boolean} outsideArea
 */

const HOUR_MS = 3_600_000;
const MOST_GAPS = 2;

/** @param {number} hours */
const last = (hours) => ({ from: new Date(now() - hours * HOUR_MS).toISOString(), to: '' });

/** @param {number} daysAgo */
function day(daysAgo) {
  const date = localInput(now() - daysAgo * 24 * HOUR_MS).slice(0, 10);
  return wholeDays({ from: date, to: date });
}

const PRESETS = {
  'half-hour': () => last(0.5),
  'three-hours': () => last(3),
  today: () => day(0),
  yesterday: () => day(1),
  week: () => last(7 * 24),
  month: () => last(30 * 24),
};

/** The place that "What flew here?" asks about, once one is chosen. */
export function askedPlace() {
  const centre = parameter('tab') === 'near' ? pointIn('near') : undefined;
  return centre && { ...centre, radiusM: Number(parameter('radiusM')) || 500 };
}

/** @param {Point} point */
export const askAbout = (point) => setParameters({ near: pointText(point), flight: '' }, true);

/** @param {{ from: string, to: string, again: () => void }} props */
export function NearbyForm({ from, to, again }) {
  const place = askedPlace();
  const fields = [
    { name: 'near', label: t('position'), value: place && position(place) },
    {
      name: 'radiusM',
      label: t('field.radiusM'),
      type: 'number',
      value: Number(parameter('radiusM')) || 500,
    },
    { name: 'from', label: t('from'), type: 'datetime-local', value: localInput(from) },
    { name: 'to', label: t('until'), type: 'datetime-local', value: localInput(to) },
  ];
  /** @param {Record<string, any>} values */
  function submit(values) {
    setParameters(
      {
        ...values,
        near: pointText(parsePoints([values.near])[0]),
        radiusM: String(values.radiusM),
        period: '',
        flight: '',
      },
      true,
    );
    again();
  }
  const preset = (/** @type {[string, () => object]} */ [name, period]) =>
    html`<button aria-pressed=${parameter('period') === name} onClick=${() => setParameters({ ...period(), period: name, flight: '' }, true)}>${term('period', name)}</button>`;
  return html`<div class="stack">
    ${!place && html`<p>${t('nearbyHint')}</p>`}
    <div class="row" role="group" aria-label=${t('period')}>${Object.entries(PRESETS).map(preset)}</div>
    <${Form} key=${JSON.stringify(fields)} fields=${fields} action=${t('search')} submit=${submit} />
  </div>`;
}

/** @param {Flight} flight */
export function passText({ closestM, closestAt, closest }) {
  return (
    closestAt &&
    closest &&
    t('passText', { distance: distance(closestM), time: timeOfDay(closestAt), height: heightText(closest) })
  );
}

/** Rounded down, so that 100 means all of the time. @param {number} share */
const percent = (share) => (share > 0 && share < 0.01 ? '<1' : Math.floor(share * 100));

/**
 * What it means that nothing more was heard.
 *
 * @param {Listening} listening
 */
export function listeningNote({ share, systems, stations, gaps, outsideArea }) {
  const whole = gaps.length === 0 && share > 0;
  const bySystem = Object.entries(systems).map(
    ([system, part]) => `${term('system', system)} ${percent(part)}%`,
  );
  return html`<div class="listening stack tight ${whole && !outsideArea ? 'padded' : 'problem'}" role="status">
    <strong>${t(share === 0 ? 'notListening' : whole ? 'listening' : 'partlyListening', { n: percent(share) })}</strong>
    ${outsideArea && html`<p>${t('outsideArea')}</p>`}
    ${
      share > 0 &&
      html`<p>${bySystem.join(' · ')} (${stations.map(({ name }) => name).join(', ')})</p>
        ${gaps.slice(0, MOST_GAPS).map((gap) => html`<p>${t('notListeningFrom', { from: dateTime(gap.from), to: dateTime(gap.to) })}</p>`)}
        ${gaps.length > MOST_GAPS && html`<p>…</p>`}
        <p class="muted">${t('listeningCaveat')}</p>`
    }
  </div>`;
}
