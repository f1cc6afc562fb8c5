/** @import { Station } from '../types.js' */
import { list, send } from '../api.js';
import { dateTime, distance, measure, position } from '../format.js';
import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { channelLoad } from '../planning/calculators.js';
import { hasRole, state } from '../store.js';
import { DialogButton } from '../ui/dialog.js';
import { removeButton, Sheet, tag } from '../ui/parts.js';
import { table } from '../ui/table.js';
import { useData } from '../ui/use-data.js';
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
    { name: 'name', label: t('name') },
    { name: 'lat', label: t('lat'), type: 'number' },
    { name: 'lon', label: t('lon'), type: 'number' },
    { name: 'antennaHeightM', label: t('antennaHeight'), type: 'number', value: 10 },
    mobileField(false),
    ...account,
  ];
  const tools = html`<${DialogButton} primary label=${t('enrol')} fields=${fields} submit=${(/** @type {object} */ values) => send('POST', '/stations', values)} result=${stationFile} done=${rows.reload} />`;

  /** @param {Station} station */
  const actions = ({ id, name, mobile }) =>
    html`<${DialogButton} label=${t('edit')} action=${t('save')} text=${name} fields=${[mobileField(!!mobile)]} submit=${(/** @type {object} */ values) => send('PATCH', `/stations/${id}`, values)} done=${rows.reload} />
      <${DialogButton} label=${t('rotate')} text=${t('sureToRotate', { name })} fields=${account} submit=${(/** @type {object} */ values) => send('POST', `/stations/${id}/rotate`, values)} result=${stationFile} />
      ${removeButton(`/stations/${id}`, name, rows.reload)}`;

  return html`<${Sheet} title=${t('page.stations')} intro=${t('stationsIntro')} tools=${admin && tools}>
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
            html`${tag(term('station', station.status), station.status === 'online')}${station.status !== 'offline' && lines(station.inputs?.map((input) => `${input.name}: ${term('input', input.status)}`))}`,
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
    ${admin && html`<${SetAsidePeriods} />`}
  <//>`;
}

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
    <div class="row"><a class="button" download=${name} href="data:application/json,${encodeURIComponent(JSON.stringify(file, null, 2))}">${t('download')}: ${t('stationFile')}</a></div>
    <p>${t('stationFileHint')}</p>
    <code>sorami edge --station ${name} --input frame=serial:/dev/ttyUSB0</code>`;
}
