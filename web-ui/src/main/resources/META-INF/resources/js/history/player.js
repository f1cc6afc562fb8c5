/** @import { Replay, ReplayFix } from '../types.js' */
/** @import { Blip } from '../map/aircraft-layer.js' */
/** @import { Shape } from '../map/shape-layer.js' */
import { useEffect, useState } from 'preact/hooks';
import { dateTime } from '../format.js';
import { html } from '../html.js';
import { t } from '../i18n/i18n.js';
import { pathOf } from '../map/height-trail.js';
import { GAP_MS } from '../map/stretches.js';
import { relation } from '../tracks.js';

const SPEEDS = [1, 4, 16, 60, 240];

const TRAIL_FIXES = 60;
const LEAD_MS = 10_000;

/**
 * A time slider over some flights, and the scene at its time.
 *
 * @param {Replay[] | undefined} flights
 * @param {() => void} close
 * @param {string} selected a flight's ID
 * @param {number} [momentMs] to be shown at its true speed, from just before
 */
export function usePlayer(flights, close, selected, momentMs) {
  const heard = (flights ?? []).filter(({ fixes }) => fixes.length > 0);
  const startMs = heard.reduce((least, { fixes }) => Math.min(least, fixes[0][0]), Infinity);
  const endMs = heard.reduce((most, { fixes }) => Math.max(most, fixes[fixes.length - 1][0]), 0);
  const [clock, setClock] = useState({ atMs: 0, since: 0, speed: 4, playing: false });
  const timeMs = () =>
    Math.max(
      startMs,
      Math.min(endMs, clock.atMs + (clock.playing ? (performance.now() - clock.since) * clock.speed : 0)),
    );
  /** @param {Partial<typeof clock>} change */
  const set = (change) => setClock({ ...clock, atMs: timeMs(), since: performance.now(), ...change });

  useEffect(
    () =>
      set({
        atMs: momentMs ? Math.max(startMs, momentMs - LEAD_MS) : startMs,
        speed: momentMs ? 1 : 4,
        playing: heard.length > 0,
      }),
    [flights],
  );
  useEffect(() => {
    const timer = clock.playing ? setTimeout(() => set({ playing: timeMs() < endMs }), 100) : 0;
    return () => clearTimeout(timer);
  }, [clock]);

  const value = (/** @type {Event} */ event) => Number(/** @type {HTMLInputElement} */ (event.target).value);
  const controls = html`<p class="card over-map loud" role="status">${heard.length > 0 ? t('replaying') : t('noFlights')}</p>
    <div class="player row padded">
      ${
        heard.length > 0 &&
        html`<button onClick=${() => set({ playing: !clock.playing, atMs: timeMs() < endMs ? timeMs() : startMs })}>${t(clock.playing ? 'pause' : 'play')}</button>
        <input type="range" aria-label=${t('time')} aria-valuetext=${dateTime(timeMs())} min=${startMs} max=${endMs} step="1000" value=${timeMs()}
          onInput=${(/** @type {Event} */ event) => set({ atMs: value(event) })} />
        <time>${dateTime(timeMs())}</time>
        <select aria-label=${t('playSpeed')} value=${clock.speed} onChange=${(/** @type {Event} */ event) => set({ speed: value(event) })}>
          ${SPEEDS.map((speed) => html`<option value=${speed}>×${speed}</option>`)}
        </select>`
      }
      <button aria-label=${t('close')} onClick=${close}>×</button>
    </div>`;
  return { controls: flights && controls, scene: () => sceneAt(heard, timeMs(), selected) };
}

/** @type {(flights: Replay[], timeMs: number, selected: string) => { blips: Blip[], shapes: Shape[] }} */
function sceneAt(flights, timeMs, selected) {
  const blips = [];
  const shapes = [];
  for (const replay of flights) {
    const { flight, fixes, heights } = replay;
    const index = lastAtOrBefore(fixes, timeMs);
    if (index >= 0 && timeMs - fixes[index][0] <= GAP_MS) {
      const [fromMs, lat, lon, altMslM, speedMps, courseDeg] = fixes[index];
      const [toMs, toLat, toLon] = fixes[index + 1] ?? fixes[index];
      const share = toMs > fromMs && toMs - fromMs <= GAP_MS ? (timeMs - fromMs) / (toMs - fromMs) : 0;
      const at = { lat: lat + (toLat - lat) * share, lon: lon + (toLon - lon) * share };
      blips.push({
        at,
        selected: flight.id === selected,
        track: {
          ...flight,
          heightAglM: heights[index][0] ?? undefined,
          heightAglEstimated: heights[index][1] === 1,
          altMslM: altMslM ?? undefined,
          speedMps: speedMps ?? undefined,
          courseDeg: courseDeg ?? undefined,
        },
      });
      const trail = pathOf(replay, Math.max(0, index - TRAIL_FIXES), index + 1);
      shapes.push({ line: [...trail, at], byHeight: true, colour: relation(flight) });
    }
  }
  return { blips, shapes };
}

/** @type {(fixes: ReplayFix[], timeMs: number) => number} */
function lastAtOrBefore(fixes, timeMs) {
  let [low, high] = [0, fixes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    [low, high] = fixes[middle][0] <= timeMs ? [middle + 1, high] : [low, middle];
  }
  return low - 1;
}
