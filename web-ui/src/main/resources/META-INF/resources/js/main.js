import { render } from 'preact';
import { ApiError, request } from './api.js';
import { App } from './app.js';
import { startFeed } from './feed.js';
import { html } from './html.js';
import { language, t } from './i18n/i18n.js';
import { explain } from './i18n/problems.js';
import { applyTheme } from './preferences.js';
import { keepRefreshing, refreshRegistry } from './refresh.js';
import { seesAircraft, state, subscribe, update } from './store.js';
import { restoreLink } from './url.js';

/** The feed may speak fifty times a second; the page is drawn at once, but no more often than this. */
const RENDER_GAP_MS = 200;
let renderedAt = -Infinity;
let timer = 0;

function draw() {
  timer = 0;
  renderedAt = performance.now();
  render(state.leaving ? null : html`<${App} />`, document.body);
}

restoreLink();
document.documentElement.lang = language;
applyTheme();
try {
  update({ me: await request('/me') });
  await refreshRegistry();
  subscribe(() =>
    state.leaving
      ? draw()
      : void (timer ||= setTimeout(draw, renderedAt + RENDER_GAP_MS - performance.now())),
  );
  draw();
  keepRefreshing();
  if (seesAircraft()) {
    startFeed();
  }
} catch (error) {
  render(html`<p class="banner">${explain(error)} <a href="/logout">${t('logOut')}</a></p>`, document.body);
  // A wall screen has nobody to press reload.
  if (!(error instanceof ApiError && error.problem.status === 403)) {
    setTimeout(() => location.reload(), 10_000);
  }
}
