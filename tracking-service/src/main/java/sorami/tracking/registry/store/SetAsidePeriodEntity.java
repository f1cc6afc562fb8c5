package sorami.tracking.registry.store;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import sorami.tracking.registry.SetAsidePeriod;

/** A row of {@code set_aside_period}. */
@Entity
@Table(name = "set_aside_period")
public class SetAsidePeriodEntity {
  @Id public UUID id;
  public String station;
  public Instant since;
  public Instant until;
  public @Nullable String reason;

  public SetAsidePeriod value() {
    return new SetAsidePeriod(id, station, since, until, reason);
  }
}
