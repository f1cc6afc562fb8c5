/** @import * as L from 'leaflet' */
/** @import { Aircraft, Flight, Point, Replay } from '../types.js' */
/** @import { Shape } from '../map/shape-layer.js' */
/** @import { Listening } from './nearby.js' */
import { useEffect, useRef, useState } from 'preact/hooks';
import { list, query, request } from '../api.js';
import { caseButton } from '../cases/case-button.js';
import { now } from '../clock.js';
import { dateTime, localInput } from '../format.js';
import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { heightKey } from '../map/height-trail.js';
import { icon } from '../map/icons.js';
import { Legend } from '../map/legend.js';
import { fit, MapView, viewBox } from '../map/map-view.js';
import { extentOf, passShapes, pilotShape, placeCircle } from '../map/passes.js';
import { stationShapes, zoneShapes } from '../map/scenery.js';
import { state } from '../store.js';
import { label, relation } from '../tracks.js';
import { Form } from '../ui/form.js';
import { excelButton } from '../ui/papers.js';
import { Problem } from '../ui/problem.js';
import { Side } from '../ui/side.js';
import { useData } from '../ui/use-data.js';
import { parameter, pointIn, setParameters, timeIn } from '../url.js';
import { FlightDetails, loadFlight } from './flight-details.js';
import { askAbout, askedPlace, listeningNote, NearbyForm, passText } from './nearby.js';
import { usePlayer } from './player.js';

const HOUR_MS = 3_600_000;

/** @typedef {{ load: () => Promise<Replay[]>, askedMs: number, momentMs?: number }} Wanted a replay */

export function HistoryPage() {
  const map = useRef(/** @type {L.Map | undefined} */ (undefined));
  const [openedMs] = useState(now);
  const nearby = parameter('tab') === 'near';
  const place = askedPlace();
  const period = {
    from: timeIn('from') ?? new Date(openedMs - (nearby ? 1 : 6) * HOUR_MS).toISOString(),
    to: timeIn('to'),
  };
  const shownTo = period.to ?? new Date(openedMs + HOUR_MS).toISOString();
  const asked = nearby
    ? { ...period, near: place && `${place.lon},${place.lat}`, radiusM: place?.radiusM }
    : { ...period, aircraft: parameter('aircraft'), bbox: parameter('bbox'), label: parameter('label') };
  const search = query({ ...asked, limit: 200 });
  const chosenId = parameter('flight');
  const choose = (/** @type {string} */ id) => id !== chosenId && setParameters({ flight: id }, true);

  /** @type {{ data?: { items: Flight[], next?: string, listening?: Listening }, error?: unknown, reload: () => void }} */
  const found = useData(
    async () => (nearby && !place ? undefined : request(`/flights${search}`)),
    [search, state.rights],
  );
  const flight = useData(async () => (chosenId ? loadFlight(chosenId) : undefined), [chosenId, state.rights]);
  const pass = place && found.data?.items.find(({ id }) => id === chosenId);
  const spot = pointIn('spot');

  const [wanted, setWanted] = useState(/** @type {Wanted | undefined} */ (undefined));
  /** @type {(load: () => Promise<Replay[]>, moment?: string) => void} */
  const play = (load, moment) =>
    setWanted({ load, askedMs: now(), momentMs: moment ? Date.parse(moment) : undefined });
  const replay = useData(async () => wanted?.load(), [wanted, state.rights]);
  const player = usePlayer(replay.data, () => setWanted(undefined), chosenId, wanted?.momentMs);
  // A link from an alert or a case names the moment to show.
  const [alert, when] = [parameter('alert'), timeIn('when')];
  useEffect(() => void (when && play(() => linked(alert, chosenId).then(replays), when)), [alert, when]);

  useEffect(
    () => void (place && fit(map.current, extentOf(place, place.radiusM), 0.5, 16)),
    [place?.lat, place?.lon, place?.radiusM],
  );
  useEffect(() => void (spot && fit(map.current, [spot], 0, 15)), [spot?.lat, spot?.lon]);
  // In a replay, and at a place that is asked about, the map stays where the user is looking.
  useEffect(
    () => void (place || (wanted && (spot || !when)) || fit(map.current, flight.data?.path ?? [])),
    [flight.data],
  );

  const pilot = flight.data?.flight.pilot;
  /** @type {Shape[]} */
  const shapes = [
    ...zoneShapes(),
    ...stationShapes(),
    ...(place
      ? [...placeCircle(place, place.radiusM), ...passShapes(wanted ? [] : (found.data?.items ?? []))]
      : []),
    ...(spot ? [{ centre: spot, colour: 'danger', bold: true }] : []),
    ...(pilot ? [pilotShape(pilot)] : []),
    { line: flight.data?.path ?? [], colour: 'accent', bold: true, byHeight: true },
  ];
  /** @type {(point: Point, id?: string) => unknown} */
  const onClick = (point, id) => (id ? choose(id) : nearby && !wanted && !chosenId && askAbout(point));
  const tab = (/** @type {string} */ name) =>
    setParameters({ tab: name, flight: '', alert: '', when: '', spot: '' }, true);
  const replayArea = (/** @type {Record<string, string>} */ times) =>
    play(() => list(`/replay${query({ ...times, bbox: viewBox(map.current) })}`));
  const searching = !chosenId || !!flight.error;
  return html`<div class="split">
    <${MapView} handle=${map} shapes=${shapes} moving=${player.scene} onClick=${onClick} onPlace=${nearby ? askAbout : undefined}>${player.controls}${!wanted && flight.data?.path.some((fix) => fix.heightAglM !== undefined) && html`<${Legend}>${heightKey()}<//>`}<//>
    <${Side} showing=${flight.data?.flight.id} aside=${!!wanted}>
      <div class="tabs">
        <button aria-pressed=${!nearby} onClick=${() => tab('')}>${t('flights')}</button>
        <button aria-pressed=${nearby} onClick=${() => tab('near')}>${t('whatFlewHere')}</button>
      </div>
      <div class="padded" hidden=${!searching}>
        ${
          nearby
            ? html`<${NearbyForm} from=${period.from} to=${shownTo} again=${found.reload} />`
            : html`<${FlightsForm} key=${search} from=${period.from} to=${shownTo} map=${map} again=${found.reload} replay=${replayArea} />`
        }
      </div>
      <${Problem} error=${found.error ?? flight.error ?? replay.error} />
      ${searching && found.data?.listening && listeningNote(found.data.listening)}
      <ul class=${nearby && searching ? 'items whole' : 'items'}>
        ${found.data?.items.map((one) => row(one, one.id === flight.data?.flight.id, () => choose(one.id)))}
        ${found.data?.items.length === 0 && html`<li class="empty">${t(nearby ? 'nothingHeard' : 'noFlights')}</li>`}
        ${found.data?.next && html`<li class="empty">${t('moreFlights')}</li>`}
      </ul>
      
      ${searching && found.data && html`<div class="row padded">${excelButton('/flights', asked)}${place && caseButton({}, place)}</div>`}
      ${flight.data && html`<${FlightDetails} loaded=${flight.data} pass=${pass} play=${() => play(() => linked('', chosenId).then(replays), pass?.closestAt)} close=${() => choose('')} />`}
    <//>
  </div>`;
}

/** @type {(alert: string, flight: string) => Promise<Flight[]>} */
const linked = async (alert, flight) =>
  alert
    ? list(`/alerts/${encodeURIComponent(alert)}/flights`)
    : [await request(`/flights/${encodeURIComponent(flight)}`)];

/** @param {Flight[]} flights @returns {Promise<Replay[]>} */
async function replays(flights) {
  const each = flights.map(({ id, start, end }) =>
    list(`/replay${query({ flight: id, from: start, to: end })}`),
  );
  return (await Promise.all(each)).flat();
}

/**
 * @param {object} props
 * @param {string} props.from
 * @param {string} props.to
 * @param {{ current?: L.Map }} props.map
 * @param {() => void} props.again
 * @param {(times: Record<string, string>) => void} props.replay
 */
function FlightsForm({ from, to, map, again, replay }) {
  /** @type {{ data?: Aircraft[] }} */
  const fleet = useData(() => list('/aircraft'));
  /** @type {(values: Record<string, any>, button?: string) => void} */
  function submit({ inView, ...values }, button) {
    if (button === 'replay') {
      replay({ from: values.from, to: values.to });
    } else {
      setParameters({ ...values, bbox: inView ? viewBox(map.current) : '', flight: '', period: '' }, true);
      again();
    }
  }
  const fields = [
    { name: 'from', label: t('from'), type: 'datetime-local', value: localInput(from) },
    { name: 'to', label: t('until'), type: 'datetime-local', value: localInput(to) },
    {
      name: 'aircraft',
      label: t('aircraft'),
      type: 'select',
      value: parameter('aircraft'),
      options: [['', t('all')], ...(fleet.data ?? []).map(({ id, name }) => [id, name])],
    },
    { name: 'label', label: t('label'), value: parameter('label'), optional: true },
    { name: 'inView', label: t('onlyInView'), type: 'checkbox', value: !!parameter('bbox') },
  ];
  return html`<${Form} fields=${fields} action=${t('search')} submit=${submit}><button data-name="replay">${t('replayArea')}</button><//>`;
}

/** @type {(flight: Flight, chosen: boolean, choose: () => void) => unknown} */
function row(flight, chosen, choose) {
  return html`<li key=${flight.id}>
    <button class="track" aria-pressed=${chosen} onClick=${choose}>
      ${icon(flight.kind, relation(flight))}
      <strong>${label(flight)}</strong>
      <span class="figure">${t('minutes', { n: Math.ceil((Date.parse(flight.end) - Date.parse(flight.start)) / 60_000) })}</span>
      <span class="muted">${dateTime(flight.start)}</span>
      <span class="figure muted">${term('kind', flight.kind)}</span>
      ${flight.closest && html`<span class="pass">${passText(flight)}</span>`}
    </button>
  </li>`;
}
