/** @import { Field } from '../ui/form.js' */
import { useState } from 'preact/hooks';
import { list } from '../api.js';
import { measure } from '../format.js';
import { html } from '../html.js';
import { language, t, term } from '../i18n/i18n.js';
import { state } from '../store.js';
import { Form } from '../ui/form.js';
import { choice, Sheet, tag } from '../ui/parts.js';
import { table } from '../ui/table.js';
import { useData } from '../ui/use-data.js';
import { ask, cautions, environmentField, numberFields } from './shared.js';

/** @typedef {Record<string, any>} Values */

/**
 * A form, and under it the server's answer to it.
 *
 * @param {object} props
 * @param {string} props.question
 * @param {(Field | false)[]} props.fields
 * @param {(answer: any) => unknown} props.show
 * @param {(values: Values) => Values} [props.prepare]
 * @param {unknown} [props.tools]
 * @param {unknown} [props.children]
 */
function Calculator({ question, fields, show, prepare = (values) => values, tools, children }) {
  const [answer, setAnswer] = useState(undefined);
  /** @param {Values} values */
  async function submit(values) {
    setAnswer(undefined);
    setAnswer(await ask(question, prepare(values)));
  }
  return html`<${Sheet} title=${term('tool', question)} intro=${term('about', question)} tools=${tools}>
    <div class="card padded"><${Form} fields=${fields} action=${t('calculate')} submit=${submit} /></div>
    ${answer && show(answer)} ${children}
  <//>`;
}

/** @type {(data: Values[], ...columns: [string, (row: Values) => unknown][]) => unknown} */
const results = (data, ...columns) =>
  table({ label: t('result'), rows: { data }, columns, empty: t('noLimits') });

export function RangeTool() {
  const fields = numberFields({
    aircraftHeightM: 100,
    receiverHeightM: 2,
    frequencyMhz: 398,
    powerDbm: 23,
    aircraftGainDbi: 0,
    stationGainDbi: 4,
    cableLossDb: 2,
    floorDbm: -108,
  });
  /** @param {Values} answer */
  const show = ({ allowedLossDb, horizonKm, ranges }) =>
    html`<p>${t('budgetText', { db: allowedLossDb, km: horizonKm.toFixed(1) })}</p>
      ${results(
        ranges,
        [
          t('field.environment'),
          (row) => (row.model === 'free-space' ? t('freeSpace') : term('environment', row.model)),
        ],
        [t('byModel'), (row) => measure(row.distanceKm, ' km', 1)],
        [t('usable'), (row) => html`<strong>${measure(row.usableKm, ' km', 1)}</strong>`],
        [t('cautions'), (row) => cautions(row.warnings)],
      )}`;
  return html`<${Calculator} question="range" fields=${fields} show=${show} />`;
}

export function CapacityTool() {
  const { data: stations = state.stations } = useData(() => list('/stations'), [], 5000);
  const fields = [
    ...numberFields({ aircraft: 20, radiusKm: 5, aircraftHeightM: 100, captureDb: 6, stationCount: 3 }),
    environmentField(),
    stations.length > 0 && {
      name: 'stations',
      label: t('page.stations'),
      type: 'checks',
      options: stations.map(({ id, name }) => [id, name]),
      hint: t('stationsHint'),
    },
  ];
  /** @param {Values} values */
  const prepare = (values) => ({
    ...values,
    stations: stations
      .filter(({ id }) => values.stations.includes(id))
      .map((one) => [one.lat, one.lon, one.antennaHeightM]),
  });
  /** @param {Values} answer */
  const show = ({ schemes }) =>
    results(
      schemes,
      [t('access'), (row) => term('access', row.access)],
      [t('delivered'), (row) => measure(100 * row.deliveredShare, '%')],
      [t('gapP95'), (row) => t('seconds', { n: row.gapP95S })],
    );
  const loads = stations.filter(
    (station) => station.channelLoad !== undefined && station.status !== 'offline',
  );
  return html`<${Calculator} question="capacity" fields=${fields} show=${show} prepare=${prepare}>
    ${
      loads.length > 0 &&
      table({
        label: t('channelLoad'),
        rows: { data: loads },
        columns: [
          [t('page.stations'), (one) => one.name],
          [t('channelLoad'), channelLoad],
        ],
      })
    }
  <//>`;
}

/** @param {{ channelLoad?: number, saturating?: boolean }} station */
export function channelLoad({ channelLoad: load = 0, saturating }) {
  return html`${measure(100 * load, '%')} ${saturating && tag(t('saturating'), false)}`;
}

export function SharingTool() {
  const [system, setSystem] = useState('1-1');
  /** @type {{ data?: { systems: Values[] } }} */
  const { data } = useData(() => ask('systems', {}));
  const systems = [
    ['', t('describedSystem')],
    ...(data?.systems ?? []).map((one) => [
      one.item,
      `${one.item} ${language === 'ja' ? one.nameJa : one.name}`,
    ]),
  ];
  const fields = [
    {
      name: 'model',
      label: t('model'),
      type: 'select',
      options: [
        ['free-space', t('freeSpace')],
        ['hata', t('hata')],
      ],
    },
    environmentField(),
    ...numberFields({ aircraftHeightM: 150, receiverHeightM: 2 }),
    ...(system
      ? []
      : numberFields({
          bandwidthKhz: 8.5,
          inBandLimitDbm: -116,
          blockingLimitDbm: undefined,
          feederLossDb: 0,
          antennaGainDbi: 2,
        })),
  ];
  /** @param {Values} answer */
  const show = ({ verdict, verdictBy, separations }) =>
    html`<p><strong>${term('verdict', verdict)}</strong> <span class="muted">${term('verdictBy', verdictBy)}</span></p>
      ${results(
        separations,
        [t('type'), (row) => term('case', row.name)],
        [
          t('working'),
          (row) =>
            `${row.interferenceDbm.toFixed(2)} − (${row.limitDbm}) + ${row.antennaGainDbi} − ${row.feederLossDb} = ${row.neededLossDb.toFixed(2)} dB`,
        ],
        [t('separation'), (row) => html`<strong>${measure(row.distanceKm, ' km', 2)}</strong>`],
        [t('cautions'), (row) => cautions(row.warnings)],
      )}`;
  return html`<${Calculator} key=${system} question="sharing" fields=${fields} show=${show} prepare=${(/** @type {Values} */ values) => ({ ...values, system })}
    tools=${choice(t('otherSystem'), system, systems, setSystem)} />`;
}

export function BeaconTool() {
  const names = [
    'frequencyMhz',
    'tolerancePpm',
    'bandwidthKhz',
    'powerMw',
    'antennaGainDbi',
    'onMs',
    'offMs',
    'spuriousUw',
    'adjacentDownDb',
  ];
  const fields = [
    ...numberFields(Object.fromEntries(names.map((name) => [name, undefined]))),
    {
      name: 'carrierSense',
      label: t('field.carrierSense'),
      type: 'select',
      options: [
        ['', '–'],
        ['yes', t('yes')],
        ['no', t('no')],
      ],
    },
  ];
  const verdict = (/** @type {string} */ outcome) =>
    tag(term('check', outcome), { pass: true, fail: false }[outcome]);
  const word = (/** @type {string} */ text) => (text === 'yes' || text === 'no' ? t(text) : text);
  /** @param {Values} answer */
  const show = ({ outcome, conditions }) =>
    html`<p>${verdict(outcome)}</p>
      ${results(conditions, [t('condition'), (row) => term('field', row.name)], [t('value'), (row) => word(row.value)], [t('limit'), (row) => word(row.limit)], [t('result'), (row) => verdict(row.outcome)])}`;
  return html`<${Calculator} question="beacon" fields=${fields} show=${show} />`;
}
