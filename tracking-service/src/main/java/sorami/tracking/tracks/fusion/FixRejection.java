package sorami.tracking.tracks.fusion;

import sorami.tracking.support.input.Check;

/** Why a fix is not believed. History stores the label of fusion's verdicts. */
public enum FixRejection {
  IMPOSSIBLE_JUMP,
  IMPOSSIBLE_CLIMB,
  /** The track began on it, and the fixes that followed showed it to be false. */
  FALSE_START,
  /** It lay off the course by more than a manoeuvre explains, and the next fix did not. */
  STRAY,
  /** Its transmitter's position had stopped, while another of the aircraft's went on. */
  FROZEN,
  /** No station that reported it can have heard it. */
  OUT_OF_RANGE,
  /** An admin has set aside what its station sent. */
  SET_ASIDE;

  public String label() {
    return Check.label(this);
  }
}
