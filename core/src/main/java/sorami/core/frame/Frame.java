package sorami.core.frame;

/** A burst with the strength at which a receiver heard it. */
public record Frame(Burst burst, int rssiDbm) {}
