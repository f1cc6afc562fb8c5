package sorami.core.frame;

/** A burst with the level at which a receiver heard it. */
public record Frame(Burst burst, int rssiDbm) {}
