/** @import { ComponentChildren } from 'preact' */
import { useState } from 'preact/hooks';
import { html } from '../html.js';
import { t } from '../i18n/i18n.js';
import { isNarrow } from '../ui/side.js';

/** Folded away at first where the map is small. @param {{ children: ComponentChildren }} props */
export function Legend({ children }) {
  const [open, setOpen] = useState(!isNarrow());
  return html`<div class="card over-map legend row">
    ${open && children}<button aria-expanded=${open} onClick=${() => setOpen(!open)}>${t('legend')}</button>
  </div>`;
}
