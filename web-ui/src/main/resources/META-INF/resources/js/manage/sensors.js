/** @import { Sensor, Station } from '../types.js' */
import { send } from '../api.js';
import { dateTime, distance, position } from '../format.js';
import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { DialogButton } from '../ui/dialog.js';
import { removeButton, tag } from '../ui/parts.js';
import { table } from '../ui/table.js';

const FAR_M = 1000;

/** @typedef {Sensor & { station: Station, sensor: string }} Row */

/**
 * The sensors behind the stations, if there are any.
 *
 * @param {Station[]} stations
 * @param {() => void} reload
 */
export function sensorTable(stations, reload) {
  /** @type {Row[]} */
  const data = stations.flatMap((station) =>
    (station.sensors ?? []).map((one) => ({
      ...one,
      station,
      sensor: one.id,
      id: `${station.id}/${one.id}`,
    })),
  );

  /** @param {Row} row */
  function actions({ station, sensor, name = sensor, reported, confirmed }) {
    const path = `/stations/${station.id}/sensors/${sensor}`;
    return html`<${DialogButton} label=${t('confirmPlace')} text=${t('confirmPlaceHint', { sensor: name })} done=${reload}
        fetchFields=${async () => placeFields(reported ?? confirmed)} submit=${(/** @type {object} */ values) => send('PUT', path, values)} />
      ${confirmed && removeButton(path, sensor, reload, t('undo'), t('withdrawPlace', { sensor: name }))}`;
  }

  return (
    data.length > 0 &&
    html`<h3>${t('sensors')}</h3>
      <p class="muted">${t('sensorsIntro')}</p>
      ${table({
        label: t('sensors'),
        rows: { data },
        empty: '',
        columns: [
          [
            t('name'),
            (row) =>
              html`<strong>${row.name ?? row.sensor}</strong><br /><span class="muted">${row.station.name}</span>`,
          ],
          [t('status'), (row) => row.status && tag(term('sensor', row.status), row.status === 'normal')],
          [t('lastSeen'), (row) => dateTime(row.lastSeen)],
          [
            t('reportedPlace'),
            ({ reported, awayM = 0 }) =>
              reported &&
              html`${position(reported)}${awayM > FAR_M && html`<div class="danger">▲ ${t('sensorAway', { distance: distance(awayM) })}</div>`}`,
          ],
          [
            t('confirmedPlace'),
            (row) => (row.confirmed ? position(row.confirmed) : tag(t('unconfirmedPlace'))),
          ],
        ],
        actions,
      })}`
  );
}

/** @param {{ lat: number, lon: number }} [at] */
const placeFields = (at) => [
  { name: 'lat', label: t('lat'), type: 'number', value: at?.lat },
  { name: 'lon', label: t('lon'), type: 'number', value: at?.lon },
];
