/** @import { Alert, Cell, Track } from './types.js' */
import { request } from './api.js';
import { localMs, serverClock } from './clock.js';
import { announce } from './live/sound.js';
import { state, update } from './store.js';

/** The server speaks every second, so a longer silence is a dead connection. */
const SILENCE_MS = 3500;
const LATE_MS = 3000;

/** A new connection mends a late feed at once, and the warning must stay long enough to be read. */
const WARNING_MS = 5000;
const RETRY_MS = 1000;

/** On a slow link the first message needs time, so each attempt that fails gives the next more. */
const MOST_PATIENCE_MS = 15_000;

/** Keeps the store's tracks current, and says so when it cannot. */
export function startFeed() {
  /** @type {WebSocket | undefined} */
  let socket;
  let heardAt = localMs();
  let lateAt = -Infinity;
  let triedAt = 0;
  let patienceMs = SILENCE_MS;

  async function connect() {
    const attempt = (triedAt = localMs());
    if (socket) {
      socket.onclose = socket.onmessage = null;
      socket.close();
    }
    // This call also renews the session's token, which a WebSocket handshake cannot do.
    await request('/me', { signal: AbortSignal.timeout(Math.round(patienceMs)) });
    if (attempt === triedAt) {
      listen();
    }
  }

  function listen() {
    const askedAt = localMs();
    let lastSentMs = -Infinity;
    socket = new WebSocket(`${location.origin.replace('http', 'ws')}/api/v1/live`);
    socket.onmessage = (event) => {
      const message = JSON.parse(event.data);
      heardAt = localMs();
      if (message.type === 'alert') {
        receive(message.alert);
      } else if (message.type === 'tracks') {
        const sentMs = Date.parse(message.now);
        if (sentMs < lastSentMs) {
          // The server's clock has been set back, and only a new connection can measure it.
          return void reconnect();
        }
        if (lastSentMs === -Infinity) {
          serverClock.connected(sentMs, askedAt);
          state.tracks.clear();
          // The feed will tell of the active ones again, if they may still be seen.
          forgetAlerts(message.rights, () => true);
        }
        lastSentMs = sentMs;
        apply(message, serverClock.heard(sentMs, heardAt) > LATE_MS);
      }
    };
    socket.onclose = () => setTimeout(reconnect, lastSentMs === -Infinity ? RETRY_MS : 0);
  }

  /**
   * @param {{ tracks: Track[], gone: string[], traffic?: Cell[], rights?: string, goneAlerts?: string[] }} message
   * @param {boolean} late
   */
  function apply(message, late) {
    message.gone.forEach((id) => state.tracks.delete(id));
    message.tracks.forEach((track) => state.tracks.set(track.id, track));
    message.goneAlerts?.forEach((id) => state.alerts.delete(id));
    forgetAlerts(message.rights, (alert) => !!alert.clearedAt);
    if (late) {
      lateAt = heardAt;
    } else {
      patienceMs = SILENCE_MS;
    }
    update({
      traffic: message.traffic ?? state.traffic,
      link: late ? 'late' : 'live',
      wasLate: heardAt - lateAt < WARNING_MS,
    });
  }

  // After a failure the watchdog below tries again.
  const reconnect = () => connect().catch(() => undefined);

  setInterval(() => {
    // Ages and crosses move on even when nothing arrives.
    update(localMs() - heardAt > SILENCE_MS ? { link: 'down' } : {});
    if ((state.link === 'down' || state.link === 'late') && localMs() - triedAt > patienceMs) {
      patienceMs = Math.min(MOST_PATIENCE_MS, patienceMs * 1.5);
      reconnect();
    }
  }, 500);
  reconnect();
}

/**
 * Takes the feed's word of the viewer's rights. The next refresh brings back what may still be seen.
 *
 * @param {string | undefined} rights
 * @param {(alert: Alert) => boolean} doubtful
 */
function forgetAlerts(rights, doubtful) {
  if (rights !== undefined && rights !== state.rights) {
    const first = !state.rights;
    update({ rights, alerts: new Map([...state.alerts].filter(([, alert]) => first || !doubtful(alert))) });
  }
}

/** @param {Alert} alert */
function receive(alert) {
  const known = state.alerts.get(alert.id);
  const escalated = known?.level === 'caution' && alert.level === 'warning';
  if ((!known || escalated) && !alert.clearedAt) {
    announce(alert);
    state.unseen.add(alert.id);
  }
  // The first warning asks to be acknowledged again.
  const acknowledgedBy = alert.warnedAt === known?.warnedAt ? known?.acknowledgedBy : undefined;
  update({ alerts: state.alerts.set(alert.id, { acknowledgedBy, ...alert }) });
}
