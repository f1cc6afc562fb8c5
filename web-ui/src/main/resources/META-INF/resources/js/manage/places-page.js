/** @import * as L from 'leaflet' */
/** @import { FoundPlace, Place } from '../types.js' */
import { useRef, useState } from 'preact/hooks';
import { send } from '../api.js';
import { geometry } from '../geo.js';
import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { parsePoints, useDrawing } from '../map/drawing.js';
import { corners, fit, MapView } from '../map/map-view.js';
import { PlaceSearch } from '../map/place-search.js';
import { placeShapes, ringsOf, stationShapes } from '../map/scenery.js';
import { refreshRegistry } from '../refresh.js';
import { hasRole, orgName, state } from '../store.js';
import { DialogButton } from '../ui/dialog.js';
import { actionButton, organisationField, removeButton, tag } from '../ui/parts.js';
import { Side } from '../ui/side.js';

export function PlacesPage() {
  const map = useRef(/** @type {L.Map | undefined} */ (undefined));
  const drawing = useDrawing();
  const fields = [
    organisationField(),
    { name: 'name', label: t('name') },
    { ...drawing.field, optional: true },
    { name: 'file', label: t('file'), type: 'file', optional: true, hint: t('placeFileHint') },
  ];

  /** @param {Record<string, any>} values */
  async function add({ org, name, points, file }) {
    const drawn = parsePoints(points);
    const place =
      drawn.length < 2 && !file
        ? { type: 'site', ...drawn[0] }
        : { type: 'jurisdiction', geometry: file ? await readJson(file) : geometry(drawn) };
    await send('POST', '/places', { org, name, ...place });
    drawing.clear();
  }

  const [boundary, setBoundary] = useState(/** @type {FoundPlace | undefined} */ (undefined));

  /** @param {FoundPlace | undefined} found */
  function pick(found) {
    setBoundary(found);
    fit(map.current, found?.bbox ? corners(found.bbox) : []);
  }

  /** @param {Record<string, any>} values */
  async function adopt(values) {
    await send('POST', '/places', { ...values, type: 'jurisdiction', boundary: boundary?.boundary });
    setBoundary(undefined);
  }

  const places = state.places.toSorted(
    (a, b) => Number(a.confirmed) - Number(b.confirmed) || a.name.localeCompare(b.name),
  );
  return html`<div class="split">
    <${MapView} handle=${map} onClick=${drawing.add} shapes=${[...placeShapes(state.places), ...stationShapes(), ...drawing.shapes]} />
    <${Side}>
      <div class="padded stack">
        <h2>${t('page.places')}</h2>
        <p class="muted">${t('drawPlaceHint')}</p>
        <div class="row"><${DialogButton} primary label=${t('addPlace')} action=${t('add')} fields=${fields} submit=${add} done=${refreshRegistry} />${drawing.undoButton}</div>
        ${hasRole('admin', 'observer', 'authority') && html`<${PlaceSearch} label=${t('findBoundary')} kind="boundary" choose=${pick} />`}
        ${
          boundary &&
          html`<div class="row spread"><strong>${boundary.detail} ${boundary.name}</strong>
          <${DialogButton} primary label=${t('useAsJurisdiction')} action=${t('add')} fields=${[organisationField(), { name: 'name', label: t('name'), value: boundary.name }]} submit=${adopt} done=${refreshRegistry} /></div>`
        }
      </div>
      <ul class="items">
        ${places.map((place) => item(place, () => fit(map.current, ringsOf(place).flat())))}
        ${places.length === 0 && html`<li class="empty">${t('noPlaces')}</li>`}
      </ul>
    <//>
  </div>`;
}

/** @param {File} file */
async function readJson(file) {
  return new Response(file).json().catch(() => Promise.reject(new RangeError(t('notGeoJson'))));
}

/** @type {(place: Place, show: () => void) => unknown} */
function item(place, show) {
  const path = `/places/${place.id}`;
  return html`<li key=${place.id} class="alert stack padded">
    <div class="row spread"><strong>${place.name}</strong>${tag(t(place.confirmed ? 'status.confirmed' : 'status.pending'), place.confirmed || undefined)}</div>
    <p class="muted">${term('place', place.type)} · ${orgName(place.org)}</p>
    <div class="row">
      <button onClick=${show}>${t('map')}</button>
      ${!place.confirmed && hasRole('admin') && actionButton(t('confirm'), () => send('POST', `${path}/confirm`).then(refreshRegistry))}
      ${removeButton(path, place.name, refreshRegistry)}
    </div>
  </li>`;
}
