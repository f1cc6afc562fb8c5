/** @import * as L from 'leaflet' */
/** @import { Volume, Zone } from '../types.js' */
/** @import { LeftOut } from './left-out.js' */
import { useRef } from 'preact/hooks';
import { send } from '../api.js';
import { dateTime } from '../format.js';
import { geometry } from '../geo.js';
import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { parsePoints, useDrawing } from '../map/drawing.js';
import { fit, MapView } from '../map/map-view.js';
import { ownPlaces, placeShapes, ringsOf, stationShapes, zoneShapes } from '../map/scenery.js';
import { refreshRegistry } from '../refresh.js';
import { hasRole, orgName, state } from '../store.js';
import { DialogButton } from '../ui/dialog.js';
import { organisationOptions, removeButton, tag } from '../ui/parts.js';
import { Side } from '../ui/side.js';
import { leftOutList } from './left-out.js';

/** @param {string[]} [value] */
const exemptField = (value) => ({
  name: 'exempt',
  label: t('exempt'),
  type: 'checks',
  options: organisationOptions(),
  value,
  hint: t('exemptHint'),
});

export function ZonesPage() {
  const map = useRef(/** @type {L.Map | undefined} */ (undefined));
  const drawing = useDrawing();
  const keeper = hasRole('observer', 'authority');
  const fields = [
    { name: 'name', label: t('name') },
    drawing.field,
    drawing.points.length < 2 && {
      name: 'radiusM',
      label: t('radius'),
      type: 'number',
      value: 500,
      optional: true,
    },
    { name: 'floorM', label: t('floor'), type: 'number', optional: true },
    { name: 'ceilingM', label: t('ceiling'), type: 'number', optional: true },
    { name: 'from', label: t('from'), type: 'datetime-local', optional: true },
    { name: 'until', label: t('until'), type: 'datetime-local', optional: true },
    exemptField(),
  ];

  /** @param {Record<string, any>} values */
  async function add({ name, points, radiusM, floorM, ceilingM, from, until, exempt }) {
    const corners = parsePoints(points);
    const volume = {
      geometry: geometry(corners),
      radiusM: corners.length === 1 ? radiusM : undefined,
      floorM,
      ceilingM,
    };
    await send('POST', '/zones', {
      name,
      exempt,
      volumes: [volume],
      periods: from || until ? [{ from, until }] : [],
    });
    drawing.clear();
  }

  const zones = state.zones.toSorted((a, b) => a.name.localeCompare(b.name));
  return html`<div class="split">
    <${MapView} handle=${map} onClick=${keeper ? drawing.add : undefined} shapes=${[...placeShapes(ownPlaces()), ...zoneShapes(), ...stationShapes(), ...drawing.shapes]} />
    <${Side}>
      <div class="padded stack">
        <h2>${t('page.zones')}</h2>
        ${
          keeper &&
          html`<p class="muted">${t('drawZoneHint')}</p>
          <div class="row">
            <${DialogButton} primary label=${t('addZone')} action=${t('add')} fields=${fields} submit=${add} done=${refreshRegistry} />
            <${DialogButton} label=${t('importFile')} fields=${[{ name: 'file', label: t('file'), type: 'file', hint: t('zoneFileHint') }]} done=${refreshRegistry}
              submit=${(/** @type {{ file: File }} */ { file }) => send('POST', '/zones/import', file)}
              result=${(/** @type {{ items: Zone[], leftOut: LeftOut[], leftOutCount: number }} */ { items, leftOut, leftOutCount }) => html`<p>${t('imported', { n: items.length })}</p>${leftOutList(leftOut, leftOutCount)}`} />
            ${drawing.undoButton}
          </div>`
        }
      </div>
      <ul class="items">
        ${zones.map((zone) =>
          item(zone, keeper && zone.org === state.me.org, () =>
            fit(
              map.current,
              zone.volumes.flatMap((volume) => ringsOf(volume).flat()),
            ),
          ),
        )}
        ${zones.length === 0 && html`<li class="empty">${t(keeper ? 'noZones' : 'noZonesNear')}</li>`}
      </ul>
    <//>
  </div>`;
}

/** @type {(zone: Zone, own: boolean, show: () => void) => unknown} */
function item(zone, own, show) {
  const path = `/zones/${zone.id}`;
  const notes = [
    orgName(zone.org),
    ...zone.volumes.slice(0, 3).map(heights),
    ...zone.periods.map(
      ({ from, until }) => `${from ? dateTime(from) : ''} – ${until ? dateTime(until) : ''}`,
    ),
    zone.inJurisdiction !== 'wholly' && term('inJurisdiction', zone.inJurisdiction),
  ];
  return html`<li key=${zone.id} class="alert stack padded">
    <div class="row spread"><strong>${zone.name}</strong>${tag(t(zone.active ? 'active' : 'inactive'), zone.active || undefined)}</div>
    <p class="muted">${notes.filter(Boolean).join(' · ')}</p>
    <div class="row">
      <button onClick=${show}>${t('map')}</button>
      ${
        own &&
        html`<${DialogButton} label=${t('edit')} action=${t('save')} fields=${[{ name: 'name', label: t('name'), value: zone.name }, exemptField(zone.exempt)]}
          submit=${(/** @type {object} */ values) => send('PATCH', path, values)} done=${refreshRegistry} />
        ${removeButton(path, zone.name, refreshRegistry)}`
      }
    </div>
  </li>`;
}

/** @param {Volume} volume */
function heights({ floorM, floorReference, ceilingM, ceilingReference }) {
  /** @type {(metres?: number, reference?: string) => string} */
  const limit = (metres, reference = 'agl') =>
    metres === undefined ? '' : `${metres} m ${term('reference', reference)}`;
  return (
    (floorM ?? ceilingM) !== undefined &&
    `${limit(floorM, floorReference)} – ${limit(ceilingM, ceilingReference)}`
  );
}
