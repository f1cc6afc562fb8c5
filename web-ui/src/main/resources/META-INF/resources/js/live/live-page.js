/** @import * as L from 'leaflet' */
/** @import { Point, Replay, Route, Track } from '../types.js' */
/** @import { Mover } from '../geo.js' */
import { useEffect, useRef, useState } from 'preact/hooks';
import { request } from '../api.js';
import { position } from '../format.js';
import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { Checklist } from '../manage/checklist.js';
import { icon } from '../map/icons.js';
import { heightKey, pathOf } from '../map/height-trail.js';
import { Legend } from '../map/legend.js';
import { MapView } from '../map/map-view.js';
import { ownPlaces, placeShapes, stationShapes, zoneShapes } from '../map/scenery.js';
import { seesAircraft, state } from '../store.js';
import { RELATIONS } from '../tracks.js';
import { Side } from '../ui/side.js';
import { useData } from '../ui/use-data.js';
import { parameter, setParameters } from '../url.js';
import { AlertPanel } from './alert-panel.js';
import { activeAlerts, liveScene } from './live-scene.js';
import { smoothPosition } from './motion.js';
import { trafficShapes } from './traffic-cells.js';
import { TrackDetails } from './track-details.js';
import { TrackList, trackFilter } from './track-list.js';

export function LivePage() {
  const map = useRef(/** @type {L.Map | undefined} */ (undefined));
  const [search, setSearch] = useState('');
  const selected = state.tracks.get(parameter('track'));
  const { trail, route } = useSelectedHistory(selected);
  const wanted = trackFilter(search);
  const reference = findReference(parameter('from'));
  const alerts = activeAlerts();
  const showAlerts = parameter('tab') === 'alerts' || !seesAircraft();

  /** @param {Point | undefined} at */
  const centreOn = (at) => at && map.current?.panTo([at.lat, at.lon], { animate: false });
  useEffect(() => void (parameter('follow') && selected && centreOn(smoothPosition(selected))));

  /** @param {string | undefined} id */
  function select(id) {
    setParameters({ track: id });
    const track = state.tracks.get(id ?? '');
    if (track && !map.current?.getBounds().contains([track.lat, track.lon])) {
      centreOn(track);
    }
  }

  /** @type {(point: Point, aircraft?: string) => void} */
  const onClick = (point, aircraft) =>
    setParameters(
      parameter('from') === 'pick' ? { from: position(point).replace(' ', '') } : { track: aircraft },
    );

  const shapes = [
    ...trafficShapes(),
    ...placeShapes(ownPlaces()),
    ...zoneShapes((zone) => alerts.some((alert) => alert.zone === zone.id)),
    ...stationShapes(),
  ];
  const moving = () => liveScene({ wanted, selected: selected?.id ?? '', trail, route, reference });
  const unanswered = alerts.filter((alert) => !alert.acknowledgedBy).length;
  return html`<div class="split">
    <${MapView} handle=${map} shapes=${shapes} moving=${moving} onClick=${onClick}>
      ${
        parameter('from') === 'pick'
          ? html`<p class="card over-map loud">${t('pickPoint')}</p>`
          : seesAircraft() &&
            html`<${Legend}>${RELATIONS.map((whose) => html`<span>${icon('unknown', whose, 0, 22)}${term('relation', whose)}</span>`)}${state.traffic.length > 0 && html`<span><i class="swatch traffic"></i>${t('trafficCells')}</span>`}${heightKey()}<//>`
      }
    <//>
    <${Side} showing=${selected?.id}>
      ${
        seesAircraft()
          ? html`<div class="tabs">
            <button aria-pressed=${!showAlerts} onClick=${() => setParameters({ tab: '' })}>${t('aircraft')} ${state.tracks.size}</button>
            <button aria-pressed=${showAlerts} class=${unanswered > 0 && 'danger'} onClick=${() => setParameters({ tab: 'alerts' })}>
              ${unanswered > 0 && '▲ '}${t('alerts')} ${alerts.length}
            </button>
          </div>`
          : html`<p class="padded muted">${t('noTrafficRole')}</p><${Checklist} untilDone />`
      }
      ${
        showAlerts
          ? html`<${AlertPanel} select=${select} />`
          : html`<${TrackList} search=${search} setSearch=${setSearch} reference=${reference} select=${select} />`
      }
      ${selected && html`<${TrackDetails} key=${selected.id} track=${selected} reference=${reference} />`}
    <//>
  </div>`;
}

/**
 * The server answers 404 where the viewer may not see these, and then none is drawn.
 *
 * @param {Track | undefined} track
 */
function useSelectedHistory(track) {
  /** @type {{ data?: [Replay?, Route?] }} */
  const { data: [history, route] = [] } = useData(
    () =>
      Promise.all(
        [
          track && request(`/tracks/${track.id}/trail`),
          track?.nextWaypoint && request(`/tracks/${track.id}/route`),
        ].map((asked) => asked?.catch(() => undefined)),
      ).then(([a, b]) => /** @type {[Replay?, Route?]} */ ([a, b])),
    [track?.id, !!track?.identity, !!track?.nextWaypoint, state.rights],
    track ? 5000 : 0,
  );
  return { trail: history && pathOf(history), route };
}

/**
 * A track's ID, `station:ID` or `lat,lon`.
 *
 * @param {string} name
 * @returns {Mover | undefined}
 */
function findReference(name) {
  const [lat, lon] = name.split(',').map(Number);
  return (
    (name === 'here' ? state.here : undefined) ??
    state.tracks.get(name) ??
    state.stations.find((station) => name === `station:${station.id}`) ??
    (Number.isFinite(lat + lon) ? { lat, lon } : undefined)
  );
}
