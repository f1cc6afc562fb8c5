import { render } from 'preact';
import { list, request } from './api.js';
import { startFeed } from './feed.js';
import { html } from './html.js';
import { language, t } from './i18n/i18n.js';
import { LiveMap } from './live/live-map.js';
import { TrackDetails } from './live/track-details.js';
import { TrackList } from './live/track-list.js';
import { state, subscribe, update } from './store.js';

const seesAircraft = () => state.me?.roles.some((role) => role !== 'admin');

function App() {
  const selected = state.tracks.get(state.selected ?? '');
  return html`
    <header class="top">
      <h1>Sorami 空見</h1>
      <span class="muted">${state.me?.user} · ${state.me?.orgName}</span>
      <a href="/logout">${t('logOut')}</a>
    </header>
    ${state.link === 'down' && html`<p class="banner" role="alert">${t('linkDown')}</p>`}
    <main class="live">
      <${LiveMap} />
      <aside class="side">
        ${seesAircraft() ? html`<${TrackList} />` : html`<p class="empty">${t('noTrafficRole')}</p>`}
        ${selected && html`<${TrackDetails} track=${selected} />`}
      </aside>
    </main>`;
}

document.documentElement.lang = language;
try {
  const [me, stations] = await Promise.all([request('/me'), list('/stations')]);
  subscribe(() => render(html`<${App} />`, document.body));
  update({ me, stations });
  if (seesAircraft()) {
    startFeed();
  }
} catch (error) {
  render(html`<p class="banner">${String(error)} <a href="/logout">${t('logOut')}</a></p>`, document.body);
}
