import * as L from 'leaflet';
import { preferences } from '../preferences.js';
import { state } from '../store.js';

const GSI = '<a href="https://maps.gsi.go.jp/development/ichiran.html" rel="noreferrer">国土地理院</a>';
const OSM =
  '© <a href="https://www.openstreetmap.org/copyright" rel="noreferrer">OpenStreetMap</a> contributors';

/** Past its finest zoom a kept map is enlarged, until it would be only a blur. */
const MOST_ENLARGED = 4;

/** Leaflet takes a credit as markup, and an admin's or a file's must stay text. @param {string} text */
const asText = (text) => text.replace(/[&<>"']/g, (c) => `&#${c.charCodeAt(0)};`);

/** @returns {Record<string, { url: string, credit: string } | undefined>} */
export function baseMaps() {
  const credit = asText(state.baseMap.credit);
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

/**
 * Shows the maps that the server keeps, beneath the chosen one and the finest on top.
 *
 * @param {L.Map} map
 * @returns {() => void} to call when they may have changed
 */
export function addKeptMaps(map) {
  map.createPane('kept').style.zIndex = '170';
  const layers = L.layerGroup().addTo(map);
  let shown = '';
  return () => {
    if (shown !== (shown = state.baseMap.sets.map((set) => set.id + set.state).join())) {
      layers.clearLayers();
      for (const { id, credit, bbox, minZoom, maxZoom } of state.baseMap.sets) {
        L.tileLayer(`/api/v1/map/{z}/{x}/{y}?set=${encodeURIComponent(id)}`, {
          pane: 'kept',
          zIndex: maxZoom,
          attribution: credit.includes('国土地理院') ? GSI : asText(credit),
          bounds: [
            [bbox[1], bbox[0]],
            [bbox[3], bbox[2]],
          ],
          minZoom,
          maxNativeZoom: maxZoom,
          maxZoom: maxZoom + MOST_ENLARGED,
        }).addTo(layers);
      }
    }
  };
}
