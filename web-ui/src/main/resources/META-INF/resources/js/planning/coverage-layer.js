/** @import { Point } from '../types.js' */
/** @import { Surface } from '../map/canvas-layer.js' */
import { moved } from '../geo.js';
import { html } from '../html.js';
import { t } from '../i18n/i18n.js';

/** @typedef {Point & { rangeKm: number, warnings: string[] }} Circle */
/** @typedef {{ bbox: number[], knownGroundShare: number, rows: string[] }} Cells */

/** For each of the server's letters, a colour and its strength. @type {Record<string, [string, number]>} */
const INKS = {
  1: ['good', 0.14],
  2: ['good', 0.32],
  a: ['good', 0.14],
  b: ['good', 0.32],
  x: ['danger', 0.3],
};

/** @type {(surface: Surface, cells: Cells | undefined, circles: Circle[]) => void} */
export function paintCoverage({ pen, at, colour }, cells, circles) {
  const [west, south, east, north] = cells?.bbox ?? [];
  cells?.rows.forEach((row, down, { length }) => {
    /** On whole pixels, or the rows would show seams. @type {(across: number, below: number) => number[]} */
    const corner = (across, below) => {
      const { x, y } = at(
        north - ((north - south) * below) / length,
        west + ((east - west) * across) / row.length,
      );
      return [Math.round(x), Math.round(y)];
    };
    for (const { 0: run, index } of row.matchAll(/([^.])\1*/g)) {
      const [left, top] = corner(index, down);
      const [right, bottom] = corner(index + run.length, down + 1);
      pen.fillStyle = colour(INKS[run[0]][0]);
      pen.globalAlpha = INKS[run[0]][1];
      pen.fillRect(left, top, right - left, bottom - top);
    }
  });
  Object.assign(pen, { strokeStyle: colour('good'), globalAlpha: 0.5, lineWidth: 1 });
  for (const circle of circles) {
    const { x, y } = at(circle.lat, circle.lon);
    pen.beginPath();
    pen.arc(
      x,
      y,
      Math.max(0, y - at(moved(circle, 0, circle.rangeKm * 1000).lat, circle.lon).y),
      0,
      2 * Math.PI,
    );
    pen.stroke();
  }
}

export const coverageKey = () =>
  /** @type {const} */ ([
    ['heardByNone', 'depth-0'],
    ['inShadow', 'shadow'],
    ['heardByOne', 'depth-1'],
    ['heardByTwo', 'depth-2'],
  ]).map(([key, style]) => html`<span><i class="swatch ${style}"></i>${t(key)}</span>`);
