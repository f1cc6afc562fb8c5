import { html } from '../html.js';

const MARGIN = { left: 40, right: 8, top: 8, bottom: 20 };

/**
 * @typedef {object} Series
 * @property {number[][]} points pairs of x and y
 * @property {'line' | 'bars' | 'dots' | 'ground'} [style]
 * @property {string} [colour]
 */

/**
 * @param {object} props
 * @param {string} props.title with its unit
 * @param {Series[]} props.series
 * @param {(x: number) => string} props.xLabel
 * @param {number} [props.width]
 * @param {number} [props.height]
 */
export function chart({ title, series, xLabel, width = 360, height = 120 }) {
  const all = series.flatMap((one) => one.points);
  if (all.length === 0) {
    return null;
  }
  const bars = series.some((one) => one.style === 'bars');
  const [x0, x1] = extent(all.map(([x]) => x));
  const ticks = roundTicks(...extent([...all.map(([, y]) => y), ...(bars ? [0] : [])]));
  const barWidth = bars ? (width - MARGIN.left - MARGIN.right) / all.length : 0;
  const x = scale(x0, x1, MARGIN.left + barWidth / 2, width - MARGIN.right - barWidth / 2);
  const y = scale(ticks[0], ticks[ticks.length - 1], height - MARGIN.bottom, MARGIN.top);

  /** @param {Series} one */
  function draw({ points, style = 'line', colour = 'accent' }) {
    if (style === 'ground') {
      const floor = height - MARGIN.bottom;
      const top = points.map(([a, b]) => `L${x(a)} ${y(b)}`).join('');
      return (
        points.length > 0 && html`<path class="ground" d="M${x(points[0][0])} ${floor}${top}V${floor}z" />`
      );
    }
    const path = points.map(([a, b], i) =>
      style === 'line'
        ? `${i ? 'L' : 'M'}${x(a)} ${y(b)}`
        : `M${x(a)} ${y(b)}V${style === 'bars' ? y(0) : y(b)}`,
    );
    const stroke = { line: 1.5, dots: 7, bars: Math.min(40, barWidth * 0.7) }[style];
    return html`<path d=${path.join('')} fill="none" stroke="var(--${colour})" stroke-width=${stroke} stroke-linecap=${bars ? 'butt' : 'round'} />`;
  }

  return html`<div>
    <h3>${title}</h3>
    <svg class="chart" style=${{ maxWidth: width * 1.3 }} viewBox="0 0 ${width} ${height}" role="img" aria-label=${title}>
      ${ticks.map((tick) => html`<path d="M${MARGIN.left} ${y(tick)}H${width - MARGIN.right}" stroke="var(--line)" /><text x=${MARGIN.left - 6} y=${y(tick) + 4} text-anchor="end">${tick}</text>`)}
      ${series.map(draw)}
      <text x=${MARGIN.left} y=${height - 4}>${xLabel(x0)}</text>
      <text x=${width - MARGIN.right} y=${height - 4} text-anchor="end">${xLabel(x1)}</text>
    </svg>
  </div>`;
}

/**
 * @param {number[]} values
 * @returns {[number, number]}
 */
function extent(values) {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** @type {(from: number, to: number, start: number, end: number) => (value: number) => number} */
const scale = (from, to, start, end) => (value) =>
  Number((start + ((value - from) / (to - from || 1)) * (end - start)).toFixed(1));

/**
 * @param {number} low
 * @param {number} high
 */
function roundTicks(low, high) {
  const rough = Math.max(1, (high - low) / 3);
  const step =
    [1, 2, 5, 10].map((n) => n * 10 ** Math.floor(Math.log10(rough))).find((n) => n >= rough) ?? rough;
  const first = Math.floor(low / step);
  return Array.from(
    { length: Math.max(2, Math.ceil(high / step) - first + 1) },
    (_, i) => (first + i) * step,
  );
}
