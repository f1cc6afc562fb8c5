/** Across a longer gap nobody knows where an aircraft was, or the viewer may not. */
export const GAP_MS = 10_000;

/**
 * The parts of a line between its gaps. A point with no time joins both its neighbours.
 *
 * @template {{ lat: number, timeMs?: number }} T
 * @param {T[]} line
 */
export function stretches(line) {
  /** @type {T[][]} */
  const parts = [];
  line.forEach((point, i) => {
    if (i === 0 || Number(point.timeMs) - Number(line[i - 1].timeMs) > GAP_MS) {
      parts.push([]);
    }
    parts[parts.length - 1].push(point);
  });
  return parts;
}
