/** @import { Evidence, Identity } from '../types.js' */
import { send } from '../api.js';
import { dateTime } from '../format.js';
import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { hasRole } from '../store.js';
import { DialogButton } from '../ui/dialog.js';
import { facts } from '../ui/parts.js';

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
 * @param {{ identity: Identity, evidence: Evidence }} identified
 */
function answer({ identity, evidence }) {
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

/**
 * An authority's button, which asks for the reason.
 *
 * @param {{ track: string } | { flight: string }} subject
 */
export function identifyButton(subject) {
  return (
    hasRole('authority') &&
    html`<${DialogButton}
      label=${t('identify')}
      text=${t('identifyHint')}
      fields=${[{ name: 'reason', label: t('reason') }]}
      submit=${(/** @type {object} */ values) => send('POST', '/identifications', { ...subject, ...values })}
      result=${answer}
    />`
  );
}
