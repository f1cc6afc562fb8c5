/** @import { Aircraft } from '../types.js' */
import { useState } from 'preact/hooks';
import { list } from '../api.js';
import { dateTime, position } from '../format.js';
import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { hasRole, orgName, seesAircraft } from '../store.js';
import { excelButton } from '../ui/papers.js';
import { matches, searchBox, Sheet, tag } from '../ui/parts.js';
import { table } from '../ui/table.js';
import { useData } from '../ui/use-data.js';
import { link, parameter, pointText } from '../url.js';
import { aircraftActions, fleetTools, statusOf } from './fleet-actions.js';
import { FlightRecordPage } from './flight-record-page.js';

export function FleetPage() {
  const id = parameter('log');
  return id ? html`<${FlightRecordPage} key=${id} id=${id} />` : html`<${Fleet} />`;
}

function Fleet() {
  const [search, setSearch] = useState('');
  /** @type {{ data?: Aircraft[], error?: unknown, reload: () => void }} */
  const { data, error, reload } = useData(() => list('/aircraft'), [], 15_000);
  const admin = hasRole('admin');
  const order = (/** @type {Aircraft} */ aircraft) =>
    ['pending', 'confirmed', 'ended', 'refused'].indexOf(statusOf(aircraft));
  const shown = data
    ?.filter((aircraft) =>
      matches(search, [aircraft.name, aircraft.transmitters, aircraft.registration, orgName(aircraft.org)]),
    )
    .sort((a, b) => order(a) - order(b) || a.name.localeCompare(b.name));
  return html`<${Sheet} title=${t('page.fleet')} intro=${t(admin ? 'claimsIntro' : 'fleetIntro')} tools=${html`${excelButton('/aircraft')}${fleetTools(reload)}`}>
    ${!!data?.length && html`<div class="fields">${searchBox(search, setSearch)}</div>`}
    ${table({
      label: t('page.fleet'),
      rows: { data: shown, error },
      empty: t(data?.length ? 'noMatch' : 'noFleet'),
      columns: [
        [
          t('name'),
          (aircraft) =>
            html`<strong>${aircraft.name}</strong><br /><span class="muted">${[aircraft.kind && term('kind', aircraft.kind), aircraft.formation && `${t('formation')}: ${aircraft.formation}`].filter(Boolean).join(' · ')}</span>`,
        ],
        admin && [t('organisation'), (aircraft) => orgName(aircraft.org)],
        [t('transmitters'), (aircraft) => aircraft.transmitters.join(' ')],
        [
          t('registration'),
          (aircraft) =>
            html`${aircraft.registration}<br /><span class="muted">${aircraft.serialNumber}</span>`,
        ],
        [
          t('status'),
          (aircraft) =>
            tag(term('status', statusOf(aircraft)), { confirmed: true, refused: false }[statusOf(aircraft)]),
        ],
        seesAircraft() && [t('lastHeard'), lastHeard],
        [
          t('ownership'),
          (aircraft) =>
            aircraft.status === 'confirmed' &&
            `${dateTime(aircraft.ownedSince)} – ${aircraft.ownedUntil ? dateTime(aircraft.ownedUntil) : ''}`,
        ],
      ],
      actions: (
        aircraft,
      ) => html`${aircraft.userFields && aircraft.status === 'confirmed' && html`<a class="button" href=${link('fleet', { log: aircraft.id })}>${t('flightRecord')}</a>`}
 ${aircraftActions(aircraft, reload)}`,
    })}
    ${seesAircraft() && html`<${Notices} />`}
  <//>`;
}

/** @param {Aircraft} aircraft */
function lastHeard({ id, lastHeard: heard }) {
  const day = heard && new Date(Date.parse(heard.time) - 86_400_000).toISOString();
  return heard
    ? html`${dateTime(heard.time)}<br /><a href=${link('history', { aircraft: id, from: day, spot: pointText(heard) })}>${position(heard)}</a>`
    : '–';
}

function Notices() {
  /** @type {{ data?: { time: string, byOrg: string, name: string, flightTime: string }[] }} */
  const rows = useData(() => list('/identifications').then((notices) => notices.reverse()));
  return html`<div class="row spread"><h3>${t('notices')}</h3>${!!rows.data?.length && excelButton('/identifications')}</div>
    ${table({
      label: t('notices'),
      rows,
      empty: t('noNotices'),
      columns: [
        [t('time'), (notice) => dateTime(notice.time)],
        [t('role.authority'), (notice) => orgName(notice.byOrg)],
        [t('aircraft'), (notice) => notice.name],
        [t('flightTime'), (notice) => dateTime(notice.flightTime)],
      ],
    })}`;
}
