/** @import { AboveGround, Point, Replay } from '../types.js' */
/** @import { Surface } from './canvas-layer.js' */
import { html } from '../html.js';
import { t } from '../i18n/i18n.js';
import { stretches } from './stretches.js';

/** Where each colour begins, above the ground. The last is Japan's usual limit. */
const FLOORS_M = [0, 50, 100, 150];

/** @typedef {Point & AboveGround & { timeMs?: number }} TrailPoint */

/** @param {Replay} replay @returns {TrailPoint[]} */
export function pathOf({ fixes, heights }, from = 0, to = fixes.length) {
  return fixes
    .slice(from, to)
    .map(([timeMs, lat, lon], i) => ({ timeMs, lat, lon, heightAglM: heights[from + i][0] ?? undefined }));
}

/**
 * A line in the colours of its heights. Where none is known, it has the colour given. It breaks at a gap.
 *
 * @param {Surface} surface @param {TrailPoint[]} line @param {string} otherwise
 */
export function paintTrail(surface, line, otherwise) {
  surface.pen.lineWidth += 1;
  stretches(line).forEach((part) => paintStretch(surface, part, otherwise));
}

/** @param {Surface} surface @param {TrailPoint[]} line @param {string} otherwise */
function paintStretch({ pen, at, colour }, line, otherwise) {
  let ink = '';
  pen.beginPath();
  for (const { lat, lon, heightAglM } of line) {
    const { x, y } = at(lat, lon);
    const next =
      heightAglM === undefined
        ? otherwise
        : `height-${FLOORS_M.findLastIndex((floorM) => Math.max(0, heightAglM) >= floorM)}`;
    pen.lineTo(x, y);
    if (next !== ink) {
      pen.stroke();
      pen.strokeStyle = colour((ink = next));
      pen.beginPath();
      pen.moveTo(x, y);
    }
  }
  pen.stroke();
}

export const heightKey = () =>
  html`<span>${t('trailHeight')}${FLOORS_M.map((floorM, band) => html`<i class="swatch height-${band}"></i>${floorM}–`)} m</span>`;
