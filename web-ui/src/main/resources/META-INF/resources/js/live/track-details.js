/** @import { Track } from '../types.js' */
import { measure, position, speed, timeOfDay } from '../format.js';
import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { update } from '../store.js';
import { ageS, isStale, label } from '../tracks.js';

/** @param {{ track: Track }} props */
export function TrackDetails({ track }) {
  const facts = [
    [t('owner'), track.identity?.orgName],
    [t('transmitters'), track.identity?.transmitters.join(', ')],
    [t('kind'), term('kind', track.kind)],
    [t('state'), term('state', isStale(track) ? 'lost' : track.state)],
    [t('position'), position(track)],
    [t('height'), measure(track.altMslM, ' m')],
    [t('speed'), speed(track.speedMps)],
    [t('course'), measure(track.courseDeg, '°')],
    [t('climb'), measure(track.climbMps, ' m/s', 1)],
    [t('lastFix'), `${timeOfDay(track.time)} (${t('secondsAgo', { s: Math.floor(ageS(track)) })})`],
  ];
  return html`<section class="details">
    <div class="side-head">
      <h2>${label(track)}</h2>
      <button class="close" aria-label=${t('close')} onClick=${() => update({ selected: undefined })}>×</button>
    </div>
    <dl class="facts">${facts.map(([name, value]) => value && html`<dt>${name}</dt><dd>${value}</dd>`)}</dl>
  </section>`;
}
