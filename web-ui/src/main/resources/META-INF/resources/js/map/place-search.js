/** @import { FoundPlace } from '../types.js' */
import { useEffect, useRef, useState } from 'preact/hooks';
import { query, request } from '../api.js';
import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { Problem } from '../ui/problem.js';

const PAUSE_MS = 250;

/**
 * A box that finds places as the user types. Enter takes the first.
 *
 * @param {{ label: string, kind?: string, choose: (place: FoundPlace | undefined) => void }} props
 */
export function PlaceSearch({ label, kind, choose }) {
  const input = useRef(/** @type {HTMLInputElement | null} */ (null));
  const round = useRef({ number: 0, timer: 0 });
  const [found, setFound] = useState(/** @type {{ items?: FoundPlace[], error?: unknown }} */ ({}));
  const typed = () => input.current?.value.trim() ?? '';

  /** Makes any search that is under way count for nothing. */
  function cancel() {
    clearTimeout(round.current.timer);
    return ++round.current.number;
  }
  useEffect(() => cancel, []);

  /** @param {boolean} takeFirst */
  async function search(takeFirst) {
    const mine = cancel();
    const answer = typed()
      ? await request(`/gazetteer${query({ q: typed(), kind })}`).catch((error) => ({ error }))
      : {};
    if (mine === round.current.number) {
      setFound(answer);
      if (takeFirst && answer.items?.length) {
        take(answer.items[0]);
      }
    }
  }

  /** @param {FoundPlace} place */
  function take(place) {
    shut();
    // This puts a phone's keyboard away.
    input.current?.blur();
    choose(place);
  }

  function shut() {
    cancel();
    setFound({});
  }

  function onInput() {
    cancel();
    round.current.timer = setTimeout(search, PAUSE_MS, false);
    if (!typed()) {
      choose(undefined);
    }
  }

  /** @param {SubmitEvent} event */
  function onSubmit(event) {
    event.preventDefault();
    search(true);
  }

  const nothing = kind ? 'noBoundary' : /https?:/.test(typed()) ? 'linkWithoutPosition' : 'noPlace';
  return html`<form class="place-search" role="search" aria-label=${label} onSubmit=${onSubmit} onKeyDown=${(/** @type {KeyboardEvent} */ event) => event.key === 'Escape' && shut()}>
    <input ref=${input} type="search" name=${kind ?? 'place'} autocomplete="off" enterkeyhint="search" aria-label=${label} placeholder=${label} onInput=${onInput} />
    <${Problem} error=${found.error} />
    ${
      found.items &&
      html`<ul class="card found">
      ${found.items.map((place) => html`<li><button type="button" onClick=${() => take(place)}><strong>${place.name}</strong> <span class="muted">${[term('found', place.kind), place.detail].filter(Boolean).join(' · ')}</span></button></li>`)}
      ${found.items.length === 0 && html`<li class="padded muted">${t(nothing)}</li>`}
    </ul>`
    }
  </form>`;
}
