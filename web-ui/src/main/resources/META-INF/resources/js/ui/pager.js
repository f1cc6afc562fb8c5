import { useState } from 'preact/hooks';
import { query, request } from '../api.js';
import { html } from '../html.js';
import { t } from '../i18n/i18n.js';
import { state } from '../store.js';
import { useData } from './use-data.js';

/**
 * One page of a list that runs from the newest to the oldest, and the buttons that turn it.
 *
 * @param {string} path
 * @param {Record<string, string | undefined>} filters a change of these goes back to the newest
 * @param {number} [everyMs]
 */
export function usePages(path, filters, everyMs) {
  const search = query(filters);
  const [place, setPlace] = useState({ search, cursor: '' });
  const cursor = place.search === search ? place.cursor : '';
  /** @type {{ data?: { items: any[], next?: string }, error?: unknown, reload: () => void }} */
  const { data, error, reload } = useData(
    () => request(path + query({ ...filters, cursor, limit: 100 })),
    [search, cursor, state.rights],
    everyMs,
  );
  const turn = (to = '') => setPlace({ search, cursor: to });
  return {
    rows: { data: data?.items, error },
    reload,
    buttons: html`<div class="row">
      ${cursor && html`<button onClick=${() => turn()}>${t('newest')}</button>`}
      ${data?.next && html`<button onClick=${() => turn(data.next)}>${t('older')}</button>`}
    </div>`,
  };
}
