package sorami.ingest;

import java.util.Locale;

/** Why a record was set aside. The label names it in metrics and in the rejects topic. */
enum RejectReason {
  OVERSIZED,
  MALFORMED,
  UNKNOWN_VERSION,
  BAD_MAC,
  REVOKED_KEY,
  BAD_TRANSMITTER,
  WRONG_KAFKA_KEY,
  FOREIGN_TRANSMITTER,
  BAD_POSITION,
  BAD_VALUE,
  BAD_TIME,
  FUTURE;

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
