/** @import { Track } from '../types.js' */
/** @import { Mover } from '../geo.js' */
import { distance, position, speed } from '../format.js';
import { relative } from '../geo.js';
import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { icon } from '../map/icons.js';
import { state } from '../store.js';
import { heightText, label, relation, RELATIONS, shownState, stateText } from '../tracks.js';
import { choice, matches, searchBox } from '../ui/parts.js';
import { parameter, setParameters } from '../url.js';

const MOST_ROWS = 60;

/**
 * @param {string} search
 * @returns {(track: Track) => boolean}
 */
export function trackFilter(search) {
  const only = parameter('only');
  return (track) =>
    (!only || only === relation(track) || only === shownState(track)) &&
    (!search ||
      matches(search, [
        label(track),
        track.label,
        track.identity?.transmitters,
        track.identity?.registration,
        term('kind', track.kind),
      ]));
}

/**
 * @param {object} props
 * @param {string} props.search
 * @param {(search: string) => void} props.setSearch
 * @param {Mover} [props.reference]
 * @param {(id: string) => void} props.select
 */
export function TrackList({ search, setSearch, reference, select }) {
  /** @type {Record<string, (track: Track) => string | number>} */
  const keys = {
    '': (track) => RELATIONS.indexOf(relation(track)) + label(track),
    height: (track) => -(track.altMslM ?? -1e6),
    ground: (track) => -(track.heightAglM ?? -1e6),
    speed: (track) => -(track.speedMps ?? -1),
    distance: (track) => (reference ? relative(reference, track).distanceM : 0),
  };
  const key = keys[parameter('sort')] ?? keys[''];
  const tracks = [...state.tracks.values()]
    .filter(trackFilter(search))
    .map((track) => ({ track, key: key(track) }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key));
  const filters = [
    ['', t('all')],
    ...RELATIONS.map((whose) => [whose, term('relation', whose)]),
    ['airborne', t('flyingOnly')],
  ];
  const orders = [
    ['', t('name')],
    ['height', t('height')],
    ['ground', t('heightAgl')],
    ['speed', t('speed')],
    ...(reference ? [['distance', t('distance')]] : []),
  ];
  return html`
    <div class="filters">
      ${searchBox(search, setSearch)} ${choice(t('show'), parameter('only'), filters, (only) => setParameters({ only }))}
      ${choice(t('sortBy'), parameter('sort'), orders, (sort) => setParameters({ sort }))}
      ${choice(t('measureFrom'), parameter('from'), references(reference), (from) => setParameters({ from }))}
    </div>
    <ul class="items">
      ${tracks.slice(0, MOST_ROWS).map(({ track }) => row(track, reference, select))}
      ${tracks.length > MOST_ROWS && html`<li class="empty">${t('more', { n: tracks.length - MOST_ROWS })}</li>`}
      ${tracks.length === 0 && html`<li class="empty">${t(state.tracks.size > 0 ? 'noMatch' : state.link === 'live' ? 'noAircraft' : 'connecting')}</li>`}
    </ul>`;
}

/** @param {Mover} [current] */
function references(current) {
  const name = parameter('from');
  const track = state.tracks.get(name);
  return [
    ['', t('none')],
    ['pick', t('aPoint')],
    ...(state.here ? [['here', t('myLocation')]] : []),
    ...(current && !/^(station:|here$)/.test(name) ? [[name, track ? label(track) : position(current)]] : []),
    ...state.stations.map((station) => [`station:${station.id}`, station.name]),
  ];
}

/** @type {(track: Track, reference: Mover | undefined, select: (id: string) => void) => unknown} */
function row(track, reference, select) {
  const from = reference && relative(reference, track);
  const shown = shownState(track);
  const trouble = track.emergency ? t('alert.emergency') : track.suspect && t('alert.suspect');
  return html`<li key=${track.id}>
    <button class="track" aria-pressed=${track.id === parameter('track')} onClick=${() => select(track.id)}>
      ${icon(track.kind, relation(track), track.courseDeg)}
      <strong>${label(track)}</strong>
      <span class="figure">${heightText(track)}</span>
      <span class=${shown === 'lost' || trouble ? 'danger' : 'muted'}>${stateText(track)} · ${trouble || term('kind', track.kind)}</span>
      <span class="figure muted">${from ? `${distance(from.distanceM)} ${from.bearingDeg}°` : speed(track.speedMps)}</span>
    </button>
  </li>`;
}
