import { preferences } from '../preferences.js';

/** @type {AudioContext | undefined} */
let audio;
let lastMs = -Infinity;

/** Two short tones, if the user wants them. Many alerts at once sound as one. */
export function chime() {
  if (!preferences.sound || performance.now() - lastMs < 2000) {
    return;
  }
  lastMs = performance.now();
  audio ??= new AudioContext();
  for (const [i, hertz] of [880, 660].entries()) {
    const tone = new OscillatorNode(audio, { frequency: hertz });
    tone.connect(new GainNode(audio, { gain: 0.15 })).connect(audio.destination);
    tone.start(audio.currentTime + 0.2 * i);
    tone.stop(audio.currentTime + 0.2 * i + 0.16);
  }
}
