import { request, send } from '../api.js';
import { html } from '../html.js';
import { t } from '../i18n/i18n.js';
import { refreshRegistry } from '../refresh.js';
import { say } from '../store.js';
import { Form } from '../ui/form.js';
import { Sheet } from '../ui/parts.js';
import { Problem } from '../ui/problem.js';
import { useData } from '../ui/use-data.js';

export function SettingsPage() {
  const { data, error } = useData(() => request('/settings'));
  const fields =
    data &&
    [
      {
        name: 'hours',
        label: t('identificationDelay'),
        type: 'number',
        value: data.identificationDelayS / 3600,
      },
      { name: 'retentionDays', label: t('retention'), type: 'number', hint: t('retentionHint') },
      { name: 'mapTiles', label: t('mapTiles'), hint: t('tilesHint') },
      { name: 'mapCredit', label: t('mapCredit') },
      { name: 'elevationTiles', label: t('elevationTiles'), hint: t('tilesHint') },
      { name: 'webhookDestinations', label: t('webhookDestinations'), type: 'lines', hint: t('onePerLine') },
    ].map((field) => ({ value: data[field.name] ?? undefined, optional: field.name !== 'hours', ...field }));

  /** @param {Record<string, any>} values */
  async function save({ hours, ...rest }) {
    const emptied = Object.fromEntries(Object.entries(rest).map(([name, value]) => [name, value ?? null]));
    await send('PATCH', '/settings', { ...emptied, identificationDelayS: Math.round(hours * 3600) });
    await refreshRegistry();
    say(t('saved'));
  }

  return html`<${Sheet} title=${t('page.settings')} intro=${t('settingsIntro')}>
    <${Problem} error=${error} />
    ${fields && html`<div class="card padded"><${Form} single fields=${fields} action=${t('save')} submit=${save} /></div>`}
  <//>`;
}
