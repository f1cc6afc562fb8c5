/** @import { Station } from '../types.js' */
import { list, send } from '../api.js';
import { dateTime, distance, measure, position } from '../format.js';
import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { stationState } from '../map/scenery.js';
import { channelLoad } from '../planning/calculators.js';
import { hasRole, state } from '../store.js';
import { DialogButton } from '../ui/dialog.js';
import { excelButton } from '../ui/papers.js';
import { downloadOnce, removeButton, Sheet, tag } from '../ui/parts.js';
import { table } from '../ui/table.js';
import { useData } from '../ui/use-data.js';
import { receiverField, Receivers, recipe } from './receivers.js';
import { sensorTable } from './sensors.js';
import { SetAsidePeriods } from './set-aside-periods.js';

export function StationsPage() {
  /** @type {{ data?: Station[], error?: unknown, reload: () => void }} */
  const rows = useData(() => list('/stations'), [], 2000);
  const admin = hasRole('admin');
  const account = state.status.suppliedAccounts
    ? [
        { name: 'kafkaUsername', label: t('kafkaUsername') },
        { name: 'kafkaPassword', label: t('kafkaPassword'), type: 'password' },
      ]
    : [];
  const fields = [
    { name: 'id', label: t('stationId') },
    ...placeFields({ antennaHeightM: 10 }),
    receiverField(),
    mobileField(false),
    ...account,
  ];
  const tools = html`<${DialogButton} primary label=${t('enrol')} fields=${fields} submit=${enrol} result=${enrolled} done=${rows.reload} />`;

  /** @param {Station} station */
  const actions = (
    station,
    { id, name, mobile } = station,
  ) => html`<${DialogButton} label=${t('edit')} action=${t('save')} text=${id} fields=${[...placeFields(station), mobileField(!!mobile)]} submit=${(/** @type {object} */ values) => send('PATCH', `/stations/${id}`, changes(station, values))} done=${rows.reload} />
      <${DialogButton} label=${t('rotate')} text=${t('sureToRotate', { name })} fields=${account} submit=${(/** @type {object} */ values) => send('POST', `/stations/${id}/rotate`, values)} result=${(/** @type {{ id: string }} */ file) => html`${stationFile(file)}<p>${t('replaceStationFile')}</p>`} />
      ${removeButton(`/stations/${id}`, name, rows.reload)}`;

  return html`<${Sheet} title=${t('page.stations')} intro=${t('stationsIntro')} tools=${html`${excelButton('/stations')}${admin && tools}`}>
    ${table({
      label: t('page.stations'),
      rows,
      empty: t('noStations'),
      columns: [
        [
          t('name'),
          (station) =>
            html`<strong>${station.name}</strong><br /><span class="muted">${station.id} · ${position(station)}</span>${station.mobile && html` ${tag(t('mobile'))}`}${station.reportedAwayM && html`<div class="danger">▲ ${t('reportsElsewhere', { distance: distance(station.reportedAwayM) })}</div>`}`,
        ],
        [
          t('status'),
          (station) =>
            html`${tag(term('station', stationState(station)), station.waiting ? undefined : station.status === 'online')}${station.status !== 'offline' && lines(station.inputs?.map((input) => `${input.name}: ${term('input', input.status)}`))}`,
        ],
        !admin && [t('antennaHeight'), (station) => station.antennaHeightM],
        [
          t('channelLoad'),
          (station) =>
            station.status !== 'offline' && station.channelLoad !== undefined && channelLoad(station),
        ],
        admin && [t('lastSeen'), (station) => dateTime(station.lastSeen)],
        admin && [
          t('clockSkew'),
          (station) => measure(station.clockSkewMs && station.clockSkewMs / 1000, ' s', 1),
        ],
        admin && [t('spool'), (station) => `${station.spoolDepth ?? '–'} / ${station.spoolDropped ?? '–'}`],
        admin && [
          t('receptions'),
          (station) =>
            html`${station.receptions?.toLocaleString()}${lines(Object.entries(station.rejects ?? {}).map(([reason, count]) => `${t('rejects')} · ${term('reject', reason)}: ${count}`))}`,
        ],
        admin && [t('soleFixes'), (station) => station.soleFixes?.toLocaleString()],
      ],
      actions: admin ? actions : undefined,
    })}
    ${admin && html`${sensorTable(rows.data ?? [], rows.reload)}<${Receivers} /><${SetAsidePeriods} />`}
  <//>`;
}

/** @param {Partial<Station>} station */
const placeFields = ({ name, lat, lon, antennaHeightM }) => [
  { name: 'name', label: t('name'), value: name },
  { name: 'lat', label: t('lat'), type: 'number', value: lat },
  { name: 'lon', label: t('lon'), type: 'number', value: lon },
  { name: 'antennaHeightM', label: t('antennaHeight'), type: 'number', value: antennaHeightM },
];

/**
 * A mobile station is listed where it last said that it is, which must not become its enrolled place unasked.
 *
 * @param {Station} station @param {Partial<Station>} values
 */
const changes = (station, { lat, lon, ...rest }) =>
  lat === station.lat && lon === station.lon ? rest : { lat, lon, ...rest };

/** @param {boolean} value */
const mobileField = (value) => ({
  name: 'mobile',
  label: t('mobile'),
  type: 'checkbox',
  value,
  hint: t('mobileHint'),
});

/** @param {string[]} [texts] */
const lines = (texts = []) => texts.map((text) => html`<div class="muted">${text}</div>`);

/** @param {{ id: string }} file */
function stationFile(file) {
  const name = `${file.id}.json`;
  return html`<p>${t('shownOnce')}</p>
    ${downloadOnce(t('stationFile'), name, file)}`;
}

/** @param {Record<string, any>} values */
async function enrol({ receiver, ...station }) {
  return { file: await send('POST', '/stations', station), receiver };
}

/** @param {{ file: { id: string }, receiver: string }} answer */
function enrolled({ file, receiver }) {
  const name = `${file.id}.json`;
  const unpack = 'mkdir -p sorami-edge && tar -xzf sorami-edge-*.tar.gz -C sorami-edge --strip-components 1';
  return html`${stationFile(file)}
    <p>${t('stationFileHint')}</p>
    ${recipe(receiver, name, [unpack, `chmod 600 ${name}`])}`;
}
