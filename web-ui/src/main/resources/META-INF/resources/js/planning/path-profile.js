/** @import { Point } from '../types.js' */
import { useState } from 'preact/hooks';
import { measure } from '../format.js';
import { html } from '../html.js';
import { t } from '../i18n/i18n.js';
import { chart } from '../ui/chart.js';
import { facts, tag } from '../ui/parts.js';
import { Problem } from '../ui/problem.js';
import { useData } from '../ui/use-data.js';
import { ask } from './shared.js';

/** @typedef {{ station: number, heard: boolean, distanceKm: number, terrainLossDb: number, marginDb: number, profile: Record<string, number>[] }} Path */

/**
 * The way from a clicked point to the station that hears it best.
 *
 * @param {object} network @param {(Point & { name: string })[]} sites in the network's order
 */
export function usePathProfile(network, sites) {
  const [to, setTo] = useState(/** @type {Point | undefined} */ (undefined));
  /** @type {{ data?: Path, error?: unknown }} */
  const { data, error } = useData(
    async () => to && ask('path', { ...network, to: [to.lat, to.lon] }),
    [network, to],
  );
  return {
    show: (/** @type {Point} */ point) => setTo(point),
    shapes:
      data && to
        ? [
            {
              line: [sites[data.station], to],
              dashed: true,
              bold: true,
              colour: data.heard ? 'good' : 'danger',
            },
          ]
        : [],
    panel: html`<${Problem} error=${error} />${data ? describe(data, sites[data.station].name) : !to && html`<p class="muted">${t('pathHint')}</p>`}`,
  };
}

/** @param {Path} path @param {string} station */
function describe({ heard, distanceKm, terrainLossDb, marginDb, profile }, station) {
  const points = (/** @type {string} */ name) => profile.map((point) => [point.distanceKm, point[name]]);
  return html`<div class="stack profile" role="status">
    <p>${station} · ${measure(distanceKm, ' km', 1)} ${tag(t(heard ? 'pathHeard' : 'heardByNone'), heard)}</p>
    ${chart({ title: t('profileChart'), xLabel: (km) => measure(km, ' km', 1), series: [{ points: points('groundMslM'), style: 'ground' }, { points: points('lineMslM') }] })}
    ${facts([
      [t('terrainLoss'), profile.length > 0 ? measure(terrainLossDb, ' dB') : t('notKnown')],
      [t('margin'), measure(marginDb, ' dB')],
    ])}
  </div>`;
}
