import assert from 'node:assert/strict';
import { test } from 'node:test';
import { freePlace } from '../src/main/resources/META-INF/resources/js/map/label-places.js';

const SCREEN = { x: 400, y: 300 };
const label = (x, y) => ({ x, y, width: 100, height: 28 });
const icon = (x, y) => ({ left: x - 18, top: y - 18, width: 36, height: 36 });

test('a label goes to the right, unless another aircraft or the edge is there', () => {
  assert.equal(freePlace(label(200, 150), 24, [icon(200, 150)], SCREEN).left, 224);
  assert.equal(freePlace(label(200, 150), 24, [icon(300, 160)], SCREEN).left, 76);
  assert.equal(freePlace(label(380, 150), 24, [], SCREEN).left, 256);
});

test('in a crowd no label covers an icon or another label, and some are left out', () => {
  let seed = 1;
  const random = (size) => (seed = (seed * 16807) % 2147483647) % size;
  const points = Array.from({ length: 25 }, () => [random(SCREEN.x), random(SCREEN.y)]);
  const taken = points.map(([x, y]) => icon(x, y));
  for (const [x, y] of points) {
    const place = freePlace(label(x, y), 24, taken, SCREEN);
    for (const other of place ? taken : []) {
      const apartX = Math.abs(place.left + 50 - other.left - other.width / 2) >= 50 + other.width / 2;
      const apartY = Math.abs(place.top + 14 - other.top - other.height / 2) >= 14 + other.height / 2;
      assert.ok(apartX || apartY);
    }
    taken.push(...(place ? [place] : []));
  }
  assert.ok(taken.length > 28 && taken.length < 50);
});
