/** @import { Alert } from '../types.js' */
import { useState } from 'preact/hooks';
import { alertTitle } from '../alerts/alert-parts.js';
import { query, request, send } from '../api.js';
import { now } from '../clock.js';
import { dateTime, hoursAndMinutes, localInput, timeOfDay, wholeDays } from '../format.js';
import { html } from '../html.js';
import { t, term, terms } from '../i18n/i18n.js';
import { DialogButton } from '../ui/dialog.js';
import { Form } from '../ui/form.js';
import { excelButton, printLink } from '../ui/papers.js';
import { removeButton, Sheet, tag } from '../ui/parts.js';
import { table } from '../ui/table.js';
import { useData } from '../ui/use-data.js';

/** @typedef {Record<string, any>} Values */
/** @typedef {Values & { id: string, takeOff: string, landing: string, source: string, specified: string[], alerts: Alert[] }} Line */
/** @typedef {Values & { name: string, totalMinutes: number, items: Line[] }} FlightRecord */

/** What is the same on most flights of an aircraft. */
const USUAL = ['pilot', 'certificate', 'purpose'];

/** @type {(names: string[], values: Values) => object[]} */
const texts = (names, values) =>
  names.map((name) => ({ name, label: term('field', name), value: values[name], optional: true }));

const dayOf = (/** @type {string | number} */ time) => localInput(time).slice(0, 10);

/** @param {{ id: string }} props */
export function FlightRecordPage({ id }) {
  const path = `/aircraft/${encodeURIComponent(id)}/log`;
  const [days, setDays] = useState({ from: dayOf(now() - 31 * 86_400_000), to: '' });
  const period = wholeDays(days);
  /** @type {{ data?: FlightRecord, error?: unknown, reload: () => void }} */
  const { data, error, reload } = useData(() => request(path + query(period)), [days]);
  const lines = data && [...data.items].reverse();
  const latest = lines?.find((line) => line.pilot) ?? {};
  const tools =
    data &&
    html`${totalButton(path, data, reload)} ${fillButton(path, data.items, latest, reload)}
      <${DialogButton} label=${t('addFlight')} action=${t('add')} fields=${lineFields(Object.fromEntries(USUAL.map((name) => [name, /** @type {Values} */ (latest)[name]])))}
        submit=${(/** @type {Values} */ values) => send('POST', path, values)} done=${reload} />`;
  const fields = [
    { name: 'from', label: t('from'), type: 'date', value: days.from, optional: true },
    { name: 'to', label: t('until'), type: 'date', optional: true },
  ];
  return html`<${Sheet} title=${[t('log.title'), data?.name].filter(Boolean).join(' – ')} intro=${t('log.notIncluded')} tools=${tools}>
    <div class="card padded">
      <${Form} fields=${fields} action=${t('search')} submit=${setDays}
        downloads=${(/** @type {Record<string, string>} */ values) => html`${excelButton(path, wholeDays(values))}${printLink(t('print'), path, wholeDays(values))}`} />
    </div>
    ${table({
      label: t('log.title'),
      rows: { data: lines, error },
      empty: t('noLogLines'),
      columns: [
        [
          t('field.takeOff'),
          (line) => html`${dateTime(line.takeOff)}<br /><span class="muted">${line.takeOffPlace}</span>`,
        ],
        [
          t('field.landing'),
          (line) =>
            line.source !== 'flying' &&
            html`${dayOf(line.landing) === dayOf(line.takeOff) ? timeOfDay(line.landing) : dateTime(line.landing)}<br /><span class="muted">${line.landingPlace}</span>`,
        ],
        [
          t('log.flightTime'),
          (line) => (line.omitted ? t('notCounted') : hoursAndMinutes(line.flightMinutes)),
        ],
        [t('log.total'), (line) => !line.omitted && hoursAndMinutes(line.totalMinutes)],
        [t('field.pilot'), (line) => html`${line.pilot}<br /><span class="muted">${line.certificate}</span>`],
        [
          t('log.outline'),
          (line) =>
            [line.purpose, line.route, ...line.specified.map((kind) => term('specified', kind))]
              .filter(Boolean)
              .join(' · '),
        ],
        [
          t('field.safety'),
          (line) =>
            html`${line.safety}${line.alerts.map((alert) => html`<div class="danger">▲ ${timeOfDay(alert.raisedAt)} ${alertTitle(alert)}</div>`)}`,
        ],
        [
          t('log.source'),
          (line) =>
            line.source === 'partly-heard'
              ? html`<span class="danger">▲ ${term('source', line.source)}</span>`
              : tag(term('source', line.source)),
        ],
      ],
      actions: (line) => lineActions(`${path}/${line.id}`, line, reload),
    })}
  <//>`;
}

/** @param {Values} line */
function lineFields(line) {
  return [
    ...['takeOff', 'landing'].map((name) => ({
      name,
      label: term('field', name),
      type: 'datetime-local',
      value: line[name] && localInput(line[name]),
    })),
    ...texts(['takeOffPlace', 'landingPlace', ...USUAL, 'route'], line),
    {
      name: 'specified',
      label: t('field.specified'),
      type: 'checks',
      options: terms('specified'),
      value: line.specified,
    },
    { name: 'safety', label: t('field.safety'), type: 'prose', value: line.safety, optional: true },
  ];
}

/** @type {(path: string, line: Line, done: () => void) => unknown} */
function lineActions(path, line, done) {
  const fields = [
    ...lineFields(line),
    line.source === 'partly-heard' && { name: 'checked', label: t('timesAreRight'), type: 'checkbox' },
    line.source !== 'added' && {
      name: 'omitted',
      label: t('noFlightAtAll'),
      type: 'checkbox',
      value: line.omitted,
    },
  ];
  /** Only what was changed goes: the form shows no seconds, and what was heard must stay marked as heard. @param {Values} values */
  function save({ checked, takeOff, landing, ...rest }) {
    const times = Object.entries({ takeOff, landing }).map(([name, time]) => [
      name,
      localInput(time) !== localInput(line[name]) ? time : checked ? line[name] : undefined,
    ]);
    const changed = Object.entries(rest).filter(
      ([name, value]) => String(value ?? '') !== String(line[name] ?? ''),
    );
    return send(
      'PATCH',
      path,
      Object.fromEntries([...times, ...changed.map(([name, value]) => [name, value ?? ''])]),
    );
  }
  return html`<${DialogButton} label=${t('edit')} action=${t('save')} text=${line.alerts.map(alertTitle).join(' · ')} fields=${fields} submit=${save} done=${done} />
    ${line.source === 'added' && removeButton(path, dateTime(line.takeOff), done)}
    ${line.source === 'corrected' && removeButton(path, '', done, t('undo'), t('sureToUndoLine'))}`;
}

/** @type {(path: string, record: FlightRecord, done: () => void) => unknown} */
function totalButton(path, record, done) {
  const fields = [
    { name: 'hours', label: t('totalHours'), type: 'number', value: Math.floor(record.totalMinutes / 60) },
    { name: 'minutes', label: t('totalMinutes'), type: 'number', value: record.totalMinutes % 60 },
    {
      name: 'totalAt',
      label: t('field.totalAt'),
      type: 'datetime-local',
      value: record.totalAt && localInput(record.totalAt),
      optional: true,
      hint: t('totalAtHint'),
    },
    ...texts(['model', 'maker', 'typeCertificate', 'airworthiness'], record),
  ];
  return html`<${DialogButton} label=${t('startingTotal')} action=${t('save')} fields=${fields} done=${done}
    submit=${(/** @type {Values} */ { hours, minutes, ...rest }) => send('PUT', path, { ...rest, totalMinutes: Math.round(hours * 60 + minutes) })} />`;
}

/** @type {(path: string, lines: Line[], latest: Values, done: () => void) => unknown} */
function fillButton(path, lines, latest, done) {
  /** @param {Values} values */
  async function fill(values) {
    for (const line of lines) {
      // One pilot's certificate must not land beside another's name.
      const fits = (/** @type {string} */ name) =>
        name !== 'certificate' || !line.pilot || line.pilot === values.pilot;
      const blanks = USUAL.filter((name) => values[name] && !line[name] && fits(name));
      if (blanks.length > 0) {
        await send(
          'PATCH',
          `${path}/${line.id}`,
          Object.fromEntries(blanks.map((name) => [name, values[name]])),
        );
      }
    }
  }
  return (
    lines.length > 0 &&
    html`<${DialogButton} label=${t('fillBlanks')} text=${t('fillBlanksHint')} action=${t('save')} fields=${texts(USUAL, latest)} submit=${(/** @type {Values} */ values) => fill(values).finally(done)} />`
  );
}
