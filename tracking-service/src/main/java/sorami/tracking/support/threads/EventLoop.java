package sorami.tracking.support.threads;

import io.quarkus.vertx.VertxContextSupport;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.core.Vertx;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.function.Supplier;

/** Crosses between code that waits and code that must not. */
public final class EventLoop {
  private EventLoop() {}

  /** From the event loop: runs work that waits on a worker thread, and comes back. */
  public static <T> Uni<T> offload(Callable<T> work) {
    return Uni.createFrom().deferred(() -> Vertx.currentContext().executeBlocking(work, false));
  }

  public static Uni<Void> offloadRun(Runnable work) {
    return offload(Executors.callable(work)).replaceWithVoid();
  }

  /** From any other thread: runs Hibernate Reactive's work on the event loop, and waits. */
  public static <T> T await(Supplier<Uni<T>> work) {
    try {
      return VertxContextSupport.subscribeAndAwait(work);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }
}
