/** @import { Disk, SetAside, SystemReport } from '../types.js' */
import { request } from '../api.js';
import { dateTime, measure } from '../format.js';
import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { PATIENCE_MS } from '../refresh.js';
import { orgName, state } from '../store.js';
import { facts, removeButton, Sheet, tag } from '../ui/parts.js';
import { Problem } from '../ui/problem.js';
import { table } from '../ui/table.js';
import { useData } from '../ui/use-data.js';
import { Checklist } from './checklist.js';

export function SystemPage() {
  /** @type {{ data?: SystemReport, error?: unknown, reload: () => void }} */
  const { data, error, reload } = useData(
    () => request('/system', { signal: AbortSignal.timeout(PATIENCE_MS) }),
    [],
    2000,
  );
  return html`<${Sheet} title=${t('page.system')} intro=${t('systemIntro')}>
    <${Problem} error=${error} />
    ${
      data &&
      html`<div class="card padded">${figures(data)}</div>
        <h3>${t('parts')}</h3>${parts(data)}
        <h3>${t('disks')}</h3>${disks(data.disks)}
        <h3>${t('setAside')}</h3>${setAside(data.setAside, reload)}
      <div class="card"><${Checklist} /></div>`
    }
  <//>`;
}

/** @param {SystemReport} report */
function figures(report) {
  const seconds = (/** @type {number | undefined} */ value) =>
    value === undefined ? t('notKnown') : t('inSeconds', { s: measure(value, '', value < 10 ? 1 : 0) });
  const stations = report.throttledStations.map(
    (id) => state.stations.find((known) => known.id === id)?.name ?? id,
  );
  return facts([
    [t('liveDelay'), seconds(report.liveDelayS)],
    [t('historyDelay'), seconds(report.historyDelayS)],
    [t('lastBackup'), report.lastBackupAt ? dateTime(report.lastBackupAt) : tag(t('noBackup'), false)],
    [t('throttledStations'), stations.length > 0 && tag(stations.join(', '), false)],
    [t('unreadableRecords'), report.unreadableRecords > 0 && report.unreadableRecords.toLocaleString()],
    [
      t('databaseWentBack'),
      report.databaseWentBackAt &&
        tag(t('redoChanges', { time: dateTime(report.databaseWentBackAt) }), false),
    ],
  ]);
}

/** @param {SystemReport} report */
function parts({ parts, failingWorkers }) {
  return table({
    label: t('parts'),
    rows: { data: parts },
    columns: [
      [t('name'), (part) => term('part', part.name)],
      [t('status'), (part) => tag(term('partState', part.state), part.state === 'up')],
      [
        t('effect'),
        (part) =>
          part.state === 'up'
            ? '–'
            : `${term('partDown', part.name)} ${part.name === 'workers' ? failingWorkers.join(', ') : ''}`,
      ],
    ],
  });
}

/** @param {Disk[]} data */
function disks(data) {
  const gigabytes = (/** @type {number} */ bytes) => measure(bytes / 1e9, ' GB', 1);
  return table({
    label: t('disks'),
    rows: { data },
    empty: t('notKnown'),
    columns: [
      [t('name'), (disk) => term('part', disk.name)],
      [
        t('freeDisk'),
        (disk) => tag(`${gigabytes(disk.freeBytes)} / ${gigabytes(disk.sizeBytes)}`, !disk.low),
      ],
      [
        t('daysLeft'),
        ({ daysLeft }) =>
          daysLeft === undefined ? t('notFilling') : measure(daysLeft, '', daysLeft < 10 ? 1 : 0),
      ],
    ],
  });
}

/**
 * @param {SetAside[]} data
 * @param {() => void} reload
 */
function setAside(data, reload) {
  return table({
    label: t('setAside'),
    rows: { data },
    empty: t('nothingSetAside'),
    columns: [
      [t('whatRow'), (row) => term('table', row.table)],
      [t('organisation'), (row) => (row.org ? orgName(row.org) : '–')],
      ['ID', (row) => row.id],
    ],
    actions: (row) =>
      removeButton(
        `/system/set-aside/${row.table}/${encodeURIComponent(row.id)}`,
        row.id,
        reload,
        t('discard'),
        t(row.table === 'aircraft' ? 'sureToDiscardPart' : 'sureToDiscard'),
      ),
  });
}
