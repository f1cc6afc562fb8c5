import { list, send } from '../api.js';
import { dateTime } from '../format.js';
import { html } from '../html.js';
import { t } from '../i18n/i18n.js';
import { DialogButton } from '../ui/dialog.js';
import { removeButton } from '../ui/parts.js';
import { table } from '../ui/table.js';
import { useData } from '../ui/use-data.js';

/** @typedef {{ id: string, station: string, from: string, until: string, reason?: string }} Period */

/** The periods in which a station is not believed. Its ID is typed, since it may have been removed. */
export function SetAsidePeriods() {
  /** @type {{ data?: Period[], error?: unknown, reload: () => void }} */
  const rows = useData(() => list('/set-aside-periods'));
  const fields = [
    { name: 'station', label: t('stationId') },
    { name: 'from', label: t('from'), type: 'datetime-local' },
    { name: 'until', label: t('until'), type: 'datetime-local', optional: true, hint: t('nowIfEmpty') },
    { name: 'reason', label: t('reason'), optional: true },
  ];
  return html`<div class="row spread">
      <h3>${t('setAsidePeriods')}</h3>
      <${DialogButton} label=${t('setPeriodAside')} text=${t('setPeriodAsideHint')} fields=${fields} submit=${(/** @type {object} */ values) => send('POST', '/set-aside-periods', values)} done=${rows.reload} />
    </div>
    ${table({
      label: t('setAsidePeriods'),
      rows,
      empty: t('noSetAsidePeriods'),
      columns: [
        [t('stationId'), (period) => period.station],
        [t('period'), (period) => `${dateTime(period.from)} – ${dateTime(period.until)}`],
        [t('reason'), (period) => period.reason],
      ],
      actions: ({ id, station }) =>
        removeButton(
          `/set-aside-periods/${id}`,
          '',
          rows.reload,
          t('undo'),
          t('sureToBelieve', { name: station }),
        ),
    })}`;
}
