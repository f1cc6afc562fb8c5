/** @import { LeftOut } from './left-out.js' */
import { send } from '../api.js';
import { distance } from '../format.js';
import { html } from '../html.js';
import { t } from '../i18n/i18n.js';
import { MapView } from '../map/map-view.js';
import { zoneShapes } from '../map/scenery.js';
import { Problem } from '../ui/problem.js';
import { useData } from '../ui/use-data.js';
import { leftOutList } from './left-out.js';

/** A route file as the server reads it, before it is kept. @param {{ path: string, file: File, corridorM?: number }} props */
export function RoutePreview({ path, file, corridorM }) {
  /** @type {{ data?: { waypoints: number[][], lengthM: number, leftOut: LeftOut[] }, error?: unknown }} */
  const { data, error } = useData(() => send('POST', `${path}/route/preview`, file));
  if (!data) {
    return html`<${Problem} error=${error} />`;
  }
  const line = data.waypoints.map(([lat, lon]) => ({ lat, lon }));
  const shapes = [
    ...zoneShapes(),
    { line, widthM: corridorM, colour: 'shared', bold: true },
    { centre: line[0], colour: 'shared', bold: true, label: t('from') },
  ];
  return html`<${MapView} inset=${line} shapes=${shapes} />
    <p role="status">${t('routeSummary', { n: line.length, length: distance(data.lengthM) })}</p>
    ${leftOutList(data.leftOut)}`;
}
