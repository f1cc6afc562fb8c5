/** @import * as L from 'leaflet' */
/** @import { Aircraft, Flight, Replay } from '../types.js' */
import { useRef, useState } from 'preact/hooks';
import { list, query, request } from '../api.js';
import { now } from '../clock.js';
import { dateTime, localInput } from '../format.js';
import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { icon } from '../map/icons.js';
import { fit, MapView, viewBox } from '../map/map-view.js';
import { stationShapes, zoneShapes } from '../map/scenery.js';
import { state } from '../store.js';
import { label, relation } from '../tracks.js';
import { Form } from '../ui/form.js';
import { Problem } from '../ui/problem.js';
import { useData } from '../ui/use-data.js';
import { FlightDetails, loadFlight } from './flight-details.js';
import { usePlayer } from './player.js';

const HOUR_MS = 3_600_000;

export function HistoryPage() {
  const map = useRef(/** @type {L.Map | undefined} */ (undefined));
  const [period] = useState(() => ({ from: now() - 6 * HOUR_MS, to: now() + HOUR_MS }));
  const [search, setSearch] = useState(query({ from: new Date(period.from).toISOString(), limit: 200 }));
  const [chosenId, setChosenId] = useState('');
  const [wanted, setWanted] = useState(
    /** @type {{ query: string, atMs: number } | undefined} */ (undefined),
  );
  /** @type {{ data?: Aircraft[] }} */
  const fleet = useData(() => list('/aircraft'));
  /** @type {{ data?: { items: Flight[], next?: string }, error?: unknown, reload: () => void }} */
  const found = useData(() => request(`/flights${search}`), [search, state.rights]);
  const chosen = found.data?.items.find(({ id }) => id === chosenId);
  const flight = useData(async () => {
    const loaded = chosen && (await loadFlight(chosen));
    fit(map.current, loaded?.path ?? []);
    return loaded;
  }, [chosen?.id, state.rights]);
  /** @type {{ data?: Replay[], error?: unknown }} */
  const replay = useData(async () => wanted && list(`/replay${wanted.query}`), [wanted, state.rights]);
  const player = usePlayer(replay.data, () => setWanted(undefined));

  /** @param {Record<string, string | undefined>} values */
  const play = (values) => setWanted({ query: query(values), atMs: now() });

  /** @type {(values: Record<string, any>, button?: string) => void} */
  function submit({ from, to, aircraft, inView }, button) {
    if (button === 'replay') {
      play({ from, to, bbox: viewBox(map.current) });
    } else {
      setSearch(query({ from, to, aircraft, bbox: inView ? viewBox(map.current) : undefined, limit: 200 }));
      found.reload();
    }
  }

  const fields = [
    { name: 'from', label: t('from'), type: 'datetime-local', value: localInput(period.from) },
    { name: 'to', label: t('until'), type: 'datetime-local', value: localInput(period.to) },
    {
      name: 'aircraft',
      label: t('aircraft'),
      type: 'select',
      options: [['', t('all')], ...(fleet.data ?? []).map(({ id, name }) => [id, name])],
    },
    { name: 'inView', label: t('onlyInView'), type: 'checkbox' },
  ];
  const shapes = [
    ...zoneShapes(),
    ...stationShapes(),
    { line: flight.data?.path ?? [], colour: 'accent', bold: true },
  ];
  return html`<div class="split">
    <${MapView} handle=${map} shapes=${shapes} moving=${player.scene}>${player.controls}<//>
    <aside class="side">
      <div class="padded" hidden=${!!chosen}>
        <${Form} fields=${fields} action=${t('search')} submit=${submit}><button data-name="replay">${t('replayArea')}</button><//>
      </div>
      <${Problem} error=${found.error ?? flight.error ?? replay.error} />
      <ul class="items">
        ${found.data?.items.map((one) => row(one, one.id === chosen?.id, () => setChosenId(one.id)))}
        ${found.data?.items.length === 0 && html`<li class="empty">${t('noFlights')}</li>`}
        ${found.data?.next && html`<li class="empty">${t('moreFlights')}</li>`}
      </ul>
      ${flight.data && html`<${FlightDetails} replay=${flight.data} play=${() => play({ flight: chosenId, from: chosen?.start, to: new Date(now()).toISOString() })} close=${() => setChosenId('')} />`}
    </aside>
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
