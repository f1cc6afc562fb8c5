package sorami.tracking.support.sql;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Remembers that the database was seen to lose what it had confirmed, as in a failover or restore.
 */
@Singleton
public class DatabaseRewinds {
  private static final Logger LOG = Logger.getLogger(DatabaseRewinds.class);

  private final Clock clock;
  private volatile @Nullable Instant last;

  DatabaseRewinds(Clock clock) {
    this.clock = clock;
  }

  public void note() {
    LOG.warn(
        "The database has gone back to an earlier state. History is written again from Kafka; changes and revocations made since then must be made again.");
    last = clock.instant().truncatedTo(ChronoUnit.MILLIS);
  }

  public Optional<Instant> last() {
    return Optional.ofNullable(last);
  }
}
