package sorami.edge.decode;

import java.util.Locale;

/** Why a decoder passed over part of its input. */
public enum Fault {
  NOISE,
  BAD_CHECKSUM,
  CUT_OFF,
  BAD_VALUE,
  NO_FIX,
  UNATTRIBUTED,
  TOO_LONG;

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
