import { list, send } from '../api.js';
import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { refreshRegistry } from '../refresh.js';
import { orgName, state } from '../store.js';
import { DialogButton } from '../ui/dialog.js';
import { excelButton } from '../ui/papers.js';
import { downloadOnce, organisationOptions, removeButton, Sheet, shownOnce, tag } from '../ui/parts.js';
import { table } from '../ui/table.js';
import { useData } from '../ui/use-data.js';

/** @typedef {{ id: string, user: string, name?: string, org: string, roles: string[], program: boolean, enabled: boolean, secret?: string, credentials?: object }} Account */

const ROLES = ['operator', 'observer', 'authority', 'admin'];

/** @param {Partial<Account>} account */
const rightsFields = ({ org, roles = ['operator'] }) => [
  {
    name: 'org',
    label: t('organisation'),
    type: 'select',
    options: organisationOptions(),
    value: org,
    unchosen: !org,
  },
  {
    name: 'roles',
    label: t('roles'),
    type: 'checks',
    options: ROLES.map((role) => [role, term('role', role)]),
    value: roles,
  },
];

/** @param {string} [value] */
const nameField = (value) => ({
  name: 'name',
  label: t('realName'),
  value,
  optional: true,
  hint: t('realNameHint'),
});

/** @param {Account} account */
const credentials = (account) =>
  html`${shownOnce(`${account.user}: ${t(account.program ? 'secret' : 'firstPassword')}`, account.secret ?? '')}
    ${account.credentials && html`<p>${t('credentialsFileHint')}</p>${downloadOnce(t('credentialsFile'), 'bridge.json', { ...account.credentials, server: location.origin })}`}`;

/**
 * @param {{ id: string, name: string }} org
 * @param {() => void} done
 */
function eraseButton({ id, name }, done) {
  /** @param {Record<string, any>} values */
  const erase = ({ typed }) =>
    typed === id
      ? send('DELETE', `/organisations/${id}`).then(refreshRegistry)
      : Promise.reject(new RangeError(t('typeToErase', { id })));
  return html`<${DialogButton} label=${t('erase')} text=${t('sureToErase', { name })} fields=${[{ name: 'typed', label: t('organisationId'), hint: t('typeToErase', { id }) }]} submit=${erase} done=${done} />`;
}

export function UsersPage() {
  /** @type {{ data?: Account[], error?: unknown, reload: () => void }} */
  const rows = useData(() => list('/users'));
  const tools = html`${excelButton('/users')}
    <${DialogButton} label=${t('addOrganisation')} action=${t('add')} done=${refreshRegistry} submit=${(/** @type {object} */ values) => send('POST', '/organisations', values)}
      fields=${[
        { name: 'id', label: t('organisationId'), hint: t('organisationIdHint') },
        { name: 'name', label: t('name') },
      ]} />
    <${DialogButton} primary label=${t('addUser')} action=${t('add')} done=${rows.reload} result=${credentials} submit=${(/** @type {object} */ values) => send('POST', '/users', values)}
      fields=${[{ name: 'user', label: t('user') }, nameField(), ...rightsFields({}), { name: 'program', label: t('program'), type: 'checkbox' }]} />`;

  /** @param {Account} account */
  function actions(account) {
    const path = `/users/${account.id}`;
    const fields = [
      ...rightsFields(account),
      { name: 'enabled', label: t('enabled'), type: 'checkbox', value: account.enabled },
    ];
    const rename = html`<${DialogButton} label=${t('realName')} action=${t('save')} text=${account.user} fields=${[nameField(account.name)]} done=${rows.reload}
      submit=${(/** @type {{ name?: string }} */ { name = '' }) => send('PATCH', path, { name })} />`;
    return account.user === state.me.user
      ? rename
      : html`${rename}
      <${DialogButton} label=${t('edit')} action=${t('save')} text=${account.user} fields=${fields} done=${rows.reload} submit=${(/** @type {object} */ values) => send('PATCH', path, values)} />
        <${DialogButton} label=${t('resetCredentials')} text=${t('sureToReset', { name: account.user })} result=${credentials} submit=${() => send('POST', `${path}/reset`)} />
        ${removeButton(path, account.user, rows.reload)}`;
  }

  return html`<${Sheet} title=${t('page.users')} intro=${t('usersIntro')} tools=${tools}>
    ${table({
      label: t('users'),
      rows,
      empty: t('noUsers'),
      columns: [
        [
          t('user'),
          (account) => html`<strong>${account.user}</strong> ${account.program && tag(t('aProgram'))}`,
        ],
        [t('realName'), (account) => account.name],
        [t('organisation'), (account) => orgName(account.org)],
        [t('roles'), (account) => account.roles.map((role) => term('role', role)).join(' · ')],
        [t('status'), (account) => tag(t(account.enabled ? 'active' : 'inactive'), account.enabled)],
      ],
      actions,
    })}
    <h3>${t('organisations')}</h3>
    ${table({
      label: t('organisations'),
      rows: { data: state.organisations },
      columns: [
        [t('name'), (org) => org.name],
        [t('organisationId'), (org) => org.id],
      ],
      actions: (org) => org.id !== state.me.org && org.id !== 'platform' && eraseButton(org, rows.reload),
    })}
  <//>`;
}
