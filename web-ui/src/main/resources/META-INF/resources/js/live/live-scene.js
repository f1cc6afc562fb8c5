/** @import { Point, Route, Track } from '../types.js' */
/** @import { Blip } from '../map/aircraft-layer.js' */
/** @import { Shape } from '../map/shape-layer.js' */
import { distance } from '../format.js';
import { relative } from '../geo.js';
import { t } from '../i18n/i18n.js';
import { preferences } from '../preferences.js';
import { state } from '../store.js';
import { ageS, shownState, stateText } from '../tracks.js';
import { forgetOthers, recentTrail, smoothPosition } from './motion.js';

const MOST_TRAILS = 100;

export const activeAlerts = () => [...state.alerts.values()].filter((alert) => !alert.clearedAt);

/**
 * What moves on the live map, at this instant.
 *
 * @param {object} view
 * @param {(track: Track) => boolean} view.wanted
 * @param {string} view.selected
 * @param {Point[]} [view.trail] of the selected one
 * @param {Route} [view.route] of the selected one
 * @param {Point} [view.reference]
 */
export function liveScene({ wanted, selected, trail, route, reference }) {
  forgetOthers(state.tracks);
  const alarmed = new Set(activeAlerts().flatMap((alert) => alert.tracks));
  /** @type {Map<string, Blip>} */
  const blips = new Map();
  /** @type {Shape[]} */
  const shapes = route
    ? [{ line: route.waypoints, widthM: route.corridorM, dashed: true, colour: 'shared' }]
    : [];
  for (const track of state.tracks.values()) {
    // A filter never hides an aircraft that is in an alert.
    if (wanted(track) || alarmed.has(track.id) || track.id === selected) {
      const blip = blipOf(track, track.id === selected, alarmed.has(track.id));
      blips.set(track.id, blip);
      if (blip.selected || shapes.length < MOST_TRAILS) {
        shapes.push(...around(track, blip.at, blip.selected ? trail : undefined));
      }
    }
  }
  for (const alert of activeAlerts()) {
    const [a, b] = alert.tracks.map((id) => blips.get(id)?.at);
    if (a && b) {
      shapes.push({ line: [a, b], colour: 'danger', bold: true, dashed: true });
    }
  }
  const chosen = blips.get(selected);
  if (reference) {
    shapes.push({ centre: reference, bold: true });
  }
  if (reference && chosen) {
    const middle = { lat: (reference.lat + chosen.at.lat) / 2, lon: (reference.lon + chosen.at.lon) / 2 };
    shapes.push(
      { line: [reference, chosen.at], dashed: true },
      { line: [middle], label: distance(relative(reference, chosen.at).distanceM) },
    );
  }
  const waypoint = state.tracks.get(selected)?.nextWaypoint;
  return {
    blips: [...blips.values()],
    shapes: waypoint
      ? [...shapes, { centre: waypoint, colour: 'shared', bold: true, label: t('nextWaypoint') }]
      : shapes,
  };
}

/** @type {(track: Track, selected: boolean, alarmed: boolean) => Blip} */
function blipOf(track, selected, alarmed) {
  const shown = shownState(track);
  const notes = [
    track.emergency && t('alert.emergency'),
    shown !== 'airborne' ? stateText(track) : track.predicted && t('predicted'),
    track.suspect === 'frozen' && t('reject.frozen'),
  ];
  const crossed = state.link !== 'live' || ageS(track) >= preferences.crossAfterS;
  return {
    track,
    at: smoothPosition(track),
    faint: shown !== 'airborne' || !!track.predicted || track.suspect === 'frozen',
    crossed,
    selected,
    alarmed,
    note: notes.filter(Boolean).join(' · ') || undefined,
  };
}

/** @type {(track: Track, at: Point, trail?: Point[]) => Shape[]} */
function around(track, at, trail = recentTrail(track.id)) {
  /** @type {(Shape | false | undefined)[]} */
  const shapes = [
    trail.length > 0 && {
      line: [...trail, track, { ...at, heightAglM: track.heightAglM }],
      byHeight: true,
      colour: track.identity?.own ? 'own' : 'anonymous',
    },
    track.predicted &&
      shownState(track) === 'airborne' && {
        centre: at,
        radiusM: track.predicted.uncertaintyM,
        dashed: true,
        hollow: true,
        colour: 'muted',
      },
    track.searchArea && {
      centre: track.searchArea,
      radiusM: track.searchArea.radiusM,
      dashed: true,
      colour: 'danger',
    },
  ];
  return shapes.filter((shape) => !!shape);
}
