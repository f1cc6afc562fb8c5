/** @import { ComponentChildren } from 'preact' */
/** @import { FoundPlace, Point } from '../types.js' */
/** @import { Blip } from './aircraft-layer.js' */
/** @import { Shape } from './shape-layer.js' */
import * as L from 'leaflet';
import { useEffect, useRef, useState } from 'preact/hooks';
import { html } from '../html.js';
import { t } from '../i18n/i18n.js';
import { parameter, setParameters } from '../url.js';
import { paintAircraft } from './aircraft-layer.js';
import { addBaseMap, addKeptMaps } from './base-maps.js';
import { addCanvasLayer } from './canvas-layer.js';
import { locationButton, locationShapes } from './my-location.js';
import { addNamesLayer } from './names-layer.js';
import { addOfflineLayer } from './offline-layer.js';
import { PlaceSearch } from './place-search.js';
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
 * @property {(place: Point) => void} [onPlace] when the search box has found one
 * @property {{ current?: L.Map }} [handle]
 * @property {Point[]} [inset] makes it a small picture of these points, with no tools and no place in the URL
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
  const map = useRef(/** @type {L.Map | undefined} */ (undefined));
  const [pin, setPin] = useState(/** @type {FoundPlace | undefined} */ (undefined));
  /** @type {Shape[]} */
  const pins = pin ? [{ centre: pin, marker: 'pin', colour: 'crewed', bold: true, label: pin.name }] : [];
  latest.current = { ...props, shapes: [...props.shapes, ...pins, ...locationShapes()] };
  useEffect(() => {
    const view = createMap(/** @type {HTMLElement} */ (element.current), () => latest.current);
    refresh.current = view.refresh;
    map.current = view.map;
    return view.remove;
  }, []);

  /** @param {Point & { bbox?: number[], kind?: string }} place */
  function show({ lat, lon, bbox, kind }) {
    // Following an aircraft would take the map straight back.
    setParameters({ follow: '' });
    if (bbox) {
      fit(map.current, corners(bbox));
    } else {
      map.current?.setView([lat, lon], kind === 'town' ? 12 : Math.max(15, map.current.getZoom()), {
        animate: false,
      });
    }
  }

  /** @param {FoundPlace | undefined} place */
  function choose(place) {
    setPin(place);
    if (place) {
      show(place);
      props.onPlace?.(place);
    }
  }

  const isInView = (/** @type {Point} */ { lat, lon }) => !!map.current?.getBounds().contains([lat, lon]);
  useEffect(() => refresh.current());
  return html`<div class=${props.inset ? 'stage inset' : 'stage'}>
    <div class="map" ref=${element} role="application" aria-label=${t('map')}></div>
    ${!props.inset && html`<div class="map-tools"><${PlaceSearch} label=${t('findPlace')} choose=${choose} />${locationButton(show, isInView)}</div>`}
    ${props.children}
  </div>`;
}

/** @param {number[]} bbox @returns {Point[]} */
export const corners = ([west, south, east, north]) => [
  { lat: south, lon: west },
  { lat: south, lon: east },
  { lat: north, lon: east },
  { lat: north, lon: west },
];

/** @param {L.Map | undefined} map @param {Point[]} points @param {number} [margin] as a share of their extent */
export function fit(map, points, margin = 0.2, maxZoom = 14) {
  if (points.length > 0) {
    map?.fitBounds(L.latLngBounds(points.map(({ lat, lon }) => [lat, lon])).pad(margin), {
      maxZoom,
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
    // A small map lies in a page that the wheel scrolls.
    scrollWheelZoom: !props().inset,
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
  const { inset } = props();
  addEventListener('hashchange', followUrl);
  if (inset) {
    fit(map, inset, 0.2, 16);
  } else if (!followUrl()) {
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
  const showKeptMaps = addKeptMaps(map);
  const names = addNamesLayer(map, () => props().shapes);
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
    if (inset) {
      return;
    }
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
  let markers = '';
  return {
    map,
    refresh() {
      showBaseMap();
      showKeptMaps();
      names.load();
      if (theme !== (theme = getComputedStyle(element).backgroundColor)) {
        repaintOffline();
        names.repaint();
      }
      const marked = props().shapes.flatMap(({ marker, label, centre }) =>
        marker && label ? [label, centre?.lat, centre?.lon] : [],
      );
      if (!dragged && markers !== (markers = marked.join())) {
        names.repaint();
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
