package sorami.tracking.support.threads;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import sorami.tracking.support.errors.ErrorCode;

/** Lets heavy requests run one at a time. A few wait, and the rest are refused. */
public final class Turns {
  private static final int MOST_WAITING = 8;
  private static final long WAIT_S = 30;

  private final ReentrantLock lock = new ReentrantLock(true);

  public <T> T take(Supplier<T> work) {
    try {
      if (lock.getQueueLength() >= MOST_WAITING || !lock.tryLock(WAIT_S, TimeUnit.SECONDS)) {
        throw ErrorCode.BUSY.refusal();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw ErrorCode.BUSY.refusal();
    }
    try {
      return work.get();
    } finally {
      lock.unlock();
    }
  }
}
