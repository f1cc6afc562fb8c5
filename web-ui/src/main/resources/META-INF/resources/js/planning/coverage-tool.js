/** @import { Point } from '../types.js' */
/** @import { Surface } from '../map/canvas-layer.js' */
import { useState } from 'preact/hooks';
import { measure } from '../format.js';
import { moved } from '../geo.js';
import { html } from '../html.js';
import { t } from '../i18n/i18n.js';
import { parsePoints, useDrawing } from '../map/drawing.js';
import { MapView } from '../map/map-view.js';
import { stationShapes } from '../map/scenery.js';
import { state } from '../store.js';
import { DialogButton } from '../ui/dialog.js';
import { Form } from '../ui/form.js';
import { choice, tag } from '../ui/parts.js';
import { Problem } from '../ui/problem.js';
import { useData } from '../ui/use-data.js';
import { ask, cautions, chosenFits, environmentField, numberFields } from './shared.js';

/** @typedef {Point & { rangeKm: number, warnings: string[] }} Circle */
/** @typedef {{ stations: Circle[], routeKm: number, gaps: { fromKm: number, toKm: number, line: Point[] }[] }} Coverage */

export function CoverageTool() {
  const [inputs, setInputs] = useState({ aircraftHeightM: 100, antennaHeightM: 10, environment: 'suburban' });
  const [placing, setPlacing] = useState('route');
  const route = useDrawing(false);
  const trial = useDrawing(false);
  const drawing = placing === 'route' ? route : trial;
  /** @type {{ data?: Coverage, error?: unknown }} */
  const { data, error } = useData(
    () => cover(inputs, trial.points, route.points),
    [inputs, trial.points, route.points, state.stations.length],
  );

  const shapes = [
    { paint: (/** @type {Surface} */ surface) => paintCoverage(surface, data?.stations ?? []) },
    ...stationShapes(),
    ...trial.points.map((centre) => ({ centre, marker: 'mast', colour: 'crewed', label: t('trialStation') })),
    ...route.shapes,
    ...(data?.gaps ?? []).map(({ line }) => ({ line, colour: 'danger', bold: true, label: t('gap') })),
  ];
  const fields = [...numberFields({ aircraftHeightM: 100, antennaHeightM: 10 }), environmentField()];
  return html`<div class="split">
    <${MapView} shapes=${shapes} onClick=${drawing.add}>
      <p class="card over-map legend row">
        ${['heardByNone', 'heardByOne', 'heardByTwo'].map((key, depth) => html`<span><i class="swatch depth-${depth}"></i>${t(/** @type {'heardByOne'} */ (key))}</span>`)}
      </p>
    <//>
    <aside class="side">
      <div class="padded stack">
        <p><strong>${t('noTerrain')}</strong></p>
        <${Form} fields=${fields} action=${t('calculate')} submit=${setInputs} />
        ${choice(
          t('clickPlaces'),
          placing,
          [
            ['route', t('routePoint')],
            ['station', t('trialStation')],
          ],
          setPlacing,
        )}
        <div class="row">
          <${DialogButton} label=${t('points')} action=${t('save')} fields=${[{ ...drawing.field, optional: true }]}
            submit=${async (/** @type {{ points: string[] }} */ { points }) => drawing.set(parsePoints(points))} />
          ${drawing.undoButton}
        </div>
        <${Problem} error=${error} />
        ${data && summary(data)}
      </div>
    </aside>
  </div>`;
}

/**
 * A station with a chosen fit brings its own offset and environment.
 *
 * @param {{ aircraftHeightM: number, antennaHeightM: number, environment: string }} inputs
 * @param {Point[]} trials
 * @param {Point[]} route
 */
function cover({ antennaHeightM, ...common }, trials, route) {
  const enrolled = state.stations.map((station) => {
    const fit = chosenFits.get(station.id);
    return [
      station.lat,
      station.lon,
      station.antennaHeightM,
      fit?.offsetDb ?? 0,
      ...(fit ? [fit.environment] : []),
    ];
  });
  return ask('coverage', {
    ...common,
    stations: [...enrolled, ...trials.map(({ lat, lon }) => [lat, lon, antennaHeightM])],
    route: route.map(({ lat, lon }) => [lat, lon]),
  });
}

/** @param {Coverage} coverage */
function summary({ stations, routeKm, gaps }) {
  return html`<div class="stack gaps" role="status">
    ${
      routeKm === 0
        ? html`<p class="muted">${t('drawRouteHint')}</p>`
        : html`<p>${t('routeLength', { km: routeKm.toFixed(1) })} ${tag(t(gaps.length > 0 ? 'hasGaps' : 'noGaps'), gaps.length === 0)}</p>`
    }
    ${gaps.map((gap) => html`<p>${t('gap')}: ${measure(gap.fromKm, '', 2)} – ${measure(gap.toKm, ' km', 2)}</p>`)}
    ${chosenFits.size > 0 && html`<p class="muted">${t('fitsInUse', { n: chosenFits.size })}</p>`}
    <p class="muted">${cautions(stations.flatMap((station) => station.warnings))}</p>
  </div>`;
}

/** @type {(surface: Surface, circles: Circle[]) => void} */
function paintCoverage({ pen, at, colour }, circles) {
  const discs = circles.map((circle) => {
    const { x, y } = at(circle.lat, circle.lon);
    return { x, y, r: y - at(moved(circle, 0, circle.rangeKm * 1000).lat, circle.lon).y };
  });
  /** @param {typeof discs} some */
  const union = (some) => {
    const path = new Path2D();
    for (const { x, y, r } of some) {
      path.moveTo(x + r, y);
      path.arc(x, y, r, 0, 2 * Math.PI);
    }
    return path;
  };
  pen.fillStyle = pen.strokeStyle = colour('good');
  // The overlaps are painted solid and then thinned together, so three stations look like two.
  discs.forEach((disc, i) => {
    pen.save();
    pen.clip(union([disc]));
    pen.fill(union(discs.slice(0, i)));
    pen.restore();
  });
  pen.save();
  pen.globalCompositeOperation = 'destination-in';
  pen.globalAlpha = 0.2;
  pen.fill(union(discs));
  pen.restore();
  pen.globalAlpha = 0.14;
  pen.fill(union(discs));
  pen.globalAlpha = 0.5;
  pen.lineWidth = 1;
  pen.stroke(union(discs));
}
