/** @import { Alert, Track } from './types.js' */
import { request } from './api.js';
import { setServerTime } from './clock.js';
import { chime } from './live/sound.js';
import { state, update } from './store.js';

/** The server speaks every second, so a longer silence is a dead connection. */
const SILENCE_MS = 3500;
const RETRY_MS = 1000;

/** Keeps the store's tracks current, and says so when it cannot. */
export function startFeed() {
  /** @type {WebSocket | undefined} */
  let socket;
  let heardAt = performance.now();
  let triedAt = 0;

  async function connect() {
    triedAt = performance.now();
    if (socket) {
      socket.onclose = socket.onmessage = null;
      socket.close();
    }
    // This call also renews the session's token, which a WebSocket handshake cannot do.
    await request('/me', { signal: AbortSignal.timeout(SILENCE_MS) });
    let first = true;
    socket = new WebSocket(`${location.origin.replace('http', 'ws')}/api/v1/live`);
    socket.onmessage = (event) => {
      const message = JSON.parse(event.data);
      heardAt = performance.now();
      if (message.type === 'tracks') {
        apply(message, first);
        first = false;
      } else if (message.type === 'alert') {
        receive(message.alert);
      }
    };
    socket.onclose = () => setTimeout(reconnect, first ? RETRY_MS : 0);
  }

  // After a failure the watchdog below tries again.
  const reconnect = () => connect().catch(() => undefined);

  setInterval(() => {
    // Ages and crosses move on even when nothing arrives.
    update({});
    if (performance.now() - heardAt > SILENCE_MS) {
      update({ link: 'down' });
      if (performance.now() - triedAt > SILENCE_MS) {
        reconnect();
      }
    }
  }, 500);
  reconnect();
}

/**
 * @param {{ now: string, tracks: Track[], gone: string[] }} message
 * @param {boolean} complete
 */
function apply(message, complete) {
  setServerTime(message.now);
  if (complete) {
    state.tracks.clear();
  }
  message.gone.forEach((id) => state.tracks.delete(id));
  message.tracks.forEach((track) => state.tracks.set(track.id, track));
  update({ link: 'live' });
}

/** @param {Alert} alert */
function receive(alert) {
  const known = state.alerts.get(alert.id);
  if (!known && !alert.clearedAt) {
    chime();
  }
  update({ alerts: state.alerts.set(alert.id, { acknowledgedBy: known?.acknowledgedBy, ...alert }) });
}
