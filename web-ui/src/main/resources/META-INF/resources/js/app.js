import { useEffect } from 'preact/hooks';
import { AlertsPage } from './alerts/alerts-page.js';
import { alertTitle } from './alerts/alert-parts.js';
import { CasesPage } from './cases/cases-page.js';
import { Header } from './header.js';
import { HistoryPage } from './history/history-page.js';
import { StatisticsPage } from './history/statistics-page.js';
import { html } from './html.js';
import { term } from './i18n/i18n.js';

import { LivePage } from './live/live-page.js';
import { activeAlerts } from './live/live-scene.js';
import { AreasPage } from './manage/areas-page.js';
import { AuditPage } from './manage/audit-page.js';
import { FleetPage } from './manage/fleet-page.js';
import { GrantsPage } from './manage/grants-page.js';
import { PlacesPage } from './manage/places-page.js';
import { SettingsPage } from './manage/settings-page.js';
import { StationsPage } from './manage/stations-page.js';
import { SystemPage } from './manage/system-page.js';
import { UsersPage } from './manage/users-page.js';
import { WebhooksPage } from './manage/webhooks-page.js';
import { ZonesPage } from './manage/zones-page.js';
import { Notices } from './notices.js';
import { PlanningPage } from './planning/planning-page.js';
import { refreshRegistry, unseenCount } from './refresh.js';
import { hasRole, keepsCases, seesAircraft, state } from './store.js';
import { isNarrow } from './ui/side.js';
import { currentPage, parameter } from './url.js';

const everyone = () => true;
const admin = () => hasRole('admin');

/** @type {[string, () => unknown, () => boolean][]} */
const PAGES = [
  ['live', LivePage, everyone],
  ['alerts', AlertsPage, everyone],
  ['history', HistoryPage, seesAircraft],
  ['cases', CasesPage, keepsCases],
  ['statistics', StatisticsPage, seesAircraft],
  ['fleet', FleetPage, everyone],
  ['grants', GrantsPage, seesAircraft],
  ['zones', ZonesPage, seesAircraft],
  ['places', PlacesPage, everyone],
  ['areas', AreasPage, () => hasRole('admin', 'observer', 'authority')],
  ['stations', StationsPage, everyone],
  ['planning', PlanningPage, everyone],
  ['users', UsersPage, admin],
  ['webhooks', WebhooksPage, everyone],
  ['audit', AuditPage, admin],
  ['settings', SettingsPage, admin],
  ['system', SystemPage, admin],
];

export function App() {
  const pages = PAGES.filter(([, , allowed]) => allowed());
  const [page, Page] = pages.find(([name]) => name === currentPage()) ?? pages[0];
  const unseen = unseenCount();
  useEffect(
    () => void (document.title = `${unseen && `(${unseen}) `}${term('page', page)} · Sorami`),
    [page, unseen],
  );
  useEffect(() => void refreshRegistry().catch(() => undefined), [page]);
  // The map stays where it is from page to page.
  const at = parameter('at') && `at=${parameter('at')}`;
  const unanswered = activeAlerts().filter((alert) => !alert.acknowledgedBy);
  const alertsInSight =
    page === 'live' &&
    (parameter('tab') === 'alerts' || !seesAircraft()) &&
    !(isNarrow() && state.tracks.has(parameter('track')));

  return html`
    <${Header} pages=${pages.map(([name]) => name)} page=${page} query=${at} unseen=${unseen} />
    <${Notices} />
    ${
      unanswered.length > 0 &&
      !alertsInSight &&
      html`<p class="problem unanswered" role="alert">
      <a href=${unanswered[0].type === 'referral' ? `#cases?case=${unanswered[0].caseId}` : `#live?tab=alerts&${at}`}>▲ ${alertTitle(unanswered[0])}${unanswered.length > 1 && ` (+${unanswered.length - 1})`}</a>
    </p>`
    }
    <main><${Page} /></main>
    ${state.toast && html`<p class="toast" role="status">${state.toast}</p>`}`;
}
