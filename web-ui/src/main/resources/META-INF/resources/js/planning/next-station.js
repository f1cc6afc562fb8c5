/** @import { Point } from '../types.js' */
import { useState } from 'preact/hooks';
import { measure, position } from '../format.js';
import { html } from '../html.js';
import { t } from '../i18n/i18n.js';
import { actionButton } from '../ui/parts.js';
import { ask } from './shared.js';

/** @typedef {{ heardShare: number, suggestions: (Point & { heardShare: number })[] }} Suggested */

const percent = (/** @type {number} */ share) => measure(100 * share, '%');

/**
 * Asks where one more station would add most: to the route if there is one, or else to the map's view.
 *
 * @param {{ route: number[][], antennaHeightM: number }} question @param {() => string | undefined} view @param {(at: Point) => void} place
 */
export function useNextStation(question, view, place) {
  const key = JSON.stringify(question);
  const [answered, setAnswered] = useState(
    /** @type {(Suggested & { key: string }) | undefined} */ (undefined),
  );
  const answer = answered?.key === key ? answered : undefined;
  const suggestions = answer?.suggestions ?? [];
  const name = (/** @type {number} */ i) => t('candidate', { n: i + 1 });
  return {
    button: actionButton(t('suggestStation'), async () =>
      setAnswered({ ...(await ask('suggest', { ...question, bbox: view() })), key }),
    ),
    shapes: suggestions.map((centre, i) => ({
      centre,
      marker: 'pin',
      colour: 'zone',
      bold: true,
      label: name(i),
    })),
    panel:
      answer &&
      html`<div class="stack suggestions" role="status">
      <p>${t(question.route.length > 1 ? 'routeHeard' : 'viewHeard', { share: percent(answer.heardShare) })} ${suggestions.length === 0 && t('noSuggestion')}</p>
      ${suggestions.map(
        ({ lat, lon, heardShare }, i) => html`<div class="row spread">
        <span><strong>${name(i)}: ${percent(heardShare)}</strong><br /><span class="muted">${position({ lat, lon })}</span></span>
        <button onClick=${() => place({ lat, lon })}>${t('tryHere')}</button>
      </div>`,
      )}
    </div>`,
  };
}
