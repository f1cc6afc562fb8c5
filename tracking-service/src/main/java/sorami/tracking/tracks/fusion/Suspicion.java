package sorami.tracking.tracks.fusion;

import sorami.tracking.support.input.Check;

/** Why a track's ID may be forged or cloned. */
public enum Suspicion {
  TWO_PLACES,
  OUT_OF_RANGE;

  public String label() {
    return Check.label(this);
  }
}
