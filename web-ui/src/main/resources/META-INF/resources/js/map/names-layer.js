/** @import * as L from 'leaflet' */
/** @import { Geometry, Point } from '../types.js' */
/** @import { Surface } from './canvas-layer.js' */
/** @import { Shape } from './shape-layer.js' */
import { request } from '../api.js';
import { rings } from '../geo.js';
import { t } from '../i18n/i18n.js';
import { state } from '../store.js';
import { addCanvasLayer, caption, FONT } from './canvas-layer.js';
import { overlap } from './label-places.js';
import { labelOf } from './shape-layer.js';

/** @typedef {Point & { name: string, town: boolean }} Name */

/** The server is asked by a grid no finer than about 13 km, so it cannot tell where a user stands. */
const FINEST_GRID_DEG = 0.125;
const LEAST_ZOOM_FOR_POINTS = 11;
const MOST_NAMES = 90;
const RETRY_MS = 5000;

/**
 * Towns, and the places and boundaries that users have loaded. They lie over the kept maps, and
 * under any map from the internet.
 *
 * @param {L.Map} map
 * @param {() => Shape[]} shapes whose markers and labels the names give way to
 */
export function addNamesLayer(map, shapes) {
  /** @type {{ names: Name[], outlines: Point[][] }} */
  let known = { names: [], outlines: [] };
  let asked = '';
  const repaint = addCanvasLayer(map, 'names', 180, (surface) => {
    paintOutlines(surface, known.outlines);
    const drawn = paintNames(surface, known.names, shapes());
    Object.assign(surface.pen.canvas, { role: 'img', ariaLabel: `${t('placesOnMap')}: ${drawn.join(', ')}` });
  });
  map.attributionControl.addAttribution('GeoNames');

  async function load() {
    const bbox = gridBox(map.getBounds());
    const key = `${bbox} ${state.placeListChanges}`;
    if (asked !== key) {
      asked = key;
      /** @type {{ names: Name[], outlines: Geometry[] } | undefined} */
      const answer = await request(`/gazetteer/map?bbox=${bbox}`).catch(() => undefined);
      if (!answer) {
        setTimeout(() => asked === key && (asked = ''), RETRY_MS);
      } else if (asked === key) {
        known = { names: answer.names, outlines: answer.outlines.flatMap(rings) };
        repaint();
      }
    }
  }

  map.on('moveend', load);
  return { load, repaint };
}

/** @param {L.LatLngBounds} view */
function gridBox(view) {
  const span = Math.max(view.getEast() - view.getWest(), view.getNorth() - view.getSouth());
  const step = Math.max(FINEST_GRID_DEG, 2 ** Math.floor(Math.log2(span) - 1));
  /** @type {(value: number, round: (n: number) => number, most: number) => number} */
  const edge = (value, round, most) => Math.max(-most, Math.min(most, round(value / step) * step));
  return [
    edge(view.getWest(), Math.floor, 180),
    edge(view.getSouth(), Math.floor, 90),
    edge(view.getEast(), Math.ceil, 180),
    edge(view.getNorth(), Math.ceil, 90),
  ].join();
}

/** @param {Surface} surface @param {Point[][]} outlines */
function paintOutlines({ pen, at, colour }, outlines) {
  pen.beginPath();
  for (const ring of outlines) {
    ring.forEach(({ lat, lon }, i) => {
      const { x, y } = at(lat, lon);
      pen[i === 0 ? 'moveTo' : 'lineTo'](x, y);
    });
  }
  Object.assign(pen, { strokeStyle: colour('boundary'), lineWidth: 1 });
  pen.stroke();
}

/** Returns those that found room. @param {Surface} surface @param {Name[]} names @param {Shape[]} shapes */
function paintNames(surface, names, shapes) {
  const { pen, map, size, at, colour } = surface;
  const zoom = map.getZoom();
  /** @type {import('./label-places.js').Rect[]} */
  const taken = shapes
    .flatMap((shape) => (shape.marker && labelOf(surface, shape)) || [])
    .map((label) => ({ ...label, top: label.top - 20, height: label.height + 20 }));
  const drawn = [];
  pen.textAlign = 'center';
  for (const { name, lat, lon, town } of names) {
    const { x, y } = at(lat, lon);
    if (
      drawn.length < MOST_NAMES &&
      x > 0 &&
      y > 0 &&
      x < size.x &&
      y < size.y &&
      (town || zoom >= LEAST_ZOOM_FOR_POINTS)
    ) {
      const text = name.slice(0, 20);
      const width = text.length * 12 + 16;
      const place = { left: x - width / 2, top: y - 24, width, height: 32 };
      if (!taken.some((other) => overlap(place, other))) {
        taken.push(place);
        drawn.push(name);
        pen.font = town ? `600 ${FONT}` : FONT;
        caption(surface, text, x, y - 6, 'muted');
        pen.fillStyle = colour('muted');
        pen.fillRect(x - 2, y - 2, town ? 0 : 4, 4);
      }
    }
  }
  return drawn;
}
