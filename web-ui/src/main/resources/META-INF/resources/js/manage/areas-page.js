/** @import * as L from 'leaflet' */
/** @import { TileSet } from '../types.js' */
import { useEffect, useRef } from 'preact/hooks';
import { list, query, send } from '../api.js';
import { megabytes } from '../format.js';
import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { corners, fit, MapView, viewBox } from '../map/map-view.js';
import { placeShapes } from '../map/scenery.js';
import { refreshRegistry } from '../refresh.js';
import { hasRole, state } from '../store.js';
import { DialogButton } from '../ui/dialog.js';
import { actionButton, removeButton, tag } from '../ui/parts.js';
import { Problem } from '../ui/problem.js';
import { Side } from '../ui/side.js';
import { useData } from '../ui/use-data.js';
import { PlaceLists } from './place-lists.js';
import { prepareButton } from './prepare-area.js';

export function AreasPage() {
  const map = useRef(/** @type {L.Map | undefined} */ (undefined));
  const admin = hasRole('admin');
  /** @type {{ data?: TileSet[], error?: unknown, reload: () => void }} */
  const { data: sets = [], error, reload } = useData(async () => (admin ? list('/areas') : []), [], 1500);
  useEffect(
    () => void refreshRegistry().catch(() => undefined),
    [sets.map((set) => set.id + set.state).join()],
  );
  const shapes = [
    ...placeShapes(state.places),
    ...sets.map((set) => ({
      rings: [corners(set.bbox)],
      hollow: true,
      colour: set.kind === 'map' ? 'accent' : 'good',
    })),
  ];
  return html`<div class="split">
    <${MapView} handle=${map} shapes=${shapes} />
    <${Side}>
      ${
        admin &&
        html`<div class="padded stack">
        <h2>${t('page.areas')}</h2>
        <p class="muted">${t('areasIntro')}</p>
        <div class="row">
          ${prepareButton(() => viewBox(map.current), reload)}
          <${DialogButton} label=${t('importFile')} fields=${[{ name: 'file', label: t('file'), type: 'file', hint: t('mapFileHint') }]} done=${reload}
            submit=${(/** @type {{ file: File }} */ { file }) => send('POST', `/areas/import${query({ name: file.name.slice(-200) })}`, file)} />
          ${sets.some((set) => set.state === 'ready') && html`<a class="button" download href="/api/v1/areas/file">${t('saveAreaFile')}</a>`}
        </div>
        <${Problem} error=${error} />
      </div>
      <ul class="items whole">
        ${sets.map((set) => item(set, () => fit(map.current, corners(set.bbox)), reload))}
        ${sets.length === 0 && html`<li class="empty">${t('noAreas')}</li>`}
      </ul>`
      }
      <${PlaceLists} />
    <//>
  </div>`;
}

/** @type {(set: TileSet, show: () => void, done: () => void) => unknown} */
function item(set, show, done) {
  const path = `/areas/${encodeURIComponent(set.id)}`;
  const running = set.state === 'downloading';
  const fineness = set.cellM
    ? t('cellSize', { m: set.cellM })
    : t('zoomRange', { from: set.minZoom, to: set.maxZoom });
  const good = running || set.state === 'paused' ? undefined : set.state === 'ready';
  return html`<li key=${set.id} class="alert stack padded">
    <div class="row spread"><strong>${term('set', set.kind)}: ${set.name}</strong>${tag(term('setState', set.state), good)}</div>
    ${set.state !== 'ready' && html`<progress value=${set.tiles} max=${set.tilesWanted} aria-label=${set.name}></progress>`}
    <p class="muted">${t('tileCount', { n: set.tiles.toLocaleString(), of: set.tilesWanted.toLocaleString() })} · ${megabytes(set.bytes)} · ${fineness}</p>
    ${set.state === 'ready' && set.tilesAbsent > 0 && html`<p class="muted">${t('tilesAbsent', { n: set.tilesAbsent.toLocaleString() })} ${actionButton(t('askAgain'), () => send('POST', `${path}/resume`).then(done))}</p>`}
    <div class="row">
      <button onClick=${show}>${t('map')}</button>
      ${set.state !== 'ready' && actionButton(t(running ? 'pause' : 'resume'), () => send('POST', `${path}/${running ? 'pause' : 'resume'}`).then(done))}
      ${removeButton(path, set.name, done)}
    </div>
  </li>`;
}
