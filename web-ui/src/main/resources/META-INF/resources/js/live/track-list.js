/** @import { Track } from '../types.js' */
import { measure, speed } from '../format.js';
import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { outline } from '../map/icons.js';
import { state, update } from '../store.js';
import { isStale, label, relation } from '../tracks.js';

const ORDER = ['own', 'shared', 'crewed', 'anonymous'];

export function TrackList() {
  const rank = (/** @type {Track} */ track) => ORDER.indexOf(relation(track));
  const tracks = [...state.tracks.values()].sort(
    (a, b) => rank(a) - rank(b) || label(a).localeCompare(label(b)),
  );
  return html`
    <div class="side-head"><h2>${t('aircraft')}</h2><span class="muted">${tracks.length}</span></div>
    ${tracks.length === 0 && html`<p class="empty">${t('noAircraft')}</p>`}
    <ul class="tracks">${tracks.map((track) => html`<${Row} key=${track.id} track=${track} />`)}</ul>`;
}

/** @param {{ track: Track }} props */
function Row({ track }) {
  return html`<li>
    <button class="track" aria-pressed=${track.id === state.selected} onClick=${() => update({ selected: track.id })}>
      <svg viewBox="-15 -15 30 30" aria-hidden="true">
        <path d=${outline(track.kind)} fill="var(--${relation(track)})" transform="rotate(${track.courseDeg ?? 0})" />
      </svg>
      <strong>${label(track)}</strong>
      <span class="figure">${measure(track.altMslM, ' m')}</span>
      <span class="muted">${term('kind', track.kind)} · ${term('state', isStale(track) ? 'lost' : track.state)}</span>
      <span class="figure muted">${speed(track.speedMps)}</span>
    </button>
  </li>`;
}
