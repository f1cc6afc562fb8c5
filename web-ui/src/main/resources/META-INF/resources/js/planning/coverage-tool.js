/** @import * as L from 'leaflet' */
/** @import { Point } from '../types.js' */
/** @import { Surface } from '../map/canvas-layer.js' */
/** @import { Circle, Cells } from './coverage-layer.js' */
import { useEffect, useRef, useState } from 'preact/hooks';
import { measure } from '../format.js';
import { moved, relative } from '../geo.js';
import { html } from '../html.js';
import { t, terms } from '../i18n/i18n.js';
import { parsePoints, useDrawing } from '../map/drawing.js';
import { Legend } from '../map/legend.js';
import { fit, MapView, viewBox } from '../map/map-view.js';
import { homePoints, stationShapes } from '../map/scenery.js';
import { state } from '../store.js';
import { DialogButton } from '../ui/dialog.js';
import { Form } from '../ui/form.js';
import { choice, tag } from '../ui/parts.js';
import { Problem } from '../ui/problem.js';
import { Side } from '../ui/side.js';
import { useData } from '../ui/use-data.js';
import { parameter } from '../url.js';
import { coverageKey, paintCoverage } from './coverage-layer.js';
import { useNextStation } from './next-station.js';
import { usePathProfile } from './path-profile.js';
import { ask, cautions, chosenFits, environmentField, numberFields } from './shared.js';

/** @typedef {{ stations: Circle[], routeKm: number, gaps: { fromKm: number, toKm: number, line: Point[] }[] }} Coverage */
/** @typedef {{ preset: string, aircraftHeightM: number, antennaHeightM: number, environment: string }} Inputs */

/** The server takes 200, and some may be trial ones. */
const MOST_ENROLLED = 150;
const HOME_M = 30_000;

export function CoverageTool() {
  const map = useRef(/** @type {L.Map | undefined} */ (undefined));
  const [inputs, setInputs] = useState({
    preset: 'uhf',
    aircraftHeightM: 100,
    antennaHeightM: 10,
    environment: 'suburban',
  });
  const [placing, setPlacing] = useState('route');
  const [bbox, setBbox] = useState('');
  const route = useDrawing(false);
  const trial = useDrawing(false);
  const drawing = placing === 'station' ? trial : route;
  const { sites, network } = networkOf(inputs, trial.points, bbox);
  const waypoints = route.points.map(({ lat, lon }) => [lat, lon]);

  /** @type {{ data?: Coverage, error?: unknown }} */
  const { data, error } = useData(
    () => ask('coverage', { ...network, route: waypoints }),
    [network, waypoints],
  );
  const fitted = useRef('');
  useEffect(() => {
    if (data && fitted.current !== (fitted.current = inputs.preset)) {
      fit(map.current, reachNearHome(data.stations), 0.04);
    }
    setBbox((fitted.current && viewBox(map.current)) || '');
  }, [data, parameter('at')]);
  /** @type {{ data?: Cells, error?: unknown }} */
  const cells = useData(async () => (bbox ? ask('map', { ...network, bbox }) : undefined), [network, bbox]);
  const lastCells = useRef(cells.data);
  lastCells.current = cells.error ? undefined : (cells.data ?? lastCells.current);
  const path = usePathProfile(network, sites);
  const next = useNextStation(
    { ...network, route: waypoints, antennaHeightM: inputs.antennaHeightM },
    () => viewBox(map.current),
    trial.add,
  );

  const shapes = [
    {
      paint: (/** @type {Surface} */ surface) =>
        paintCoverage(surface, lastCells.current, data?.stations ?? []),
    },
    ...stationShapes(),
    ...trial.points.map((centre) => ({ centre, marker: 'mast', colour: 'crewed', label: t('trialStation') })),
    ...route.shapes,
    ...(data?.gaps ?? []).map(({ line }) => ({ line, colour: 'danger', bold: true, label: t('gap') })),
    ...path.shapes,
    ...next.shapes,
  ];
  const fields = [
    { name: 'preset', label: t('field.preset'), type: 'select', options: terms('preset') },
    ...numberFields({ aircraftHeightM: 100, antennaHeightM: 10 }),
    environmentField(),
  ];
  const clicks = [
    ['route', t('routePoint')],
    ['station', t('trialStation')],
    ['path', t('pathProfile')],
  ];
  return html`<div class="split">
    <${MapView} handle=${map} shapes=${shapes} onClick=${placing === 'path' ? path.show : drawing.add}><${Legend}>${coverageKey()}<//><//>
    <${Side}>
      <div class="padded stack">
        ${choice(t('clickPlaces'), placing, clicks, setPlacing)}
        <${Problem} error=${error ?? cells.error} />
        ${placing === 'path' && path.panel}
        ${data && summary(data)}
        <div class="row">
          <${DialogButton} label=${t('points')} action=${t('save')} fields=${[{ ...drawing.field, optional: true }]} submit=${async (/** @type {{ points: string[] }} */ { points }) => drawing.set(parsePoints(points))} />
          ${drawing.undoButton} ${next.button}
        </div>
        ${next.panel}
        <p><strong>${caveat(lastCells.current)}</strong></p>
        <${Form} fields=${fields} action=${t('calculate')} submit=${setInputs} />
      </div>
    <//>
  </div>`;
}

/**
 * The stations that count, and the question's parameters for them. One that has never connected
 * hears nothing. One with a chosen fit brings its own offset and environment, for 400 MHz.
 *
 * @param {Inputs} inputs @param {Point[]} trials @param {string} bbox
 */
function networkOf({ antennaHeightM, ...common }, trials, bbox) {
  const [west, south, east, north] = bbox.split(',').map(Number);
  const middle = bbox ? { lat: (south + north) / 2, lon: (west + east) / 2 } : homePoints()[0];
  const working = state.stations.filter((station) => !station.waiting);
  const nearest = new Set(
    working
      .toSorted((a, b) => relative(middle, a).distanceM - relative(middle, b).distanceM)
      .slice(0, MOST_ENROLLED),
  );
  const sites = [
    ...working.filter((station) => nearest.has(station)),
    ...trials.map((at) => ({ ...at, id: '', name: t('trialStation'), antennaHeightM })),
  ];
  const stations = sites.map((site) => {
    const chosen = common.preset === 'uhf' ? chosenFits.get(site.id) : undefined;
    return [
      site.lat,
      site.lon,
      site.antennaHeightM,
      ...(chosen ? [chosen.offsetDb, chosen.environment] : []),
    ];
  });
  return { sites, network: { ...common, stations } };
}

/** The edges of what is heard round the viewer's own area. @param {Circle[]} circles */
function reachNearHome(circles) {
  const home = homePoints();
  return circles
    .filter((circle) => home.some((at) => relative(at, circle).distanceM < HOME_M))
    .flatMap((circle) =>
      [0, 90, 180, 270].map((bearingDeg) => moved(circle, bearingDeg, circle.rangeKm * 1000)),
    );
}

/** @param {Cells | undefined} cells */
function caveat(cells) {
  const known = cells?.knownGroundShare ?? 0;
  return known === 0
    ? t('noTerrain')
    : known < 0.995
      ? t('someTerrain', { percent: Math.floor(100 * known) })
      : t('withTerrain');
}

/** @param {Coverage} coverage */
function summary({ stations, routeKm, gaps }) {
  const waiting = state.stations.filter((station) => station.waiting).length;
  return html`<div class="stack gaps" role="status">
    ${
      routeKm === 0
        ? html`<p class="muted">${t('drawRouteHint')}</p>`
        : html`<p>${t('routeLength', { km: routeKm.toFixed(1) })} ${tag(t(gaps.length > 0 ? 'hasGaps' : 'noGaps'), gaps.length === 0)}</p>`
    }
    ${gaps.map((gap) => html`<p>${t('gap')}: ${measure(gap.fromKm, '', 2)} – ${measure(gap.toKm, ' km', 2)}</p>`)}
    ${chosenFits.size > 0 && html`<p class="muted">${t('fitsInUse', { n: chosenFits.size })}</p>`}
    ${waiting > 0 && html`<p class="muted">${t('waitingLeftOut', { n: waiting })}</p>`}
    <p class="muted">${cautions(stations.flatMap((station) => station.warnings))}</p>
  </div>`;
}
