/** @import { Alert } from '../types.js' */
import { preferences } from '../preferences.js';

/** @type {AudioContext | undefined} */
let audio;
let lastMs = -Infinity;

/** @param {Alert} alert one that is new, or has just become a warning */
export function announce(alert) {
  if (preferences.sounds === 'all' || alert.level === 'warning') {
    chime();
  }
}

/** Browsers hold sound back until the first click, unless they are set to allow it for this site. */
export function isSoundHeldBack() {
  return (
    preferences.sounds !== 'none' &&
    navigator.userActivation?.hasBeenActive === false &&
    (audio ??= new AudioContext()).state !== 'running'
  );
}

/** Two short tones, unless the user wants none. Many alerts at once sound as one. */
export function chime() {
  // Tones that are held back would be played at the first click.
  if (preferences.sounds === 'none' || isSoundHeldBack() || performance.now() - lastMs < 2000) {
    return;
  }
  lastMs = performance.now();
  audio ??= new AudioContext();
  audio.resume();
  for (const [i, hertz] of [880, 660].entries()) {
    const tone = new OscillatorNode(audio, { frequency: hertz });
    tone.connect(new GainNode(audio, { gain: 0.15 })).connect(audio.destination);
    tone.start(audio.currentTime + 0.2 * i);
    tone.stop(audio.currentTime + 0.2 * i + 0.16);
  }
}
