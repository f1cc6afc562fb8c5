package sorami.tracking.tracks.fusion;

import sorami.tracking.support.input.Check;

/** Why a track's position may be false, or its ID forged or cloned. */
public enum Suspicion {
  TWO_PLACES,
  OUT_OF_RANGE,
  FROZEN;

  public String label() {
    return Check.label(this);
  }
}
