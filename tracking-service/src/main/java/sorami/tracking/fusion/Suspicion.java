package sorami.tracking.fusion;

import sorami.tracking.http.Check;

/** Why a track's ID may be forged or cloned. */
public enum Suspicion {
  TWO_PLACES,
  OUT_OF_RANGE;

  public String label() {
    return Check.label(this);
  }
}
