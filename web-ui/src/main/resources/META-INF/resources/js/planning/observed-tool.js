import { useState } from 'preact/hooks';
import { request } from '../api.js';
import { measure } from '../format.js';
import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { state, update } from '../store.js';
import { chart } from '../ui/chart.js';
import { choice, facts, Sheet } from '../ui/parts.js';
import { Problem } from '../ui/problem.js';
import { useData } from '../ui/use-data.js';
import { chosenFits } from './shared.js';

/** @typedef {{ environment: string, offsetDb: number, bands: { distanceKm: number, observedDbm: number, predictedDbm: number }[] }} Fit */

export function ObservedTool() {
  const stations = state.stations.filter((station) => station.channelLoad !== undefined);
  const [id, setId] = useState(stations[0]?.id ?? '');
  /** @type {{ data?: { fit?: Fit }, error?: unknown }} */
  const { data, error } = useData(async () => (id ? request(`/radio/observed/${id}`) : {}), [id]);
  const fit = data?.fit;
  const tools =
    stations.length > 0 &&
    choice(
      t('page.stations'),
      id,
      stations.map((station) => [station.id, station.name]),
      setId,
    );

  /** @param {Fit} chosen */
  function toggle(chosen) {
    chosenFits[chosenFits.has(id) ? 'delete' : 'set'](id, chosen);
    update({});
  }

  return html`<${Sheet} title=${t('tool.observed')} intro=${t('observedIntro')} tools=${tools}>
    <${Problem} error=${error} />
    ${data && !fit && html`<p class="card empty">${t('noObserved')}</p>`}
    ${
      fit &&
      html`<div class="card padded stack">
      ${facts([
        [t('field.environment'), term('environment', fit.environment)],
        [t('field.offsetDb'), measure(fit.offsetDb, '', 1)],
      ])}
      <div class="row"><button aria-pressed=${chosenFits.has(id)} onClick=${() => toggle(fit)}>${t('useInCoverage')}</button></div>
      ${chart({
        title: t('levelChart'),
        width: 900,
        height: 260,
        xLabel: (km) => `${km} km`,
        series: [
          { points: fit.bands.map((band) => [band.distanceKm, band.predictedDbm]), colour: 'muted' },
          { points: fit.bands.map((band) => [band.distanceKm, band.observedDbm]), style: 'dots' },
        ],
      })}
    </div>`
    }
  <//>`;
}
