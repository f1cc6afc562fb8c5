package sorami.tracking.tracks.fusion;

import sorami.tracking.support.input.Check;

/** Why fusion does not believe a fix. History stores the label. */
public enum FixRejection {
  IMPOSSIBLE_JUMP,
  IMPOSSIBLE_CLIMB,
  /** The track began on it, and the fixes that followed showed it to be false. */
  FALSE_START,
  /** It lay off the course by more than a manoeuvre explains, and the next fix did not. */
  STRAY,
  /** Its transmitter's position had stopped, while another of the aircraft's went on. */
  FROZEN;

  public String label() {
    return Check.label(this);
  }
}
