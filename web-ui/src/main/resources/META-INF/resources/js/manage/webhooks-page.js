import { list, send } from '../api.js';
import { html } from '../html.js';
import { language, t, term, terms } from '../i18n/i18n.js';
import { orgName, seesAircraft } from '../store.js';
import { DialogButton } from '../ui/dialog.js';
import { removeButton, Sheet, shownOnce, tag } from '../ui/parts.js';
import { table } from '../ui/table.js';
import { useData } from '../ui/use-data.js';
import { BridgeCard } from './bridge-card.js';

/** @typedef {{ id: string, org: string, url: string, format: string, user: string, allowed: boolean, lastOutcome?: string, secret?: string }} Webhook */

export function WebhooksPage() {
  /** @type {{ data?: Webhook[], error?: unknown, reload: () => void }} */
  const rows = useData(() => list('/webhooks'), [], 10_000);
  const fields = [
    { name: 'format', label: t('hookFormat'), type: 'select', options: terms('hook') },
    { name: 'url', label: t('url'), hint: t('hookAddressHint') },
    {
      name: 'language',
      label: t('hookLanguage'),
      type: 'select',
      value: language,
      options: [
        ['ja', '日本語'],
        ['en', 'English'],
      ],
    },
  ];
  const tools = html`<${DialogButton} primary label=${t('addWebhook')} action=${t('add')} fields=${fields} done=${rows.reload}
    submit=${(/** @type {object} */ values) => send('POST', '/webhooks', values)} result=${(/** @type {Webhook} */ hook) => hook.secret && shownOnce(t('secret'), hook.secret)} />`;
  return html`<${Sheet} title=${t('page.webhooks')} intro=${t('webhooksIntro')} tools=${tools}>
    ${table({
      label: t('page.webhooks'),
      rows,
      empty: t('noWebhooks'),
      columns: [
        [t('url'), (hook) => hook.url.replace(/^mailto:/, '')],
        [t('hookFormat'), (hook) => term('hook', hook.format)],
        [t('user'), (hook) => `${hook.user} · ${orgName(hook.org)}`],
        [
          t('status'),
          (hook) =>
            hook.allowed
              ? hook.lastOutcome && tag(term('outcome', hook.lastOutcome), hook.lastOutcome === 'delivered')
              : tag(t('notAllowed'), false),
        ],
      ],
      actions: (hook) => removeButton(`/webhooks/${hook.id}`, hook.url, rows.reload),
    })}
    ${
      seesAircraft() &&
      html`<div class="card padded stack">
      <h3>${t('csvFeed')}</h3>
      <p class="muted">${t('csvFeedHint')}</p>
      <code>${location.origin}/api/v1/feed.csv?columns=time,id,lat,lon,altMslM,state</code>
    </div>`
    }
  <${BridgeCard} />
  <//>`;
}
