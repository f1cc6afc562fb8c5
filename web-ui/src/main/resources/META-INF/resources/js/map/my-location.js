/** @import { Point } from '../types.js' */
/** @import { Shape } from './shape-layer.js' */
import { html } from '../html.js';
import { t } from '../i18n/i18n.js';
import { say, state, update } from '../store.js';

/** @type {number | undefined} */
let watch;

function stop() {
  navigator.geolocation.clearWatch(watch ?? 0);
  watch = undefined;
  update({ here: undefined });
}

/** @param {(at: Point) => void} show */
function start(show) {
  let first = true;
  watch = navigator.geolocation.watchPosition(
    ({ coords }) => {
      const here = { lat: coords.latitude, lon: coords.longitude, accuracyM: coords.accuracy };
      update({ here });
      if (first) {
        first = false;
        show(here);
      }
    },
    (error) => {
      // An old position must not pass for the present one.
      update({ here: undefined });
      if (error.code === error.PERMISSION_DENIED) {
        stop();
      }
      say(t(error.code === error.PERMISSION_DENIED ? 'locationDenied' : 'locationUnknown'));
    },
    { enableHighAccuracy: true, timeout: 30_000 },
  );
  update({});
}

/** Asks for the device's position, which then stays in the store. */
export const locate = () => watch === undefined && start(() => {});

/**
 * Shows where the device is. Pressed again, it goes back there, or if that is in view, stops.
 *
 * @param {(at: Point) => void} show @param {(at: Point) => boolean} isInView
 */
export function locationButton(show, isInView) {
  const press = () =>
    watch === undefined ? start(show) : state.here && !isInView(state.here) ? show(state.here) : stop();
  return html`<button class="locate" aria-pressed=${watch !== undefined} aria-label=${t('myLocation')} title=${t('myLocation')} onClick=${press}>
    <svg viewBox="-10 -10 20 20" width="20" height="20" aria-hidden="true"><circle r="6" /><circle r="1.5" /><path d="M0-10v4M0 6v4M-10 0h4M6 0h4" /></svg>
  </button>`;
}

/** @returns {Shape[]} */
export function locationShapes() {
  const { here } = state;
  return here
    ? [
        { centre: here, radiusM: here.accuracyM, colour: 'accent' },
        { centre: here, colour: 'accent', bold: true, label: t('myLocation') },
      ]
    : [];
}
