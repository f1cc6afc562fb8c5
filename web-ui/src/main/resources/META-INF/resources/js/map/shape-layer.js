/** @import { AboveGround, Point } from '../types.js' */
/** @import { Surface } from './canvas-layer.js' */
import { moved } from '../geo.js';
import { caption, FONT } from './canvas-layer.js';
import { paintTrail } from './height-trail.js';
import { overlap } from './label-places.js';

/**
 * Something to draw under the aircraft. Give one of `rings`, `line`, `centre` and `paint`.
 *
 * @typedef {object} Shape
 * @property {Point[][]} [rings] an area
 * @property {(Point & AboveGround)[]} [line]
 * @property {Point} [centre] of a circle, or without a radius of a marker
 * @property {number} [radiusM]
 * @property {number} [widthM] of a corridor around the line
 * @property {'dot' | 'mast' | 'site' | 'pin'} [marker]
 * @property {string} [colour]
 * @property {boolean} [byHeight] the line's points have heights, which colour it
 * @property {boolean} [dashed]
 * @property {boolean} [hollow]
 * @property {boolean} [bold]
 * @property {string} [label]
 * @property {(surface: Surface) => void} [paint]
 */

/** @typedef {import('./label-places.js').Rect & { text: string, colour: string }} Label */

const MARKERS = {
  dot: new Path2D('M-3 0a3 3 0 1 1 6 0a3 3 0 1 1-6 0'),
  mast: new Path2D('M-5 8L0-3L5 8M-3 4h6M-4-7a5 5 0 0 0 0 7M4-7a5 5 0 0 1 0 7'),
  pin: new Path2D('M0 0C-3-6-7-9-7-14a7 7 0 0 1 14 0C7-9 3-6 0 0z'),
  site: new Path2D('M-6 6v-7l6-5 6 5v7z'),
};

/**
 * @param {Surface} surface
 * @param {Shape[]} shapes
 */
export function paintShapes(surface, shapes) {
  const { pen, colour } = surface;
  /** @type {Label[]} */
  const labels = [];
  for (const shape of shapes) {
    pen.save();
    pen.strokeStyle = pen.fillStyle = colour(shape.colour ?? 'text');
    pen.lineWidth = shape.bold ? 3.5 : 1.5;
    pen.lineJoin = pen.lineCap = 'round';
    if (shape.paint) {
      shape.paint(surface);
    } else if (shape.byHeight) {
      paintTrail(surface, shape.line ?? [], shape.colour ?? 'text');
    } else if (shape.centre && shape.radiusM === undefined) {
      paintMarker(surface, shape, shape.centre);
    } else {
      paintPath(surface, shape);
    }
    pen.restore();
    const label = labelOf(surface, shape);
    if (label) {
      labels[shape.bold ? 'unshift' : 'push'](label);
    }
  }
  writeLabels(surface, labels);
}

/**
 * @param {Surface} surface
 * @param {Shape} shape
 */
function paintPath(surface, shape) {
  const { pen, at } = surface;
  const start = shape.centre ?? shape.line?.[0] ?? shape.rings?.[0]?.[0];
  if (!start) {
    return;
  }
  const origin = at(start.lat, start.lon);
  const pixels = (/** @type {number} */ metres) => origin.y - at(moved(start, 0, metres).lat, start.lon).y;
  pen.beginPath();
  if (shape.radiusM !== undefined) {
    pen.arc(origin.x, origin.y, Math.max(3, pixels(shape.radiusM)), 0, 2 * Math.PI);
  }
  for (const points of shape.rings ?? [shape.line ?? []]) {
    points.forEach((point, i) => {
      const { x, y } = at(point.lat, point.lon);
      pen[i === 0 ? 'moveTo' : 'lineTo'](x, y);
    });
    if (shape.rings) {
      pen.closePath();
    }
  }
  pen.save();
  pen.globalAlpha = shape.bold ? 0.22 : 0.12;
  if (shape.widthM) {
    pen.lineWidth = pixels(shape.widthM);
    pen.stroke();
  } else if (!shape.line && !shape.hollow) {
    pen.fill('evenodd');
  }
  pen.restore();
  pen.setLineDash(shape.dashed ? [7, 6] : []);
  pen.stroke();
  pen.setLineDash([]);
}

/**
 * @param {Surface} surface
 * @param {Shape} shape
 * @param {Point} centre
 */
function paintMarker(surface, shape, centre) {
  const { pen, at, colour } = surface;
  const { x, y } = at(centre.lat, centre.lon);
  const path = MARKERS[shape.marker ?? 'dot'];
  pen.translate(x, y);
  pen.save();
  pen.strokeStyle = colour('surface');
  pen.lineWidth += 3.5;
  pen.stroke(path);
  pen.restore();
  pen.stroke(path);
}

/** Under its marker, or its first point. @param {Surface} surface @param {Shape} shape @returns {Label | undefined} */
export function labelOf({ pen, at }, { label, colour, centre, radiusM, line, rings }) {
  const start = centre ?? line?.[0] ?? rings?.[0]?.[0];
  if (!label || !start) {
    return undefined;
  }
  const { x, y } = at(start.lat, start.lon);
  pen.save();
  pen.font = FONT;
  const { width } = pen.measureText(label);
  pen.restore();
  const top = y + (centre && radiusM === undefined ? 11 : 2);
  return { text: label, colour: colour ?? 'muted', left: x - width / 2, top, width, height: 14 };
}

/** One that would cover an earlier one is left out. @param {Surface} surface @param {Label[]} labels */
function writeLabels(surface, labels) {
  const screen = { left: 0, top: 0, width: surface.size.x, height: surface.size.y };
  /** @type {Label[]} */
  const written = [];
  surface.pen.save();
  Object.assign(surface.pen, { font: FONT, textAlign: 'center' });
  for (const label of labels) {
    if (overlap(label, screen) && !written.some((other) => overlap(label, other))) {
      written.push(label);
      caption(surface, label.text, label.left + label.width / 2, label.top + 12, label.colour);
    }
  }
  surface.pen.restore();
}
