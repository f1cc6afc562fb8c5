/** @import { Place, Point, Zone } from '../types.js' */
/** @import { Shape } from './shape-layer.js' */
import { rings } from '../geo.js';
import { term } from '../i18n/i18n.js';
import { state } from '../store.js';

/** @type {WeakMap<object, Point[][]>} */
const parsed = new WeakMap();

/** @param {{ geometry: import('../types.js').Geometry }} holder */
export function ringsOf(holder) {
  return (
    parsed.get(holder) ?? /** @type {Point[][]} */ (parsed.set(holder, rings(holder.geometry)).get(holder))
  );
}

/** One that has never connected has not stopped. @param {import('../types.js').Station} station */
export const stationState = (station) => (station.waiting ? 'waiting' : station.status);

/** @returns {Shape[]} */
export function stationShapes() {
  return state.stations.map((station) => {
    const down = station.status === 'offline' && !station.waiting;
    const label =
      station.status === 'offline'
        ? `${station.name} (${term('station', stationState(station))})`
        : station.name;
    return { centre: station, marker: 'mast', label, colour: down ? 'danger' : 'muted' };
  });
}

/**
 * @param {(zone: Zone) => boolean} [alarmed]
 * @returns {Shape[]}
 */
export function zoneShapes(alarmed = () => false) {
  return state.zones.flatMap((zone) =>
    zone.volumes.map((volume, i) => ({
      ...(volume.radiusM
        ? { centre: ringsOf(volume)[0][0], radiusM: Number(volume.radiusM) }
        : { rings: ringsOf(volume) }),
      colour: alarmed(zone) ? 'danger' : 'zone',
      bold: alarmed(zone),
      dashed: !zone.active,
      hollow: !zone.active,
      label: i === 0 ? zone.name : undefined,
    })),
  );
}

/**
 * @param {Place[]} places
 * @returns {Shape[]}
 */
export function placeShapes(places) {
  return places.map((place) =>
    place.type === 'site'
      ? { centre: ringsOf(place)[0][0], marker: 'site', label: place.name, colour: 'muted' }
      : { rings: ringsOf(place), hollow: true, dashed: true, colour: 'muted' },
  );
}

export const ownPlaces = () => state.places.filter((place) => place.org === state.me.org);

/** What a map opens on: the stations in the viewer's area, or failing that the area or any stations. */
export function homePoints() {
  const area = ownPlaces().flatMap((place) => ringsOf(place).flat());
  const within = (/** @type {'lat' | 'lon'} */ axis, /** @type {Point} */ at) =>
    area.some((p) => p[axis] < at[axis] + 0.1) && area.some((p) => p[axis] > at[axis] - 0.1);
  const near = state.stations.filter((station) => within('lat', station) && within('lon', station));
  return [near, area, state.stations].find((points) => points.length > 0) ?? [];
}
