import { request, send } from '../api.js';
import { now } from '../clock.js';
import { dateTime } from '../format.js';
import { html } from '../html.js';
import { t } from '../i18n/i18n.js';
import { refreshRegistry } from '../refresh.js';
import { say } from '../store.js';
import { Form } from '../ui/form.js';
import { Sheet } from '../ui/parts.js';
import { Problem } from '../ui/problem.js';
import { useData } from '../ui/use-data.js';

export function SettingsPage() {
  const { data, error, reload } = useData(() => request('/settings').then(withoutOldPressure));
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
      {
        name: 'pilotRetentionDays',
        label: t('field.pilotRetentionDays'),
        type: 'number',
        hint: t('pilotRetentionHint'),
      },
      { name: 'mapTiles', label: t('mapTiles'), hint: t('tilesHint') },
      { name: 'mapCredit', label: t('mapCredit') },
      { name: 'elevationTiles', label: t('elevationTiles'), hint: t('tilesHint') },
      { name: 'qnhHpa', label: t('qnh'), type: 'number', hint: qnhHint(data) },
      { name: 'webhookDestinations', label: t('webhookDestinations'), type: 'lines', hint: t('onePerLine') },
      {
        name: 'mailDestinations',
        label: t('field.mailDestinations'),
        type: 'lines',
        hint: t('mailDestinationsHint'),
      },
    ].map((field) => ({
      value: data[field.name] ?? undefined,
      optional: !['hours', 'pilotRetentionDays'].includes(field.name),
      ...field,
    }));

  /** @param {Record<string, any>} values */
  async function save({ hours, qnhHpa, ...rest }) {
    // Saving something else must not renew an old pressure.
    const pressure = (qnhHpa ?? null) === data?.qnhHpa ? {} : { qnhHpa: qnhHpa ?? null };
    const emptied = Object.fromEntries(Object.entries(rest).map(([name, value]) => [name, value ?? null]));
    await send('PATCH', '/settings', {
      ...emptied,
      ...pressure,
      identificationDelayS: Math.round(hours * 3600),
    });
    await refreshRegistry();
    reload();
    say(t('saved'));
  }

  return html`<${Sheet} title=${t('page.settings')} intro=${t('settingsIntro')}>
    <${Problem} error=${error} />
    ${fields && html`<div class="card padded"><${Form} single fields=${fields} action=${t('save')} submit=${save} /></div>`}
  <//>`;
}

/** @param {Record<string, any>} settings */
function withoutOldPressure(settings) {
  return Date.parse(settings.qnhUntil) > now() ? settings : { ...settings, qnhHpa: null };
}

/** @param {Record<string, any>} settings */
function qnhHint({ qnhHpa, qnhUntil }) {
  return qnhHpa ? t('qnhHolds', { time: dateTime(qnhUntil) }) : t('qnhHint');
}
