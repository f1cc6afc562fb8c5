import * as L from 'leaflet';
import { useEffect, useRef } from 'preact/hooks';
import { html } from '../html.js';
import { t } from '../i18n/i18n.js';
import { addAircraftLayer } from '../map/aircraft-layer.js';
import { addOfflineLayer } from '../map/offline-layer.js';
import { addStationLayer } from '../map/station-layer.js';
import { state, subscribe } from '../store.js';

const JAPAN = L.latLngBounds([30, 129], [46, 146]);

export function LiveMap() {
  const element = useRef(/** @type {HTMLElement | null} */ (null));
  useEffect(() => {
    const map = L.map(/** @type {HTMLElement} */ (element.current), { zoomAnimation: false, zoomSnap: 0.5 });
    const stations = state.stations.map((station) => L.latLng(station.lat, station.lon));
    map.fitBounds(stations.length > 0 ? L.latLngBounds(stations).pad(0.2) : JAPAN, { maxZoom: 14 });
    L.control.scale({ imperial: false }).addTo(map);
    L.tileLayer('https://cyberjapandata.gsi.go.jp/xyz/pale/{z}/{x}/{y}.png', {
      maxNativeZoom: 18,
      attribution: '<a href="https://maps.gsi.go.jp/development/ichiran.html">国土地理院</a>',
    }).addTo(map);
    addOfflineLayer(map);
    addStationLayer(map);
    const unsubscribe = subscribe(addAircraftLayer(map));
    return () => {
      unsubscribe();
      map.remove();
    };
  }, []);
  return html`<div class="map" ref=${element} role="application" aria-label=${t('map')}></div>`;
}
