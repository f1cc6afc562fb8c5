/** @import { ComponentChildren } from 'preact' */
/** @import { Point } from '../types.js' */
/** @import { Blip } from './aircraft-layer.js' */
/** @import { Shape } from './shape-layer.js' */
import * as L from 'leaflet';
import { useEffect, useRef } from 'preact/hooks';
import { html } from '../html.js';
import { t } from '../i18n/i18n.js';
import { parameter, setParameters } from '../url.js';
import { paintAircraft } from './aircraft-layer.js';
import { addBaseMap } from './base-maps.js';
import { addCanvasLayer } from './canvas-layer.js';
import { addOfflineLayer } from './offline-layer.js';
import { homePoints } from './scenery.js';
import { paintShapes } from './shape-layer.js';

const PICK_RADIUS_PX = 24;
const JAPAN = [
  { lat: 31, lon: 130 },
  { lat: 45, lon: 145 },
];

/**
 * @typedef {object} MapProps
 * @property {Shape[]} shapes
 * @property {() => { blips: Blip[], shapes?: Shape[] }} [moving] asked for at every frame
 * @property {(point: Point, aircraft?: string) => void} [onClick]
 * @property {{ current?: L.Map }} [handle]
 * @property {ComponentChildren} [children]
 */

/**
 * A map whose view is kept in the URL.
 *
 * @param {MapProps} props
 */
export function MapView(props) {
  const element = useRef(/** @type {HTMLElement | null} */ (null));
  const latest = useRef(props);
  const refresh = useRef(() => {});
  latest.current = props;
  useEffect(() => {
    const view = createMap(/** @type {HTMLElement} */ (element.current), () => latest.current);
    refresh.current = view.refresh;
    return view.remove;
  }, []);
  useEffect(() => refresh.current());
  return html`<div class="stage">
    <div class="map" ref=${element} role="application" aria-label=${t('map')}></div>
    ${props.children}
  </div>`;
}

/**
 * @param {L.Map | undefined} map
 * @param {Point[]} points
 */
export function fit(map, points) {
  if (points.length > 0) {
    map?.fitBounds(L.latLngBounds(points.map(({ lat, lon }) => [lat, lon])).pad(0.2), {
      maxZoom: 14,
      animate: false,
    });
  }
}

/**
 * The view as the API's bbox.
 *
 * @param {L.Map | undefined} map
 */
export function viewBox(map) {
  const limit = (/** @type {number} */ value, /** @type {number} */ i) =>
    Math.max(i % 2 ? -90 : -180, Math.min(i % 2 ? 90 : 180, value)).toFixed(5);
  return map?.getBounds().toBBoxString().split(',').map(Number).map(limit).join(',');
}

/**
 * @param {HTMLElement} element
 * @param {() => MapProps} props
 */
function createMap(element, props) {
  const map = L.map(element, {
    zoomAnimation: false,
    zoomControl: false,
    zoomSnap: 0.5,
    minZoom: 3,
    maxZoom: 18,
  });
  function followUrl() {
    const [lat, lon, zoom] = parameter('at').split(',').map(Number);
    return (
      Math.abs(lat) <= 85 &&
      Math.abs(lon) <= 360 &&
      zoom > 0 &&
      map.setView([lat, lon], zoom, { animate: false })
    );
  }
  addEventListener('hashchange', followUrl);
  if (!followUrl()) {
    fit(map, homePoints().length > 0 ? homePoints() : JAPAN);
  }
  Object.assign(props().handle ?? {}, { current: map });
  map.attributionControl.setPrefix('Leaflet');
  L.control.zoom({ zoomInTitle: t('zoomIn'), zoomOutTitle: t('zoomOut') }).addTo(map);
  L.control.scale({ imperial: false }).addTo(map);

  /** @type {{ id: string, x: number, y: number }[]} */
  let drawn = [];
  let timer = 0;
  const showBaseMap = addBaseMap(map);
  const repaintOffline = addOfflineLayer(map);
  const repaintShapes = addCanvasLayer(map, 'shapes', 450, (surface) => paintShapes(surface, props().shapes));
  const repaintAircraft = addCanvasLayer(map, 'aircraft', 600, (surface) => {
    const startMs = performance.now();
    const { blips, shapes } = props().moving?.() ?? { blips: [] };
    paintShapes(surface, shapes ?? []);
    drawn = paintAircraft(surface, blips);
    // Motion is smooth where that is cheap, and never takes more than a fifth of the time.
    clearTimeout(timer);
    timer =
      drawn.length > 0 ? setTimeout(repaintAircraft, Math.max(50, 4 * (performance.now() - startMs))) : 0;
  });

  map.on('click', ({ containerPoint, latlng }) => {
    const distance = (/** @type {{ x: number, y: number }} */ at) => containerPoint.distanceTo([at.x, at.y]);
    const nearest = drawn
      .filter((icon) => distance(icon) < PICK_RADIUS_PX)
      .sort((a, b) => distance(a) - distance(b))[0];
    props().onClick?.(
      { lat: Number(latlng.lat.toFixed(6)), lon: Number(latlng.wrap().lng.toFixed(6)) },
      nearest?.id,
    );
  });
  let urlTimer = 0;
  map.on('moveend', () => {
    // Browsers limit how often the address may change, and following an aircraft never stops moving.
    urlTimer ||= setTimeout(() => {
      urlTimer = 0;
      setParameters({
        at: `${map.getCenter().lat.toFixed(5)},${map.getCenter().lng.toFixed(5)},${map.getZoom()}`,
      });
    }, 500);
  });
  const resizing = new ResizeObserver(() => map.invalidateSize());
  resizing.observe(element);

  let dragged = false;
  map.on('dragstart dragend', ({ type }) => (dragged = type === 'dragstart'));
  let theme = '';
  return {
    refresh() {
      showBaseMap();
      if (theme !== (theme = getComputedStyle(element).backgroundColor)) {
        repaintOffline();
      }
      if (!dragged) {
        repaintShapes();
        repaintAircraft();
      }
    },
    remove() {
      removeEventListener('hashchange', followUrl);
      resizing.disconnect();
      clearTimeout(timer);
      clearTimeout(urlTimer);
      map.remove();
    },
  };
}
