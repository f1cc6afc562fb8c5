package sorami.tracking.live;

import io.smallrye.mutiny.Uni;

/** Where one client's messages go. */
interface Outlet {
  /** Completes when the client has taken it. */
  Uni<Void> send(Object message);

  boolean isOpen();

  void close(String reason);
}
