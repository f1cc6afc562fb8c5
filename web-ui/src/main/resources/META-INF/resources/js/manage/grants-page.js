/** @import { Aircraft } from '../types.js' */
import { list, send } from '../api.js';
import { now } from '../clock.js';
import { dateTime, localInput } from '../format.js';
import { html } from '../html.js';
import { t } from '../i18n/i18n.js';
import { orgName, state } from '../store.js';
import { DialogButton } from '../ui/dialog.js';
import { excelButton } from '../ui/papers.js';
import { organisationOptions, removeButton, Sheet } from '../ui/parts.js';
import { table } from '../ui/table.js';
import { useData } from '../ui/use-data.js';

/** @typedef {{ id: string, fromOrg: string, toOrg: string, identity: boolean, routes: boolean, from: string, until: string, aircraft?: string[] }} Grant */

export function GrantsPage() {
  /** @type {{ data?: Grant[], error?: unknown, reload: () => void }} */
  const rows = useData(() => list('/grants'), [], 5000);
  /** @type {{ data?: Aircraft[] }} */
  const { data: fleet = [] } = useData(() => list('/aircraft'));
  const own = fleet.filter((aircraft) => aircraft.org === state.me.org && aircraft.status === 'confirmed');
  const fields = [
    {
      name: 'toOrg',
      label: t('receiver'),
      type: 'select',
      options: organisationOptions(false),
      unchosen: true,
    },
    {
      name: 'what',
      label: t('shared'),
      type: 'checks',
      options: [
        ['identity', t('identity')],
        ['routes', t('routes')],
      ],
      value: ['identity'],
    },
    {
      name: 'aircraft',
      label: t('aircraft'),
      type: 'checks',
      options: own.map(({ id, name }) => [id, name]),
      hint: t('allIfNone'),
    },
    { name: 'from', label: t('from'), type: 'datetime-local', optional: true, hint: t('grantFromHint') },
    { name: 'until', label: t('until'), type: 'datetime-local', value: localInput(now() + 86_400_000) },
  ];
  /** @param {Record<string, any>} values */
  const submit = ({ what, aircraft, ...rest }) =>
    send('POST', '/grants', {
      ...rest,
      identity: what.includes('identity'),
      routes: what.includes('routes'),
      aircraft: aircraft.length > 0 ? aircraft : undefined,
    });
  const given = (/** @type {Grant} */ grant) => grant.fromOrg === state.me.org;
  const tools = html`${excelButton('/grants')}<${DialogButton} primary label=${t('share')} fields=${fields} submit=${submit} done=${rows.reload} />`;
  return html`<${Sheet} title=${t('page.grants')} intro=${t('grantsIntro')} tools=${tools}>
    ${table({
      label: t('page.grants'),
      rows,
      empty: t('noGrants'),
      columns: [
        [t('giver'), (grant) => orgName(grant.fromOrg)],
        [t('receiver'), (grant) => orgName(grant.toOrg)],
        [
          t('shared'),
          (grant) =>
            [grant.identity && t('identity'), grant.routes && t('routes')].filter(Boolean).join(' · '),
        ],
        [
          t('aircraft'),
          (grant) =>
            given(grant)
              ? (grant.aircraft?.map((id) => own.find((one) => one.id === id)?.name).join(', ') ?? t('all'))
              : '–',
        ],
        [t('period'), (grant) => `${dateTime(grant.from)} – ${dateTime(grant.until)}`],
      ],
      actions: (grant) =>
        given(grant)
          ? removeButton(
              `/grants/${grant.id}`,
              '',
              rows.reload,
              t('revoke'),
              t('sureToRevoke', { name: orgName(grant.toOrg) }),
            )
          : removeButton(
              `/grants/${grant.id}`,
              '',
              rows.reload,
              t('decline'),
              t('sureToDecline', { name: orgName(grant.fromOrg) }),
            ),
    })}
  <//>`;
}
