/** @import { AboveGround, Point, Replay } from '../types.js' */
/** @import { Surface } from './canvas-layer.js' */
import { html } from '../html.js';
import { t } from '../i18n/i18n.js';

/** Where each colour begins, above the ground. The last is Japan's usual limit. */
const FLOORS_M = [0, 50, 100, 150];

/** @param {Replay} replay @returns {(Point & AboveGround)[]} */
export function pathOf({ fixes, heights }, from = 0, to = fixes.length) {
  return fixes
    .slice(from, to)
    .map(([, lat, lon], i) => ({ lat, lon, heightAglM: heights[from + i][0] ?? undefined }));
}

/**
 * A line in the colours of its heights. Where none is known, it has the colour given.
 *
 * @param {Surface} surface @param {(Point & AboveGround)[]} line @param {string} otherwise
 */
export function paintTrail({ pen, at, colour }, line, otherwise) {
  let ink = '';
  pen.lineWidth += 1;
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
