import { useState } from 'preact/hooks';
import { list, query } from '../api.js';
import { now } from '../clock.js';
import { localInput, timeZone, wholeDays } from '../format.js';
import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { state } from '../store.js';
import { chart } from '../ui/chart.js';
import { Form } from '../ui/form.js';
import { excelButton, printLink } from '../ui/papers.js';
import { choice, Sheet } from '../ui/parts.js';
import { table } from '../ui/table.js';
import { useData } from '../ui/use-data.js';

/** @typedef {{ date: string, flights: number, alerts: Record<string, number> }} Day */

const day = (/** @type {number} */ daysAgo) => localInput(now() - daysAgo * 86_400_000).slice(0, 10);
const alertCount = (/** @type {Day} */ { alerts }) =>
  Object.values(alerts).reduce((sum, count) => sum + count, 0);

export function StatisticsPage() {
  const [period, setPeriod] = useState({ from: day(29), to: day(0) });
  const range = wholeDays(period);
  /** @type {{ data?: Day[], error?: unknown }} */
  const { data: days, error } = useData(
    () => list(`/statistics${query({ ...range, zone: timeZone })}`),
    [period, state.rights],
  );
  const busy = days?.filter((one) => one.flights + alertCount(one) > 0).reverse();
  /** @type {(title: string, count: (day: Day) => number, colour: string) => unknown} */
  const bars = (title, count, colour) =>
    chart({
      title,
      width: 900,
      height: 130,
      xLabel: (i) => days?.[i].date ?? '',
      series: [{ style: 'bars', colour, points: (days ?? []).map((one, i) => [i, count(one)]) }],
    });
  const fields = [
    { name: 'from', label: t('from'), type: 'date', value: period.from },
    { name: 'to', label: t('until'), type: 'date', value: period.to },
  ];
  return html`<${Sheet} title=${t('page.statistics')} intro=${t('statisticsIntro')}>
    <${MonthlyReport} />
    <div class="card padded"><${Form} fields=${fields} action=${t('search')} submit=${setPeriod} downloads=${(/** @type {Record<string, string>} */ values) => excelButton('/statistics', wholeDays(values))} /></div>
    ${!!busy?.length && html`<div class="card padded stack">${bars(t('flights'), (one) => one.flights, 'accent')}${bars(t('alerts'), alertCount, 'danger')}</div>`}
    ${table({
      label: t('page.statistics'),
      rows: { data: busy, error },
      empty: t('noStatistics'),
      columns: [
        [t('date'), (one) => one.date],
        [t('flights'), (one) => one.flights],
        [t('alerts'), alertCount],
        [
          t('type'),
          (one) =>
            Object.entries(one.alerts)
              .map(([type, count]) => `${term('alert', type)} ${count}`)
              .join(' · '),
        ],
      ],
    })}
  <//>`;
}

function MonthlyReport() {
  const today = new Date(now());
  const months = Array.from({ length: 36 }, (_, back) =>
    localInput(new Date(today.getFullYear(), today.getMonth() - back, 15).getTime()).slice(0, 7),
  );
  const [month, setMonth] = useState(months[0]);
  return html`<div class="card padded row monthly">
    ${choice(
      t('month.title'),
      month,
      months.map((one) => [one, one]),
      setMonth,
    )}
    ${printLink(t('printReport'), '/reports/monthly', { month })} ${excelButton('/reports/monthly', { month })}
  </div>`;
}
