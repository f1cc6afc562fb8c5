import { list, query, send } from '../api.js';
import { html } from '../html.js';
import { t } from '../i18n/i18n.js';
import { hasRole, orgName, state, update } from '../store.js';
import { DialogButton } from '../ui/dialog.js';
import { actionButton, removeButton } from '../ui/parts.js';
import { Problem } from '../ui/problem.js';
import { useData } from '../ui/use-data.js';

/** @typedef {{ id: string, org: string, shared: boolean, name: string, points: number, boundaries: number, removable: boolean }} PlaceList */
/** @typedef {{ list: PlaceList, skipped: number, skippedRows: number[] }} Loaded */

const changed = () => update({ placeListChanges: state.placeListChanges + 1 });

/** @param {PlaceList} one */
const counts = ({ points, boundaries }) => t('placeCounts', { points, boundaries });

export function PlaceLists() {
  /** @type {{ data?: PlaceList[], error?: unknown }} */
  const { data, error } = useData(() => list('/place-lists'), [state.placeListChanges]);
  return html`<div class="padded stack">
      <h2>${t('placeLists')}</h2>
      <p class="muted">${t(hasRole('admin') ? 'sharedListsIntro' : 'ownListsIntro')}</p>
      <div class="row">
        <${DialogButton} label=${t('loadPlaces')} fields=${[{ name: 'file', label: t('file'), type: 'file', hint: t('placeListHint') }]} done=${changed} result=${(/** @type {Loaded} */ loaded) => outcome(loaded, data ?? [])}
          submit=${(/** @type {{ file: File }} */ { file }) => send('POST', `/place-lists/import${query({ name: file.name.slice(-200) })}`, file)} />
      </div>
      <${Problem} error=${error} />
    </div>
    <ul class="items whole">${data?.map(item)}</ul>`;
}

/** @param {Loaded} loaded @param {PlaceList[]} all */
function outcome({ list: one, skipped, skippedRows }, all) {
  const earlier = all.filter(({ id, org, name }) => id !== one.id && org === one.org && name === one.name);
  const removeEarlier = () =>
    Promise.all(earlier.map(({ id }) => send('DELETE', `/place-lists/${id}`))).then(changed);
  return html`<p>${t('loaded')} ${counts(one)}</p>
    ${skipped > 0 && html`<p class="problem">${t('skippedRows', { n: skipped, rows: skippedRows.join(', ') })}</p>`}
    ${earlier.length > 0 && html`<p>${t('sameName')} ${actionButton(t('removeEarlier'), removeEarlier)}</p>`}`;
}

/** @param {PlaceList} one */
function item(one) {
  return html`<li key=${one.id} class="alert stack padded">
    <div class="row spread"><strong>${one.name}</strong>${one.removable && removeButton(`/place-lists/${one.id}`, one.name, changed)}</div>
    <p class="muted">${counts(one)} · ${one.shared ? t('forEveryone') : orgName(one.org)}</p>
  </li>`;
}
