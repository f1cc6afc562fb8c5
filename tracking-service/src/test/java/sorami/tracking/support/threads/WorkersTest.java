package sorami.tracking.support.threads;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class WorkersTest {
  private final Workers workers = new Workers();

  @AfterEach
  void stop() throws InterruptedException {
    workers.stop(null);
  }

  @Test
  void aWorkerOutlivesErrorsAndStrayInterruptsAndSaysThatItIsFailing() throws InterruptedException {
    AtomicInteger rounds = new AtomicInteger();
    BlockingQueue<List<String>> troubles = new LinkedBlockingQueue<>();
    workers.start(
        "shaky",
        () -> {
          troubles.add(workers.inTroubleFor(Duration.ZERO));
          switch (rounds.incrementAndGet()) {
            case 1 -> throw new StackOverflowError();
            case 2 -> throw new InterruptedException();
            case 3 -> {}
            default -> Thread.sleep(60_000);
          }
        });
    for (List<String> expected :
        List.<List<String>>of(List.of(), List.of("shaky"), List.of("shaky"), List.of())) {
      assertThat(troubles.poll(30, TimeUnit.SECONDS)).isEqualTo(expected);
    }
  }
}
