/** @param {number} x @param {number} y @param {number} r */
const disc = (x, y, r) => `M${x - r} ${y}a${r} ${r} 0 1 1 ${2 * r} 0a${r} ${r} 0 1 1 ${-2 * r} 0z`;

const ROTORS = disc(-7, -5, 3.6) + disc(7, -5, 3.6) + disc(-7, 8, 3.6) + disc(7, 8, 3.6);
const HELICOPTER = 'M0-10c3.500 0 4.500 5 4 10l-3 4v7h3v2h-8v-2h3v-7l-3-4c-.5-5 .5-10 4-10z';
const BLADES = 'M-10-10l1-1 19 16-1 1zM9-11l1 1-19 16-1-1z';

/**
 * Each kind's outline as an SVG path, nose up, within 14 of the origin.
 *
 * @type {Record<string, string>}
 */
const OUTLINES = {
  multirotor: `${ROTORS}M0-12l3 8 4-1-3 5v3l3 5-7-3-7 3 3-5v-3l-3-5 4 1z`,
  'single-rotor': `${HELICOPTER}M-11-4h22v2h-22z`,
  'fixed-wing': 'M0-10l13 13v4l-10-3-3 5-3-5-10 3v-4z',
  'crewed-helicopter': HELICOPTER + BLADES,
  'crewed-fixed-wing': 'M0-13l2 3v6l11 6v3l-11-3v6l4 3v2l-6-1-6 1v-2l4-3v-6l-11 3v-3l11-6v-6z',
  vehicle: 'M-3-9h6l3 4v14h-12v-14z',
  'ground-station': 'M0-8l8 8-8 8-8-8z',
  unknown: 'M0-11l8 20-8-5-8 5z',
};

/** @param {string} kind */
export function outline(kind) {
  return OUTLINES[kind] ?? OUTLINES.unknown;
}
