import * as L from 'leaflet';
import { preferences } from '../preferences.js';
import { state } from '../store.js';

const GSI = '<a href="https://maps.gsi.go.jp/development/ichiran.html" rel="noreferrer">国土地理院</a>';
const OSM =
  '© <a href="https://www.openstreetmap.org/copyright" rel="noreferrer">OpenStreetMap</a> contributors';

/** @returns {Record<string, { url: string, credit: string } | undefined>} */
export function baseMaps() {
  // Leaflet takes a credit as markup, and the admin's must stay text.
  const credit = state.baseMap.credit.replace(/[&<>"']/g, (c) => `&#${c.charCodeAt(0)};`);
  return {
    ...(state.baseMap.tiles && { custom: { url: '/api/v1/map/{z}/{x}/{y}', credit } }),
    pale: { url: 'https://cyberjapandata.gsi.go.jp/xyz/pale/{z}/{x}/{y}.png', credit: GSI },
    photo: { url: 'https://cyberjapandata.gsi.go.jp/xyz/seamlessphoto/{z}/{x}/{y}.jpg', credit: GSI },
    osm: { url: 'https://tile.openstreetmap.org/{z}/{x}/{y}.png', credit: OSM },
    none: undefined,
  };
}

export function chosenBaseMap() {
  return preferences.baseMap in baseMaps() ? preferences.baseMap : Object.keys(baseMaps())[0];
}

/**
 * Shows the chosen base map. A tile that does not arrive leaves the offline layer showing.
 *
 * @param {L.Map} map
 * @returns {() => void} to call when the choice may have changed
 */
export function addBaseMap(map) {
  let shown = '';
  /** @type {L.Layer | undefined} */
  let layer;
  return () => {
    if (shown !== chosenBaseMap()) {
      shown = chosenBaseMap();
      layer?.remove();
      const source = baseMaps()[shown];
      layer = source && L.tileLayer(source.url, { attribution: source.credit, maxZoom: 18 }).addTo(map);
    }
  };
}
