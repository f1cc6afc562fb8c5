import { html } from '../html.js';
import { t, term } from '../i18n/i18n.js';
import { hasRole } from '../store.js';
import { parameter, setParameters } from '../url.js';
import { BeaconTool, CapacityTool, RangeTool, SharingTool } from './calculators.js';
import { CoverageTool } from './coverage-tool.js';
import { ObservedTool } from './observed-tool.js';

export function PlanningPage() {
  /** @type {Record<string, () => unknown>} */
  const tools = {
    coverage: CoverageTool,
    range: RangeTool,
    ...(hasRole('admin', 'observer', 'authority') && { observed: ObservedTool }),
    capacity: CapacityTool,
    sharing: SharingTool,
    beacon: BeaconTool,
  };
  const chosen = Object.hasOwn(tools, parameter('tool')) ? parameter('tool') : 'coverage';
  return html`<div class="tabs wrapping" role="group" aria-label=${t('page.planning')}>
      ${Object.keys(tools).map((tool) => html`<button aria-pressed=${tool === chosen} onClick=${() => setParameters({ tool })}>${term('tool', tool)}</button>`)}
    </div>
    <${tools[chosen]} />`;
}
