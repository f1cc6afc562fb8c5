import assert from 'node:assert/strict';
import { test } from 'node:test';
import { stretches } from '../src/main/resources/META-INF/resources/js/map/stretches.js';

test('a trail does not join the place where an aircraft left to the one where it came back', () => {
  const line = [0, 1000, 11_000, 60_000, 61_000, undefined].map((timeMs, lat) => ({ lat, timeMs }));
  assert.deepEqual(
    stretches(line).map((part) => part.map(({ lat }) => lat)),
    [
      [0, 1, 2],
      [3, 4, 5],
    ],
  );
});
