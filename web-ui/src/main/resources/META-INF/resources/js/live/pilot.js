/** @import { Pilot } from '../types.js' */
import { useEffect, useState } from 'preact/hooks';
import { now } from '../clock.js';
import { ago, dateTime, distance, position } from '../format.js';
import { relative } from '../geo.js';
import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { MapView } from '../map/map-view.js';
import { locate } from '../map/my-location.js';
import { pilotShape } from '../map/passes.js';
import { state, subscribe } from '../store.js';
import { copyButton } from '../ui/parts.js';

/** A flying drone's last word of its pilot is newer than this. */
const OLD_MS = 30_000;
const COMPASS = ['n', 'ne', 'e', 'se', 's', 'sw', 'w', 'nw'];

/**
 * Where to look for a pilot, and the way there from this device.
 *
 * @param {{ pilot: Pilot, withMap?: boolean }} props
 */
export function PilotPlace({ pilot, withMap }) {
  // A dialog's result is not drawn again with the page, and the officer walks on.
  const [here, setHere] = useState(state.here);
  useEffect(() => subscribe(() => setHere(state.here)), []);
  const [nowMs, setNowMs] = useState(now());
  useEffect(() => {
    const timer = setInterval(() => setNowMs(now()), 1000);
    return () => clearInterval(timer);
  }, []);
  const ageMs = nowMs - Date.parse(pilot.time);
  const way = here && relative(here, pilot);
  return html`<div class="pilot stack">
    <p><strong>${term('pilot', pilot.source)}</strong><br />${position(pilot)} <span class="muted">(${dateTime(pilot.time)})</span></p>
    ${ageMs > OLD_MS && html`<p class="problem">${t('oldPilotPlace', { ago: ago(ageMs) })}</p>`}
    ${way && html`<p class="way">${t('wayToPilot', { distance: distance(way.distanceM), compass: term('compass', COMPASS[Math.round(way.bearingDeg / 45) % 8]), bearing: way.bearingDeg })}</p>`}
    <div class="row">${!way && html`<button type="button" onClick=${locate}>${t('distanceFromMe')}</button>`}${copyButton(position(pilot))}</div>
    ${withMap && html`<${MapView} key=${!!here} inset=${here ? [pilot, here] : [pilot]} shapes=${[pilotShape(pilot)]} />`}
  </div>`;
}
