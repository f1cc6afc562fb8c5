import { list, request } from './api.js';
import { now } from './clock.js';

import { seesAircraft, state, update } from './store.js';

const ALERTS_KEPT_MS = 3_600_000;
const STATUS_MS = 3000;

/** More unseen alerts than this are shown as so many and a plus. */
const MOST_UNSEEN = 99;

/** For an answer that waits for nothing on the server. */
export const PATIENCE_MS = 5000;

/** What changes seldom, and is drawn on every map. */
export async function refreshRegistry() {
  const [stations, zones, places, organisations, baseMap, status] = await Promise.all([
    list('/stations'),
    seesAircraft() ? list('/zones') : [],
    list('/places'),
    list('/organisations'),
    request('/map'),
    request('/status'),
  ]);
  update({ stations, zones, places, organisations, baseMap, status });
}

/** The feed brings alerts at once; this brings colleagues' acknowledgements, and what it missed. */
async function refreshAlerts() {
  const asked = now();
  const { rights } = state;
  const { items } = await request(`/alerts?limit=200&from=${new Date(asked - ALERTS_KEPT_MS).toISOString()}`);
  if (rights && rights !== state.rights) {
    return;
  }
  const alerts = new Map(
    [...state.alerts].filter(([, alert]) => Date.parse(alert.raisedAt) > asked - 10_000),
  );
  for (const alert of items) {
    const known = state.alerts.get(alert.id);
    // The feed tells of a change of level before it is stored.
    const newer =
      known?.figuresAt && Date.parse(known.figuresAt) > Date.parse(alert.figuresAt ?? alert.raisedAt);
    alerts.set(alert.id, newer ? known : { clearedAt: known?.clearedAt, ...alert });
  }
  update({ alerts });
}

export async function refreshUnseen() {
  /** @type {{ items: { id: string }[] }} */
  const { items } = await request(`/alerts?state=unseen&limit=${MOST_UNSEEN + 1}`);
  const active = [...state.alerts.values()].filter((alert) => !alert.clearedAt && !alert.acknowledgedBy);
  update({ unseen: new Set([...items, ...active].map(({ id }) => id)) });
}

/** Empty if there are none. */
export const unseenCount = ({ size } = state.unseen) =>
  size > MOST_UNSEEN ? `${MOST_UNSEEN}+` : String(size || '');

/** By itself, since it says why the rest may be failing. */
async function refreshStatus() {
  try {
    update({
      status: await request('/status', { signal: AbortSignal.timeout(PATIENCE_MS) }),
      statusFails: false,
    });
  } catch {
    update({ statusFails: true });
  }
}

export function keepRefreshing() {
  // A failure shows as the feed's banner, and the next round tries again.

  // Requests that wait for a stalled database would pile up, and take all of the browser's connections.
  const repeat = (/** @type {() => Promise<void>} */ refresh, /** @type {number} */ afterMs) =>
    void refresh()
      .catch(() => undefined)
      .then(() => setTimeout(repeat, afterMs, refresh, afterMs));
  repeat(refreshAlerts, 5000);
  repeat(refreshUnseen, 10_000);
  repeat(refreshStatus, STATUS_MS);
  setTimeout(repeat, 30_000, refreshRegistry, 30_000);
}
