/** @import { Identity } from '../types.js' */
import { send } from '../api.js';
import { html } from '../html.js';
import { t } from '../i18n/i18n.js';
import { hasRole } from '../store.js';
import { DialogButton } from '../ui/dialog.js';
import { facts } from '../ui/parts.js';

/**
 * @param {Identity | undefined} identity
 * @returns {[string, unknown][]}
 */
export function identityFacts(identity) {
  return [
    [t('owner'), identity && (identity.orgName ?? t('unclaimed'))],
    [t('transmitters'), identity?.transmitters.join(', ')],
    [t('registration'), identity?.registration],
    [t('serialNumber'), identity?.serialNumber],
    [t('contact'), identity?.contact],
    [t('authentication'), identity?.authentication && t('unverified')],
  ];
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
      result=${(/** @type {{ identity: Identity }} */ { identity }) => facts([[t('name'), identity.name], ...identityFacts(identity)])}
    />`
  );
}
