package sorami.tracking.api.live;

import io.smallrye.mutiny.Uni;

/** Where one client's messages go. */
interface FeedConnection {
  /** Completes when the client has taken it. */
  Uni<Void> send(Object message);

  /** Whether the client is known not to have read what has left this process. */
  default boolean isBehind() {
    return false;
  }

  boolean isOpen();

  void close(String reason);
}
