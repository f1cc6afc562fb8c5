package sorami.tracking.visibility;

import org.jspecify.annotations.Nullable;

/** An aircraft as a viewer is told of it, in a flight or in an alert. */
public interface Named {
  /** Four characters, the same wherever the viewer's organisation meets that flight. */
  String label();

  @Nullable Boolean unclaimed();

  @Nullable String callSign();

  @Nullable Identity identity();
}
