/** @import { Named, Point } from '../types.js' */
/** @import { Relation } from '../tracks.js' */
/** @import { Surface } from './canvas-layer.js' */
import { speed } from '../format.js';
import { radians } from '../geo.js';
import { heightText, label, relation } from '../tracks.js';
import { caption, FONT } from './canvas-layer.js';
import { BADGES, inks, outline } from './icons.js';

/**
 * An aircraft as it is to be drawn now.
 *
 * @typedef {object} Blip
 * @property {Named & { altMslM?: number, heightAboveTakeoffM?: number, speedMps?: number, courseDeg?: number }} track
 * @property {Point} at
 * @property {boolean} [faint] landed or stale
 * @property {boolean} [crossed]
 * @property {boolean} [selected]
 * @property {boolean} [alarmed]
 * @property {string} [note] in place of its height and speed
 */

/** With more on the screen than this, icons are small and only the nearest to matter are named. */
const CROWD = 150;
const MOST_LABELS = 60;
const CROSS = new Path2D('M-12-12L12 12M12-12L-12 12');

/** @type {Map<string, HTMLCanvasElement>} */
const sprites = new Map();

/**
 * Copying a ready picture is many times quicker than filling a path.
 *
 * @type {(surface: Surface, kind: string, whose: Relation, courseDeg: number, size: number) => HTMLCanvasElement}
 */
function sprite({ colour }, kind, whose, courseDeg, size) {
  const heading = (Math.round(courseDeg / 5) * 5) % 360;
  const key = `${kind} ${whose} ${heading} ${size} ${devicePixelRatio} ${colour('surface')}`;
  let canvas = sprites.get(key);
  if (!canvas) {
    canvas = document.createElement('canvas');
    canvas.width = canvas.height = size * devicePixelRatio;
    const pen = /** @type {CanvasRenderingContext2D} */ (
      canvas.getContext('2d', { willReadFrequently: true })
    );
    pen.setTransform(canvas.width / 38, 0, 0, canvas.width / 38, canvas.width / 2, canvas.width / 2);
    pen.lineJoin = 'round';
    Object.assign(pen, {
      fillStyle: colour(inks(whose).badge),
      strokeStyle: colour(whose === 'own' ? 'surface' : whose),
      lineWidth: 1.5,
    });
    pen.fill(new Path2D(BADGES[whose]));
    pen.stroke(new Path2D(BADGES[whose]));
    pen.rotate(radians(heading));
    if (whose === 'anonymous') {
      Object.assign(pen, { strokeStyle: colour('surface'), lineWidth: 4 });
      pen.stroke(new Path2D(outline(kind)));
    } else {
      pen.scale(0.85, 0.85);
    }
    pen.fillStyle = colour(inks(whose).icon);
    pen.fill(new Path2D(outline(kind)));
    sprites.set(key, canvas);
  }
  return canvas;
}

/**
 * @param {Surface} surface
 * @param {Blip[]} blips
 * @returns {{ id: string, x: number, y: number }[]} where those on the screen were drawn
 */
export function paintAircraft(surface, blips) {
  const { pen, size, at } = surface;
  const shown = blips
    .map((blip) => ({ blip, id: blip.track.id, ...at(blip.at.lat, blip.at.lon) }))
    .filter(({ x, y }) => x > -20 && y > -20 && x < size.x + 20 && y < size.y + 20);
  const crowded = shown.length > CROWD;
  const side = crowded ? 20 : 36;
  for (const { blip, x, y } of shown) {
    pen.globalAlpha = blip.faint ? 0.5 : 1;
    const picture = sprite(surface, blip.track.kind, relation(blip.track), blip.track.courseDeg ?? 0, side);
    // Whole pixels need no resampling.
    pen.drawImage(
      picture,
      crowded ? Math.round(x - side / 2) : x - side / 2,
      crowded ? Math.round(y - side / 2) : y - side / 2,
      side,
      side,
    );
    pen.globalAlpha = 1;
    if (blip.crossed || blip.selected || blip.alarmed) {
      paintMarks(surface, blip, x, y, side / 36);
    }
  }
  const urgent = shown.filter(({ blip }) => blip.selected || blip.alarmed);
  paintLabels(surface, crowded ? urgent : [...urgent, ...shown], side / 2 + 6);
  return shown;
}

/** @type {(surface: Surface, blip: Blip, x: number, y: number, scale: number) => void} */
function paintMarks({ pen, colour }, blip, x, y, scale) {
  pen.save();
  pen.translate(x, y);
  pen.scale(scale, scale);
  pen.lineWidth = 3;
  pen.strokeStyle = colour(blip.alarmed || blip.crossed ? 'danger' : 'accent');
  if (blip.crossed) {
    pen.stroke(CROSS);
  }
  if (blip.selected || blip.alarmed) {
    pen.setLineDash(blip.selected ? [] : [6, 4]);
    pen.beginPath();
    pen.arc(0, 0, 21, 0, 2 * Math.PI);
    pen.stroke();
  }
  pen.restore();
}

/**
 * A label that would cover an earlier one is left out.
 *
 * @param {Surface} surface
 * @param {{ blip: Blip, x: number, y: number }[]} shown
 * @param {number} gap
 */
function paintLabels(surface, shown, gap) {
  /** @type {{ x: number, y: number }[]} */
  const taken = [];
  for (const { blip, x, y } of shown) {
    if (
      taken.length < MOST_LABELS &&
      taken.every((other) => Math.abs(other.x - x) > 110 || Math.abs(other.y - y) > 28)
    ) {
      taken.push({ x, y });
      surface.pen.font = `600 ${FONT}`;
      caption(surface, label(blip.track).slice(0, 24), x + gap, y - 2, relation(blip.track));
      surface.pen.font = FONT;
      caption(
        surface,
        blip.note ?? `${heightText(blip.track)}  ${speed(blip.track.speedMps)}`,
        x + gap,
        y + 12,
        'text',
      );
    }
  }
}
