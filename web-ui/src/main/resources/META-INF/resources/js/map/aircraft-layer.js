/** @import { Heights, Named, Point } from '../types.js' */
/** @import { Relation } from '../tracks.js' */
/** @import { Surface } from './canvas-layer.js' */
import { speed } from '../format.js';
import { radians } from '../geo.js';
import { heightText, label, relation } from '../tracks.js';
import { caption, FONT } from './canvas-layer.js';
import { BADGES, inks, outline } from './icons.js';
import { freePlace } from './label-places.js';

/**
 * An aircraft as it is to be drawn now.
 *
 * @typedef {object} Blip
 * @property {Named & Heights & { speedMps?: number, courseDeg?: number }} track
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
  const urgent = [
    ...shown.filter(({ blip }) => blip.selected),
    ...shown.filter(({ blip }) => blip.alarmed && !blip.selected),
  ];
  paintLabels(surface, crowded ? urgent : [...new Set([...urgent, ...shown])], shown, side);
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
 * A label goes where it covers no aircraft and no earlier label. With no such place it is left out,
 * but the selected one's is tried further off, on a line.
 *
 * @param {Surface} surface @param {{ blip: Blip, x: number, y: number }[]} named
 * @param {{ x: number, y: number }[]} all @param {number} side of an icon
 */
function paintLabels(surface, named, all, side) {
  const { pen, size, colour } = surface;
  const taken =
    named.length === 0
      ? []
      : all.map(({ x, y }) => ({ left: x - side / 2, top: y - side / 2, width: side, height: side }));
  for (const { blip, x, y } of named.slice(0, MOST_LABELS)) {
    const name = label(blip.track).slice(0, 24);
    const note = blip.note ?? `${heightText(blip.track)}  ${speed(blip.track.speedMps)}`;
    pen.font = `600 ${FONT}`;
    const box = {
      x,
      y,
      width: Math.max(pen.measureText(name).width, pen.measureText(note).width),
      height: 28,
    };
    const near = freePlace(box, side / 2 + 6, taken, size);
    const place =
      near ??
      (blip.selected ? [2, 3, 4].map((n) => freePlace(box, n * side, taken, size)).find(Boolean) : undefined);
    if (place) {
      taken.push(place);
      if (!near) {
        Object.assign(pen, { strokeStyle: colour('accent'), lineWidth: 1 });
        pen.stroke(
          new Path2D(
            `M${x} ${y}L${Math.max(place.left, Math.min(x, place.left + box.width))} ${Math.max(place.top, Math.min(y, place.top + box.height))}`,
          ),
        );
      }
      caption(surface, name, place.left, place.top + 12, relation(blip.track));
      pen.font = FONT;
      caption(surface, note, place.left, place.top + 26, 'text');
    }
  }
}
