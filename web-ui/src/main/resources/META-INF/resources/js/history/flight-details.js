/** @import { Flight, Heights, Point } from '../types.js' */
import { list, query, request } from '../api.js';
import { caseButton } from '../cases/case-button.js';
import { dateTime, position, timeOfDay, timeZone } from '../format.js';
import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { identifyButton, identityFacts } from '../live/identify.js';
import { aglText, label } from '../tracks.js';
import { chart } from '../ui/chart.js';
import { excelButton } from '../ui/papers.js';
import { facts } from '../ui/parts.js';
import { askedPlace, passText } from './nearby.js';

/** @typedef {Point & Heights & { time: string, speedMps?: number, rejected?: string }} Fix */
/** @typedef {{ flight: Flight, path: Fix[], rejected: string[] }} LoadedFlight */

const FORMATS = { csv: 'CSV', geojson: 'GeoJSON', kml: 'KML', gpx: 'GPX' };

/**
 * A flight with the fixes that fusion believed.
 *
 * @param {string} id @returns {Promise<LoadedFlight>}
 */
export async function loadFlight(id) {
  const path = `/flights/${encodeURIComponent(id)}`;
  /** @type {[Flight, Fix[]]} */
  const [flight, all] = await Promise.all([request(path), list(`${path}/fixes?limit=5000`)]);
  return {
    flight,
    path: all.filter((fix) => !fix.rejected).map((fix) => ({ ...fix, timeMs: Date.parse(fix.time) })),
    rejected: all.flatMap((fix) => fix.rejected ?? []),
  };
}

/** @param {{ loaded: LoadedFlight, pass?: Flight, play: () => void, close: () => void }} props */
export function FlightDetails({ loaded: { flight, path, rejected }, pass, play, close }) {
  const points = (/** @type {'altMslM' | 'groundMslM' | 'heightAglM' | 'speedMps'} */ name, factor = 1) =>
    path
      .filter((fix) => fix[name] !== undefined)
      .map((fix) => [Date.parse(fix.time), Number(fix[name]) * factor]);
  /** @type {(title: string, ...series: import('../ui/chart.js').Series[]) => unknown} */
  const plot = (title, ...series) => chart({ title, xLabel: timeOfDay, height: 96, series });
  const ground = points('groundMslM');
  const highest = path.reduce(
    (top, fix) => ((fix.heightAglM ?? -Infinity) > (top.heightAglM ?? -Infinity) ? fix : top),
    /** @type {Heights} */ ({}),
  );
  const estimated = path.some((fix) => fix.heightAglEstimated);
  const leftOut = [...new Set(rejected)]
    .map((reason) => `${term('reject', reason)}: ${rejected.filter((one) => one === reason).length}`)
    .join(', ');
  return html`<section class="details stack padded">
    <div class="row"><h2>${label(flight)}</h2><button aria-label=${t('close')} onClick=${close}>×</button></div>
    ${pass && html`<p>${passText(pass)}</p>`}
    <div class="row">
      <button class="primary" onClick=${play}>${t('replayFlight')}</button>
      ${!flight.identity && identifyButton({ flight: flight.id })}
      ${caseButton({ flight: flight.id }, askedPlace())}
    </div>
    <div class="row" role="group" aria-label=${t('download')}>
      ${excelButton(`/flights/${flight.id}/fixes`)}
      ${Object.entries(FORMATS).map(([format, name]) => html`<a class="button" download href="/api/v1/flights/${flight.id}/fixes${query({ format, zone: timeZone })}">${name}</a>`)}
    </div>
    ${facts([[t('from'), dateTime(flight.start)], [t('until'), dateTime(flight.end)], [t('highestAgl'), highest.heightAglM !== undefined && aglText(highest)], [t('notBelieved'), leftOut], ...identityFacts(flight.identity), [t('label'), (flight.identity || flight.callSign) && flight.label], [t('pilot.broadcast'), flight.pilot && position(flight.pilot)]])}
    ${plot(`${t('height')} m${ground.length > 0 ? ` · ${t('ground')}` : ''}`, { points: ground, style: 'ground' }, { points: points('altMslM') })}
    ${plot(`${t('heightAgl')} m${estimated ? ` (${t('estimate')})` : ''}`, { points: points('heightAglM') })}
    ${plot(`${t('speed')} km/h`, { points: points('speedMps', 3.6) })}
  </section>`;
}
