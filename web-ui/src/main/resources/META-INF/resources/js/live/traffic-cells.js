import { t } from '../i18n/i18n.js';
import { caption, FONT } from '../map/canvas-layer.js';
import { state } from '../store.js';

/** @import { Cell } from '../types.js' */
/** @import { Surface } from '../map/canvas-layer.js' */
/** @import { Shape } from '../map/shape-layer.js' */

/**
 * The cells in which others' drones have lately been. A shade cannot show its age, so none is drawn
 * unless the feed is live.
 *
 * @returns {Shape[]}
 */
export function trafficShapes() {
  return state.link === 'live'
    ? state.traffic.map((cell) => ({ colour: 'caution', paint: (surface) => paintCell(surface, cell) }))
    : [];
}

/**
 * @param {Surface} surface
 * @param {Cell} cell
 */
function paintCell(surface, { bbox: [west, south, east, north], count, floorM, ceilingM }) {
  const { pen, at } = surface;
  const { x, y } = at(north, west);
  const { x: right, y: bottom } = at(south, east);
  pen.globalAlpha = Math.min(0.5, 0.14 + 0.06 * count);
  pen.fillRect(x, y, right - x, bottom - y);
  pen.globalAlpha = 1;
  pen.font = FONT;
  pen.textAlign = 'center';
  const [middleX, middleY] = [(x + right) / 2, (y + bottom) / 2];
  if (right - x > 28) {
    caption(surface, t('cellCount', { n: count }), middleX, middleY, 'text');
  }
  if (right - x > 70 && floorM !== undefined) {
    caption(surface, `${floorM}–${ceilingM} m`, middleX, middleY + 15, 'muted');
  }
}
