/** @import { Point, TileSet } from '../types.js' */
import { list, request } from '../api.js';
import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { ringsOf } from '../map/scenery.js';
import { state } from '../store.js';
import { tag } from '../ui/parts.js';
import { useData } from '../ui/use-data.js';

/** A coarser map shows a town as a dot. */
const LEAST_MAP_ZOOM = 9;

/** Whether it is of some use among these points, if there are any yet. @param {TileSet} set @param {Point[]} points */
function serves({ kind, maxZoom, bbox: [west, south, east, north] }, points) {
  const [lats, lons] = [points.map(({ lat }) => lat), points.map(({ lon }) => lon)];
  const reaches = (/** @type {number[]} */ values, low = 0, high = 0) =>
    values.some((value) => value >= low) && values.some((value) => value <= high);
  return (
    (kind !== 'map' || maxZoom >= LEAST_MAP_ZOOM) &&
    (points.length === 0 || (reaches(lats, south, north) && reaches(lons, west, east)))
  );
}

/** Each step, the page on which it is done, and whether it is. @returns {Promise<[string, string, boolean | undefined][]>} */
async function steps() {
  // Accounts may be kept in another provider, and then that step is not ours to judge.
  const [sets, settings, system, users] = await Promise.all([
    list('/areas'),
    request('/settings'),
    request('/system'),
    list('/users').catch(() => undefined),
  ]);
  const points = [...state.places.flatMap((place) => ringsOf(place).flat()), ...state.stations];
  const has = (/** @type {string} */ kind) =>
    sets.some(
      (/** @type {TileSet} */ set) => set.kind === kind && set.state === 'ready' && serves(set, points),
    );
  return [
    ['area', 'areas', has('map') || !!settings.mapTiles],
    ['terrain', 'areas', has('ground') || !!settings.elevationTiles],
    ['organisations', 'users', state.organisations.length > 1],
    ['station', 'stations', state.stations.some((station) => !station.waiting)],
    [
      'admin',
      'users',
      users && users.filter((user) => user.enabled && user.roles.includes('admin')).length > 1,
    ],
    ['backup', 'system', !!system.lastBackupAt],
  ];
}

/** What an admin has still to set up. @param {{ untilDone?: boolean }} props */
export function Checklist({ untilDone }) {
  const shown = useData(steps, [], 30_000).data?.filter(([, , done]) => done !== undefined) ?? [];
  const left = shown.filter(([, , done]) => !done).length;
  if (shown.length === 0 || (untilDone && left === 0)) {
    return null;
  }
  return html`<details class="checklist padded" open=${left > 0}>
    <summary><strong>${t('checklist', { done: shown.length - left, of: shown.length })}</strong></summary>
    <ol>
      ${shown.map(
        ([step, page, done]) => html`<li key=${step}>
        <div class="row spread"><a href="#${page}?">${term('step', step)}</a>${tag(t(done ? 'stepDone' : 'stepOpen'), done || undefined)}</div>
        ${!done && html`<p class="muted">${term('stepHint', step)}</p>`}
      </li>`,
      )}
    </ol>
  </details>`;
}
