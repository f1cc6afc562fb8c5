/** @import { Flight, Pilot, Point } from '../types.js' */
/** @import { Shape } from './shape-layer.js' */
import { moved } from '../geo.js';
import { term } from '../i18n/i18n.js';
import { label, relation } from '../tracks.js';

/** @param {Flight} flight @returns {Point[][]} */
export const linesOf = ({ path = [] }) => path.map((line) => line.map(([lat, lon]) => ({ lat, lon })));

/**
 * Flights as lines, each named at its closest pass, or else where it starts.
 *
 * @param {Flight[]} flights
 * @returns {Shape[]}
 */
export function passShapes(flights) {
  return flights.flatMap((flight) => {
    const colour = relation(flight);
    const lines = linesOf(flight);
    const centre = flight.closest ?? lines[0]?.[0];
    return [
      ...lines.map((line) => ({ line, colour })),
      ...(centre ? [{ centre, colour, label: label(flight) }] : []),
    ];
  });
}

/**
 * The place that somebody asks about.
 *
 * @type {(centre: Point, radiusM: number) => Shape[]}
 */
export const placeCircle = (centre, radiusM) => [
  { centre, radiusM, colour: 'accent', dashed: true },
  { centre, marker: 'site', colour: 'accent', bold: true },
];

/** @type {(centre: Point, radiusM: number) => Point[]} */
export const extentOf = (centre, radiusM) =>
  [0, 90, 180, 270].map((bearing) => moved(centre, bearing, radiusM));

/** @param {Pilot} pilot @returns {Shape} */
export const pilotShape = (pilot) => ({
  centre: pilot,
  marker: 'pin',
  colour: 'danger',
  bold: true,
  label: term('pilotMark', pilot.source),
});
