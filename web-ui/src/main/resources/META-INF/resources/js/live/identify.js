/** @import { Identified, Identity } from '../types.js' */
import { send } from '../api.js';
import { caseField } from '../cases/case-button.js';
import { dateTime } from '../format.js';
import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { hasRole } from '../store.js';
import { DialogButton } from '../ui/dialog.js';
import { facts } from '../ui/parts.js';
import { PilotPlace } from './pilot.js';

/**
 * @param {Identity | undefined} identity
 * @returns {[string, unknown][]}
 */
export function identityFacts(identity) {
  return [
    [t(identity?.heldUntil ? 'lastHolder' : 'owner'), identity && (identity.orgName ?? t('unclaimedText'))],
    [t('transmitters'), identity?.transmitters.join(', ')],
    [t('registration'), identity?.registration],
    [t('broadcastRegistration'), identity?.broadcastRegistration],
    [t('serialNumber'), identity?.serialNumber],
    [t('contact'), identity?.contact],
    [t('authentication'), identity?.authentication && t('unverified')],
  ];
}

/**
 * What weakens the name comes before it.
 *
 * @param {Identified} identified
 */
export function identifiedFacts({ identity, evidence }) {
  const warnings = [
    evidence.stations === 0 && t('unheard'),
    evidence.suspect && term('suspect', evidence.suspect),
    identity.heldUntil && t('lastHolderText', { time: dateTime(identity.heldUntil) }),
  ];
  const doubted = Object.entries(evidence.doubted).map(([reason, n]) => `${term('reject', reason)}: ${n}`);
  return html`${warnings.map((text) => text && html`<p class="problem">▲ ${text}</p>`)}
    ${facts([
      [t('name'), identity.name],
      ...identityFacts(identity),
      [
        t('heardBy'),
        t('heardByText', {
          n: evidence.stations,
          live: evidence.stationsLive,
          file: evidence.stationsFromFile,
          fixes: evidence.fixes,
        }),
      ],
      [t('doubtedStations'), evidence.doubtedStations],
      [t('notBelieved'), doubted.join(', ')],
    ])}`;
}

/** @param {Identified} identified */
const answer = (identified) =>
  html`${identified.pilot && html`<${PilotPlace} pilot=${identified.pilot} withMap />`}${identifiedFacts(identified)}`;

/**
 * An authority's button, which asks for the reason.
 *
 * @param {{ track?: string, flight?: string, case?: string }} subject
 * @param {() => void} [done] shows the answer where the case is
 */
export function identifyButton(subject, done) {
  const reason = { name: 'reason', label: t('reason') };
  const fields = async () => [reason, !subject.case && (await caseField(t('keepInCase'), t('none')))];
  return (
    hasRole('authority') &&
    html`<${DialogButton} label=${t('identify')} text=${t('identifyHint')} fetchFields=${fields} done=${done}
      submit=${(/** @type {object} */ values) => send('POST', '/identifications', { ...subject, ...values })} result=${done ? undefined : answer} />`
  );
}
