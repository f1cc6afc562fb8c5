import * as L from 'leaflet';

/**
 * @typedef {object} Surface
 * @property {CanvasRenderingContext2D} pen in CSS pixels from the map's top left corner
 * @property {L.Map} map
 * @property {L.Point} size
 * @property {(lat: number, lon: number) => { x: number, y: number }} at
 * @property {(name: string) => string} colour of a CSS variable, so that the theme applies
 */

/**
 * Adds a canvas that covers the map and is painted anew whenever the view changes.
 *
 * @param {L.Map} map
 * @param {string} name of its pane
 * @param {number} zIndex
 * @param {(surface: Surface) => void} paint
 * @returns {() => void} asks for a repaint at the next frame
 */
export function addCanvasLayer(map, name, zIndex, paint) {
  const pane = map.createPane(name);
  pane.style.zIndex = String(zIndex);
  const canvas = L.DomUtil.create('canvas', '', pane);
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
  let frame = 0;
  let restUntil = 0;

  function repaint() {
    frame = 0;
    const startMs = performance.now();
    const size = map.getSize();
    const scale = devicePixelRatio;
    if (canvas.width !== Math.round(size.x * scale) || canvas.height !== Math.round(size.y * scale)) {
      Object.assign(canvas, { width: Math.round(size.x * scale), height: Math.round(size.y * scale) });
      Object.assign(canvas.style, { width: `${size.x}px`, height: `${size.y}px` });
    }
    L.DomUtil.setPosition(canvas, map.containerPointToLayerPoint([0, 0]));
    pen.setTransform(scale, 0, 0, scale, 0, 0);
    pen.clearRect(0, 0, size.x, size.y);
    paint({ pen, map, size, at: projection(map), colour: themeColours() });
    restUntil = performance.now() + 6 * (performance.now() - startMs);
  }

  const request = () => void (frame ||= requestAnimationFrame(repaint));
  // A dragged map carries the canvas along, so a costly picture need not be painted at every frame.
  map.on('move', () => performance.now() > restUntil && request());
  // A frame that is never cleared keeps a removed map from being painted.
  map.on('moveend zoom resize', request).on('unload', () => {
    cancelAnimationFrame(frame);
    frame = -1;
  });
  request();
  return request;
}

/**
 * Web Mercator without Leaflet's rounding to whole pixels, which makes slow aircraft stutter.
 *
 * @param {L.Map} map
 * @returns {Surface['at']}
 */
function projection(map) {
  const world = 256 * 2 ** map.getZoom();
  const corner = map.getPixelBounds().getTopLeft();
  return (lat, lon) => ({
    x: (lon / 360 + 0.5) * world - corner.x,
    y: (0.5 - Math.atanh(Math.sin((lat * Math.PI) / 180)) / (2 * Math.PI)) * world - corner.y,
  });
}

/** @type {{ background: string, colours: Record<string, string> }} */
let theme = { background: '', colours: {} };

/** A variable holds both themes' colours, and only an element can say which applies. */
function themeColours() {
  const background = getComputedStyle(document.body).backgroundColor;
  theme = theme.background === background ? theme : { background, colours: {} };
  return (/** @type {string} */ name) => (theme.colours[name] ??= resolve(name));
}

/** @param {string} name */
function resolve(name) {
  const probe = document.body.appendChild(document.createElement('i'));
  probe.style.color = `var(--${name})`;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}

/**
 * Text with a halo, legible on any background.
 *
 * @param {Surface} surface
 * @param {string} text
 * @param {number} x
 * @param {number} y
 * @param {string} colour
 */
export function caption({ pen, colour: theme }, text, x, y, colour) {
  pen.lineWidth = 3;
  pen.lineJoin = 'round';
  pen.strokeStyle = theme('surface');
  pen.strokeText(text, x, y);
  pen.fillStyle = theme(colour);
  pen.fillText(text, x, y);
}

export const FONT = '12px "Segoe UI", "Hiragino Sans", "Noto Sans CJK JP", system-ui, sans-serif';
