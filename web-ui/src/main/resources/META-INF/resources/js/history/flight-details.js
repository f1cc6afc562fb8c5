/** @import { Flight, Replay, ReplayFix } from '../types.js' */
import { list, query } from '../api.js';
import { dateTime, timeOfDay, timeZone } from '../format.js';
import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { identifyButton, identityFacts } from '../live/identify.js';
import { label } from '../tracks.js';
import { chart } from '../ui/chart.js';
import { facts } from '../ui/parts.js';

const FORMATS = { csv: 'CSV', geojson: 'GeoJSON', kml: 'KML', gpx: 'GPX' };

/**
 * A flight with the fixes that fusion believed.
 *
 * @param {Flight} flight
 */
export async function loadFlight(flight) {
  const all = await list(`/flights/${flight.id}/fixes?limit=5000`);
  const believed = all.filter((fix) => !fix.rejected);
  /** @type {ReplayFix[]} */
  const fixes = believed.map((fix) => [
    Date.parse(fix.time),
    fix.lat,
    fix.lon,
    fix.altMslM ?? null,
    fix.speedMps ?? null,
    fix.courseDeg ?? null,
  ]);
  return { flight, fixes, path: believed, rejected: all.flatMap((fix) => fix.rejected ?? []) };
}

/** @param {{ replay: Replay & { rejected: string[] }, play: () => void, close: () => void }} props */
export function FlightDetails({ replay: { flight, fixes, rejected }, play, close }) {
  /** @type {(title: string, column: 3 | 4, factor: number) => unknown} */
  const plot = (title, column, factor) =>
    chart({
      title,
      xLabel: timeOfDay,
      height: 96,
      series: [
        {
          points: fixes
            .filter((fix) => fix[column] !== null)
            .map((fix) => [fix[0], Number(fix[column]) * factor]),
        },
      ],
    });
  const leftOut = [...new Set(rejected)]
    .map((reason) => `${term('reject', reason)}: ${rejected.filter((one) => one === reason).length}`)
    .join(', ');
  return html`<section class="details stack padded">
    <div class="row"><h2>${label(flight)}</h2><button aria-label=${t('close')} onClick=${close}>×</button></div>
    <div class="row" role="group" aria-label=${t('download')}>
      <button class="primary" onClick=${play}>${t('replayFlight')}</button>
      ${Object.entries(FORMATS).map(([format, name]) => html`<a class="button" download href="/api/v1/flights/${flight.id}/fixes${query({ format, zone: timeZone })}">${name}</a>`)}
      ${!flight.identity && identifyButton({ flight: flight.id })}
    </div>
    ${facts([[t('from'), dateTime(flight.start)], [t('until'), dateTime(flight.end)], [t('notBelieved'), leftOut], ...identityFacts(flight.identity)])}
    ${plot(`${t('height')} m`, 3, 1)} ${plot(`${t('speed')} km/h`, 4, 3.6)}
  </section>`;
}
