/** @import * as L from 'leaflet' */
import { state } from '../store.js';
import { addCanvasLayer, caption, FONT } from './canvas-layer.js';

const MAST = new Path2D('M-5 8L0-3L5 8M-3 4h6M-4-7a5 5 0 0 0 0 7M4-7a5 5 0 0 1 0 7');

/** @param {L.Map} map */
export function addStationLayer(map) {
  return addCanvasLayer(map, 'stations', 450, (surface) => {
    const { pen, at, colour } = surface;
    pen.font = FONT;
    pen.textAlign = 'center';
    pen.lineCap = 'round';
    for (const station of state.stations) {
      const { x, y } = at(station.lat, station.lon);
      pen.translate(x, y);
      pen.strokeStyle = colour('surface');
      pen.lineWidth = 5;
      pen.stroke(MAST);
      pen.strokeStyle = colour('text');
      pen.lineWidth = 1.5;
      pen.stroke(MAST);
      caption(surface, station.name, 0, 23, 'text');
      pen.translate(-x, -y);
    }
  });
}
