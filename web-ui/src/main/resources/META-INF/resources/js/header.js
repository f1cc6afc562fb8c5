import { useState } from 'preact/hooks';
import { logOut } from './api.js';
import { DisplayButton } from './display-button.js';
import { person, timeZone } from './format.js';
import { html } from './html.js';
import { t, term } from './i18n/i18n.js';
import { chime, isSoundHeldBack } from './live/sound.js';
import { state } from './store.js';

/**
 * On a phone it is one row, and the rest opens from a button.
 *
 * @param {{ pages: string[], page: string, query: string, unseen: string }} props
 */
export function Header({ pages, page, query, unseen }) {
  const [open, setOpen] = useState(false);
  return html`<header class="top">
    <h1>Sorami 空見</h1>
    <button class="menu-button" aria-expanded=${open} aria-label=${`${t('menu')}: ${term('page', page)}`} onClick=${() => setOpen(!open)}>${term('page', page)} ☰</button>
    <div class=${open ? 'menu open' : 'menu'}>
      <nav aria-label=${t('menu')} onClick=${() => setOpen(false)}>
        ${pages.map((name) => html`<a href="#${name}?${query}" aria-current=${name === page && 'page'}>${term('page', name)}${name === 'alerts' && unseen && html` <span class="count">${unseen}</span>`}</a>`)}
      </nav>
      <p class="who">${person(state.me)} · ${state.me.orgName}<br />${t('timeZone', { zone: timeZone })}</p>
      <div class="row">${isSoundHeldBack() && html`<button class="danger" onClick=${chime}>${t('turnSoundOn')}</button>`}<${DisplayButton} /><button onClick=${logOut}>${t('logOut')}</button></div>
    </div>
  </header>`;
}
