/** @import * as L from 'leaflet' */
/** @import { Aircraft, Flight, Replay } from '../types.js' */
import { useEffect, useRef, useState } from 'preact/hooks';
import { list, query, request } from '../api.js';
import { now } from '../clock.js';
import { dateTime, localInput } from '../format.js';
import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { heightKey } from '../map/height-trail.js';
import { icon } from '../map/icons.js';
import { Legend } from '../map/legend.js';
import { fit, MapView, viewBox } from '../map/map-view.js';
import { stationShapes, zoneShapes } from '../map/scenery.js';
import { state } from '../store.js';
import { label, relation } from '../tracks.js';
import { Form } from '../ui/form.js';
import { Problem } from '../ui/problem.js';
import { Side } from '../ui/side.js';
import { useData } from '../ui/use-data.js';
import { parameter, setParameters } from '../url.js';
import { FlightDetails, loadFlight } from './flight-details.js';
import { usePlayer } from './player.js';

const HOUR_MS = 3_600_000;

/** @param {string} name of a parameter, which anyone may have edited */
const timeIn = (name) => (Date.parse(parameter(name)) ? parameter(name) : undefined);

export function HistoryPage() {
  const map = useRef(/** @type {L.Map | undefined} */ (undefined));
  const [period] = useState(() => ({ from: now() - 6 * HOUR_MS, to: now() + HOUR_MS }));
  const asked = {
    from: timeIn('from') ?? new Date(period.from).toISOString(),
    to: timeIn('to'),
    aircraft: parameter('aircraft'),
    bbox: parameter('bbox'),
  };
  const search = query({ ...asked, limit: 200 });
  const chosenId = parameter('flight');
  const choose = (/** @type {string} */ id) => id !== chosenId && setParameters({ flight: id }, true);
  const [wanted, setWanted] = useState(
    /** @type {{ query: string, atMs: number } | undefined} */ (undefined),
  );
  /** @type {{ data?: Aircraft[] }} */
  const fleet = useData(() => list('/aircraft'));
  /** @type {{ data?: { items: Flight[], next?: string }, error?: unknown, reload: () => void }} */
  const found = useData(() => request(`/flights${search}`), [search, state.rights]);
  const flight = useData(async () => (chosenId ? loadFlight(chosenId) : undefined), [chosenId, state.rights]);
  // In a replay the map stays where the user is looking.
  useEffect(() => void (wanted || fit(map.current, flight.data?.path ?? [])), [flight.data]);
  const chosen = flight.data?.flight;
  /** @type {{ data?: Replay[], error?: unknown }} */
  const replay = useData(async () => wanted && list(`/replay${wanted.query}`), [wanted, state.rights]);
  const player = usePlayer(replay.data, () => setWanted(undefined), chosenId);

  /** @param {Record<string, string | undefined>} values */
  const play = (values) => setWanted({ query: query(values), atMs: now() });

  /** @type {(values: Record<string, any>, button?: string) => void} */
  function submit({ from, to, aircraft, inView }, button) {
    if (button === 'replay') {
      play({ from, to, bbox: viewBox(map.current) });
    } else {
      setParameters({ from, to, aircraft, bbox: inView ? viewBox(map.current) : '', flight: '' }, true);
      found.reload();
    }
  }

  const fields = [
    { name: 'from', label: t('from'), type: 'datetime-local', value: localInput(asked.from) },
    { name: 'to', label: t('until'), type: 'datetime-local', value: localInput(asked.to ?? period.to) },
    {
      name: 'aircraft',
      label: t('aircraft'),
      type: 'select',
      value: asked.aircraft,
      options: [['', t('all')], ...(fleet.data ?? []).map(({ id, name }) => [id, name])],
    },
    { name: 'inView', label: t('onlyInView'), type: 'checkbox', value: !!asked.bbox },
  ];
  const shapes = [
    ...zoneShapes(),
    ...stationShapes(),
    { line: flight.data?.path ?? [], colour: 'accent', bold: true, byHeight: true },
  ];
  return html`<div class="split">
    <${MapView} handle=${map} shapes=${shapes} moving=${player.scene} onClick=${(/** @type {unknown} */ _, /** @type {string} */ id) => id && choose(id)}>${player.controls}${!wanted && flight.data?.path.some((fix) => fix.heightAglM !== undefined) && html`<${Legend}>${heightKey()}<//>`}<//>
    <${Side} showing=${flight.data?.flight.id} aside=${!!wanted}>
      <div class="padded" hidden=${!!chosenId && !flight.error}>
        <${Form} key=${search} fields=${fields} action=${t('search')} submit=${submit}><button data-name="replay">${t('replayArea')}</button><//>
      </div>
      <${Problem} error=${found.error ?? flight.error ?? replay.error} />
      <ul class="items">
        ${found.data?.items.map((one) => row(one, one.id === chosen?.id, () => choose(one.id)))}
        ${found.data?.items.length === 0 && html`<li class="empty">${t('noFlights')}</li>`}
        ${found.data?.next && html`<li class="empty">${t('moreFlights')}</li>`}
      </ul>
      ${flight.data && html`<${FlightDetails} loaded=${flight.data} play=${() => play({ flight: chosenId, from: chosen?.start, to: new Date(now()).toISOString() })} close=${() => choose('')} />`}
    <//>
  </div>`;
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
    </button>
  </li>`;
}
