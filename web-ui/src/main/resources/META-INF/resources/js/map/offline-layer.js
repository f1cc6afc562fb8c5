/** @import * as L from 'leaflet' */
/** @import { Surface } from './canvas-layer.js' */
import { addCanvasLayer, FONT } from './canvas-layer.js';

const GRID_STEPS_DEG = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 30];
const LEAST_GRID_GAP_PX = 110;

/** The corner that the zoom buttons take, where no label goes. */
const CONTROLS = { x: 44, y: 92 };

/**
 * A coastline and a grid beneath the tiles, which show wherever no tile has arrived.
 *
 * @param {L.Map} map
 */
export function addOfflineLayer(map) {
  /** @type {[number, number][][]} */
  let islands = [];
  const repaint = addCanvasLayer(map, 'offline', 150, (surface) => {
    paintLand(surface, islands);
    paintGrid(surface);
  });
  map.attributionControl.addAttribution('Natural Earth');
  fetch('/coastline.json')
    .then((response) => response.json())
    .then((rings) => (islands = rings))
    .then(repaint);
  return repaint;
}

/**
 * @param {Surface} surface
 * @param {[number, number][][]} islands
 */
function paintLand({ pen, at, colour }, islands) {
  pen.beginPath();
  for (const ring of islands) {
    ring.forEach(([lon, lat], i) => {
      const { x, y } = at(lat, lon);
      pen[i === 0 ? 'moveTo' : 'lineTo'](x, y);
    });
  }
  pen.fillStyle = colour('land');
  pen.fill();
}

/** @param {Surface} surface */
function paintGrid({ pen, map, size, at, colour }) {
  const view = map.getBounds();
  const degreesPerPx = (view.getEast() - view.getWest()) / size.x;
  const step = GRID_STEPS_DEG.find((deg) => deg / degreesPerPx >= LEAST_GRID_GAP_PX) ?? 90;
  const name = (/** @type {number} */ deg) => `${Number(deg.toFixed(3))}°`;
  pen.font = FONT;
  for (let lon = Math.ceil(view.getWest() / step) * step; lon < view.getEast(); lon += step) {
    const x = Math.round(at(0, lon).x);
    pen.fillStyle = colour('grid');
    pen.fillRect(x, 0, 1, size.y);
    pen.fillStyle = colour('muted');
    pen.fillText(x > CONTROLS.x ? name(lon) : '', x + 4, 14);
  }
  for (let lat = Math.ceil(view.getSouth() / step) * step; lat < view.getNorth(); lat += step) {
    const y = Math.round(at(lat, 0).y);
    pen.fillStyle = colour('grid');
    pen.fillRect(0, y, size.x, 1);
    pen.fillStyle = colour('muted');
    pen.fillText(y > CONTROLS.y && y < size.y - 24 ? name(lat) : '', 4, y - 4);
  }
}
