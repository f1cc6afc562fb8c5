/** @typedef {{ left: number, top: number, width: number, height: number }} Rect */

/** @type {(a: Rect, b: Rect) => boolean} */
export const overlap = (a, b) =>
  a.left < b.left + b.width &&
  b.left < a.left + a.width &&
  a.top < b.top + b.height &&
  b.top < a.top + a.height;

/**
 * The first place round a point where a label is on the screen and covers nothing, or undefined.
 *
 * @param {{ x: number, y: number, width: number, height: number }} label its point and its size
 * @param {number} gap from the point
 * @param {Rect[]} taken
 * @param {{ x: number, y: number }} screen
 * @returns {Rect | undefined}
 */
export function freePlace({ x, y, width, height }, gap, taken, screen) {
  const [right, left, centre] = [x + gap, x - gap - width, x - width / 2];
  const [middle, above, below] = [y - height / 2, y - gap - height, y + gap];
  const reach = { left, top: above, width: 2 * (gap + width), height: 2 * (gap + height) };
  const near = taken.filter((other) => overlap(reach, other));
  return [
    [right, middle],
    [left, middle],
    [centre, above],
    [centre, below],
    [x, above],
    [x, below],
    [x - width, above],
    [x - width, below],
  ]
    .map(([left, top]) => ({ left, top, width, height }))
    .find(
      (place) =>
        place.left >= 0 &&
        place.top >= 0 &&
        place.left + width <= screen.x &&
        place.top + height <= screen.y &&
        !near.some((other) => overlap(place, other)),
    );
}
