package sorami.ingest;

/** Ends the handling of one record. It has no stack trace, since a flood of them must be cheap. */
final class RejectedException extends Exception {
  private static final long serialVersionUID = 1;

  private final RejectReason reason;

  RejectedException(RejectReason reason) {
    super(reason.label(), null, false, false);
    this.reason = reason;
  }

  static void unless(boolean acceptable, RejectReason reason) throws RejectedException {
    if (!acceptable) {
      throw new RejectedException(reason);
    }
  }

  RejectReason reason() {
    return reason;
  }
}
