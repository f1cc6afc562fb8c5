package sorami.maps.ground;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** How long one piece of work will wait for tiles, all told. */
final class Patience {
  static final Patience NONE = new Patience(Duration.ZERO);

  private long leftNs;

  Patience(Duration time) {
    this.leftNs = time.toNanos();
  }

  void await(Future<?> loading) {
    if (leftNs <= 0) {
      return;
    }
    long beganNs = System.nanoTime();
    try {
      loading.get(leftNs, TimeUnit.NANOSECONDS);
      leftNs -= System.nanoTime() - beganNs;
    } catch (ExecutionException | TimeoutException e) {
      leftNs = 0;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      leftNs = 0;
    }
  }
}
