/** @import { Relation } from '../tracks.js' */
import { html } from '../html.js';

/** @param {number} x @param {number} y @param {number} r */
const disc = (x, y, r) => `M${x - r} ${y}a${r} ${r} 0 1 1 ${2 * r} 0a${r} ${r} 0 1 1 ${-2 * r} 0z`;

const ROTORS = disc(-7.5, -4, 3.2) + disc(7.5, -4, 3.2) + disc(-7.5, 7.5, 3.2) + disc(7.5, 7.5, 3.2);
const HELICOPTER = 'M0-10c3.5 0 4.5 5 4 10l-3 4v7h3v2h-8v-2h3v-7l-3-4c-.5-5 .5-10 4-10z';
const BLADES = 'M-10-10l1-1 19 16-1 1zM9-11l1 1-19 16-1-1z';

/**
 * Each kind's outline as an SVG path, nose up, within 13 of the origin.
 *
 * @type {Record<string, string>}
 */
const OUTLINES = {
  multirotor: `${ROTORS}M0-12l4 12 0 6-4-2-4 2 0-6z`,
  'single-rotor': `${HELICOPTER}M-11-4h22v2h-22z`,
  'fixed-wing': 'M0-10l12 12v4l-9-3-3 5-3-5-9 3v-4z',
  'crewed-helicopter': HELICOPTER + BLADES,
  'crewed-fixed-wing': 'M0-13l2 3v6l11 6v3l-11-3v6l4 3v2l-6-1-6 1v-2l4-3v-6l-11 3v-3l11-6v-6z',
  vehicle: 'M-3-9h6l3 4v14h-12v-14z',
  'ground-station': 'M0-8l8 8-8 8-8-8z',
  unknown: 'M0-11l8 20-8-5-8 5z',
};

/** The shape behind an icon says whose it is, to those who cannot tell the colours apart too. */
export const BADGES = {
  own: disc(0, 0, 15),
  shared: 'M-14-14h28v28h-28z',
  crewed: 'M0-18l18 18-18 18-18-18z',
  anonymous: '',
};

/** @param {string} kind */
export const outline = (kind) => OUTLINES[kind] ?? OUTLINES.unknown;

/**
 * Our own are solid with a light icon; others are light with a solid icon.
 *
 * @param {Relation} relation
 */
export const inks = (relation) =>
  relation === 'own' ? { badge: 'own', icon: 'surface' } : { badge: 'surface', icon: relation };

/**
 * @param {string} kind
 * @param {Relation} relation
 * @param {number} [courseDeg]
 * @param {number} [size]
 */
export function icon(kind, relation, courseDeg = 0, size = 34) {
  return html`<svg viewBox="-19 -19 38 38" width=${size} height=${size} aria-hidden="true">
    <path d=${BADGES[relation]} fill="var(--${inks(relation).badge})" stroke="var(--${relation})" stroke-width="1.5" />
    <path d=${outline(kind)} fill="var(--${inks(relation).icon})" transform="rotate(${courseDeg}) scale(.85)" />
  </svg>`;
}
