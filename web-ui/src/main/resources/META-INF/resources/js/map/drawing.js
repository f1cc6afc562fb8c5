/** @import { Point } from '../types.js' */
/** @import { Shape } from './shape-layer.js' */
/** @import { Field } from '../ui/form.js' */
import { useState } from 'preact/hooks';
import { position } from '../format.js';
import { html } from '../html.js';
import { t } from '../i18n/i18n.js';

/**
 * Points that the user clicks on a map. They can be typed too, so no mouse is needed.
 *
 * @param {boolean} [closed] an area rather than a line
 */
export function useDrawing(closed = true) {
  const [points, setPoints] = useState(/** @type {Point[]} */ ([]));
  return {
    points,
    add: (/** @type {Point} */ point) => setPoints((old) => [...old, point]),
    set: setPoints,
    clear: () => setPoints([]),
    /** @type {Shape[]} */
    shapes: [
      { ...(closed ? { rings: [points] } : { line: points }), colour: 'accent' },
      ...points.map((centre) => ({ centre, colour: 'accent', bold: true })),
    ],
    /** @type {Field} */
    field: {
      name: 'points',
      label: t('points'),
      type: 'lines',
      value: points.map(position),
      hint: t('pointsHint'),
    },
    undoButton:
      points.length > 0 &&
      html`<button type="button" onClick=${() => setPoints(points.slice(0, -1))}>${t('undoPoint')}</button>`,
  };
}

/**
 * @param {string[]} lines
 * @returns {Point[]}
 */
export function parsePoints(lines) {
  return lines.map((text) => {
    const [lat, lon, ...rest] = text
      .normalize('NFKC')
      .split(/[\s,、]+/)
      .map(Number);
    if (!Number.isFinite(lat) || !Number.isFinite(lon) || rest.length > 0) {
      throw new RangeError(t('badPoint', { text }));
    }
    return { lat, lon };
  });
}
