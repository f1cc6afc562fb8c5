/** @import { Aircraft } from '../types.js' */
import { query, send } from '../api.js';
import { now } from '../clock.js';
import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { hasRole } from '../store.js';
import { DialogButton } from '../ui/dialog.js';
import { actionButton, organisationField, removeButton } from '../ui/parts.js';
import { RoutePreview } from './route-preview.js';

/** @typedef {Record<string, any>} Values */

const KINDS = [
  'multirotor',
  'single-rotor',
  'fixed-wing',
  'crewed-helicopter',
  'crewed-fixed-wing',
  'vehicle',
];
const ownedSinceField = () =>
  hasRole('admin') && { name: 'ownedSince', label: t('ownedSince'), type: 'datetime-local', optional: true };

/** @param {string} [value] */
const formationField = (value) => ({
  name: 'formation',
  label: t('formation'),
  value,
  optional: true,
  hint: t('formationHint'),
});

/** @param {Aircraft} aircraft */
export const statusOf = (aircraft) =>
  aircraft.ownedUntil && Date.parse(aircraft.ownedUntil) <= now() + 1000 ? 'ended' : aircraft.status;

/** @param {Partial<Aircraft>} aircraft */
function claimFields(aircraft) {
  const optional = /** @type {const} */ (['registration', 'serialNumber', 'contact', 'callSign']);
  return [
    { name: 'name', label: t('name'), value: aircraft.name },
    {
      name: 'transmitters',
      label: t('transmitters'),
      hint: t('transmittersHint'),
      value: aircraft.transmitters?.join(' '),
    },
    {
      name: 'kind',
      label: t('kind'),
      type: 'select',
      options: [['', t('asBroadcast')], ...KINDS.map((kind) => [kind, term('kind', kind)])],
      value: aircraft.kind,
    },
    ...optional.map((name) => ({ name, label: t(name), optional: true, value: aircraft[name] })),
    formationField(aircraft.formation),
  ];
}

/** @param {Values} values */
const claimOf = (values) => ({ ...values, transmitters: values.transmitters?.split(/[\s,、]+/) });

/** @param {() => void} done */
export function fleetTools(done) {
  const fields = [organisationField(), ...claimFields({}), ownedSinceField()];
  return html`
    <${DialogButton} label=${t('importCsv')} done=${done}
      fields=${[organisationField(), { name: 'file', label: t('file'), type: 'file', hint: t('fleetCsvHint') }, ownedSinceField()]}
      submit=${(/** @type {Values} */ { file, ...rest }) => send('POST', `/aircraft/import${query(rest)}`, file)}
      result=${(
        /** @type {{ items: object[], ignoredColumns: string[], ignoredSheets?: string[] }} */ {
          items,
          ignoredColumns,
          ignoredSheets = [],
        },
      ) =>
        html`<p>${t('imported', { n: items.length })}</p>
          ${ignoredColumns.length > 0 && html`<p>${t('ignoredColumns', { names: ignoredColumns.join(', ') })}</p>`}
 ${ignoredSheets.length > 0 && html`<p>${t('ignoredSheets', { names: ignoredSheets.join(', ') })}</p>`}`} />
    <${DialogButton} primary label=${t('addAircraft')} action=${t('add')} fields=${fields} done=${done}
      submit=${(/** @type {Values} */ values) => send('POST', '/aircraft', claimOf(values))} />`;
}

/**
 * @param {Aircraft} aircraft
 * @param {() => void} done
 */
export function aircraftActions(aircraft, done) {
  const { id, name } = aircraft;
  const path = `/aircraft/${id}`;
  const status = statusOf(aircraft);
  if (status === 'pending' && hasRole('admin')) {
    return html`<${DialogButton} primary label=${t('confirm')} text=${`${name}: ${aircraft.transmitters.join(' ')}`} fields=${[ownedSinceField()]} done=${done}
        submit=${(/** @type {Values} */ values) => send('POST', `${path}/confirm${query(values)}`)} />
      ${actionButton(t('refuse'), () => send('POST', `${path}/refuse`).then(done))}`;
  }
  if (status === 'pending' && aircraft.userFields) {
    return html`<${DialogButton} label=${t('edit')} action=${t('save')} fields=${claimFields(aircraft)} done=${done} submit=${(/** @type {Values} */ values) => send('PUT', path, claimOf(values))} />
      ${removeButton(path, name, done)}`;
  }
  if (status !== 'confirmed') {
    return status !== 'ended' && removeButton(path, name, done);
  }
  return html`${aircraft.userFields && ownerActions(aircraft, done)} ${removeButton(path, name, done, t('release'), t('sureToRelease', { name }))}`;
}

/** @type {(aircraft: Aircraft, done: () => void) => unknown} */
function ownerActions({ id, name, contact, formation, userFields = [], hasRoute }, done) {
  const path = `/aircraft/${id}`;
  const lines = userFields.map((field) => [field.name, field.offset, field.width, field.scale].join(', '));
  const fields = [
    { name: 'name', label: t('name'), value: name },
    { name: 'contact', label: t('contact'), value: contact, optional: true },
    formationField(formation),
    {
      name: 'userFields',
      label: t('userFields'),
      type: 'lines',
      value: lines,
      optional: true,
      hint: t('userFieldsHint'),
    },
  ];
  const routeFields = [
    { name: 'file', label: t('file'), type: 'file', hint: t('routeHint') },
    { name: 'corridorM', label: t('corridor'), type: 'number', value: 100 },
  ];
  return html`
    <${DialogButton} label=${t('edit')} action=${t('save')} fields=${fields} done=${done}
      submit=${(/** @type {Values} */ values) => send('PATCH', path, { ...values, contact: values.contact ?? '', formation: values.formation ?? '', userFields: values.userFields.map(parseUserField) })} />
    <${DialogButton} label=${t('route')} action=${t('save')} fields=${routeFields} preview=${(/** @type {Values} */ values) => values.file && html`<${RoutePreview} key=${values.file.name + values.file.lastModified} path=${path} ...${values} />`} done=${done}
      submit=${(/** @type {Values} */ { file, corridorM }) => send('PUT', `${path}/route${query({ corridorM })}`, file)} />
    ${hasRoute && removeButton(`${path}/route`, t('route'), done, t('removeRoute'))}`;
}

/** @param {string} line */
function parseUserField(line) {
  const [name, offset, width, scale] = line.normalize('NFKC').split(/\s*[,、]\s*/);
  return offset === undefined ? name : { name, offset, width, scale };
}
