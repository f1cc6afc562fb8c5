/** @import * as L from 'leaflet' */
/** @import { Track } from '../types.js' */
/** @import { Surface } from './canvas-layer.js' */
import { measure, speed } from '../format.js';
import { state, update } from '../store.js';
import { isStale, label, relation } from '../tracks.js';
import { addCanvasLayer, caption, FONT } from './canvas-layer.js';
import { outline } from './icons.js';

const PICK_RADIUS_PX = 22;
const CROSS = new Path2D('M-10-10L10 10M10-10L-10 10');

/** @param {L.Map} map */
export function addAircraftLayer(map) {
  /** @type {{ id: string, x: number, y: number }[]} */
  let drawn = [];
  map.on('click', ({ containerPoint }) => {
    const distance = (/** @type {{ x: number, y: number }} */ at) => containerPoint.distanceTo([at.x, at.y]);
    const near = drawn.filter((icon) => distance(icon) < PICK_RADIUS_PX);
    update({ selected: near.sort((a, b) => distance(a) - distance(b))[0]?.id });
  });
  return addCanvasLayer(map, 'aircraft', 600, (surface) => {
    drawn = [];
    for (const track of state.tracks.values()) {
      const { x, y } = surface.at(track.lat, track.lon);
      drawn.push({ id: track.id, x, y });
      surface.pen.save();
      surface.pen.translate(x, y);
      paint(surface, track);
      surface.pen.restore();
    }
  });
}

/**
 * @param {Surface} surface
 * @param {Track} track
 */
function paint(surface, track) {
  const { pen, colour } = surface;
  if (track.id === state.selected) {
    pen.beginPath();
    pen.arc(0, 0, 19, 0, 2 * Math.PI);
    pen.strokeStyle = colour('accent');
    pen.lineWidth = 2;
    pen.stroke();
  }
  pen.font = `600 ${FONT}`;
  caption(surface, label(track), 22, -2, relation(track));
  pen.font = FONT;
  caption(surface, `${measure(track.altMslM, ' m')}  ${speed(track.speedMps)}`, 22, 12, 'text');

  const shape = new Path2D(outline(track.kind));
  pen.save();
  pen.rotate(((track.courseDeg ?? 0) * Math.PI) / 180);
  pen.globalAlpha = isStale(track) || track.state === 'landed' ? 0.5 : 1;
  pen.stroke(shape);
  pen.fillStyle = colour(relation(track));
  pen.fill(shape);
  pen.restore();
  if (isStale(track)) {
    pen.strokeStyle = colour('danger');
    pen.stroke(CROSS);
  }
}
