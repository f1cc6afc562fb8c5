/** @import { Track } from '../types.js' */
/** @import { Mover } from '../geo.js' */
import { caseButton } from '../cases/case-button.js';
import { distance, measure, position, signedHeight, speed, timeOfDay } from '../format.js';
import { relative } from '../geo.js';
import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { ageS, aglText, label, shownState, stateText } from '../tracks.js';
import { copyButton, facts } from '../ui/parts.js';
import { parameter, setParameters } from '../url.js';
import { identifyButton, identityFacts } from './identify.js';

/** @param {{ track: Track, reference?: Mover }} props */
export function TrackDetails({ track, reference }) {
  const lost = shownState(track) === 'lost';
  const from = reference && reference !== track ? relative(reference, track) : undefined;
  const { searchArea, nextWaypoint } = track;
  const following = !!parameter('follow');
  return html`<section class="details stack padded">
    <div class="row">
      <h2>${label(track)}</h2>
      <button aria-label=${t('close')} onClick=${() => setParameters({ track: '', follow: '' })}>×</button>
    </div>
    <div class="row">
      <button aria-pressed=${following} onClick=${() => setParameters({ follow: following ? '' : '1' })}>${t('follow')}</button>
      <button onClick=${() => setParameters({ from: track.id })}>${t('useAsReference')}</button>
      ${lost && copyButton(position(track))} ${!track.identity && identifyButton({ track: track.id })}
      ${caseButton({ track: track.id })}
    </div>
    ${facts([
      [t('state'), `${stateText(track)} · ${term('kind', track.kind)}`],
      [
        t('heightAgl'),
        track.heightAglM === undefined
          ? t('notKnown')
          : `${aglText(track)}${track.heightAglEstimated ? ` (${t('estimate')})` : ''}`,
      ],
      [t('alert.emergency'), track.emergency && t('emergencyText')],
      [t('alert.suspect'), track.suspect && term('suspect', track.suspect)],
      [t('cautionLabel'), track.sendsTooOften && t('sendsTooOften')],
      [t('nearbyTraffic'), track.opensNoView && t('opensNoView')],
      [t(lost ? 'lastPosition' : 'position'), position(track)],
      [t('searchArea'), searchArea && `${position(searchArea)}, ${t('radiusOf', { m: searchArea.radiusM })}`],
      [t('lastFix'), `${timeOfDay(track.time)} (${t('secondsAgo', { s: Math.floor(ageS(track)) })})`],
      [t('transmitterClock'), track.clockCorrected && clockText(track.clockOffsetS)],
      [t('height'), `${measure(track.altMslM, ' m')}${track.pressureAltitude ? ` (${t('pressure')})` : ''}`],
      [
        t('heightAboveTakeoff'),
        track.heightAboveTakeoffM !== undefined && measure(track.heightAboveTakeoffM, ' m'),
      ],
      [t('ground'), track.groundMslM !== undefined && measure(track.groundMslM, ' m')],
      [t('climb'), measure(track.climbMps, ' m/s', 1)],
      [t('speed'), speed(track.speedMps)],
      [t('course'), measure(track.courseDeg, '°')],
      [t('distance'), from && distance(from.distanceM)],
      [t('bearing'), from && `${from.bearingDeg}°`],
      [t('heightDifference'), from && signedHeight(from.heightDifferenceM)],
      [t('closingSpeed'), from && !lost && speed(from.closingMps)],
      [t('nextWaypoint'), nextWaypoint && `${nextWaypoint.index} · ${distance(nextWaypoint.distanceM)}`],
      [t('battery'), track.batteryPercent !== undefined && measure(track.batteryPercent, '%')],
      ...Object.entries(track.userFields ?? {})
        .filter(([name]) => name !== 'battery')
        .map(([name, value]) => /** @type {[string, string]} */ ([name, String(value)])),
      [t('owner'), track.unclaimed && t('unclaimedText')],
      ...identityFacts(track.identity),
      [t('label'), (track.identity || track.callSign) && track.label],
    ])}
  </section>`;
}

/** @param {number | undefined} aheadS which only the owner is told */
function clockText(aheadS) {
  if (aheadS === undefined) {
    return t('clockCorrected');
  }
  const s = Math.abs(aheadS);
  return s > 86_400 ? t('clockRolledOver') : t(aheadS > 0 ? 'transmitterAhead' : 'transmitterBehind', { s });
}
