package sorami.system.harness;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import org.awaitility.core.ConditionFactory;

/** Generous waits: a test asserts an outcome, and the benchmark measures how long it takes. */
public final class Wait {
  private Wait() {}

  public static ConditionFactory soon() {
    return await()
        .atMost(Duration.ofSeconds(Long.getLong("sorami.patience", 60)))
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(100))
        .pollInSameThread();
  }

  /** For what has to start servers. */
  public static ConditionFactory patiently() {
    return soon().atMost(Duration.ofMinutes(8)).pollInterval(Duration.ofMillis(500));
  }
}
