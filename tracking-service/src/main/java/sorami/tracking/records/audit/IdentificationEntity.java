package sorami.tracking.records.audit;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;

/** A row of {@code identification}. */
@Entity
@Table(name = "identification")
public class IdentificationEntity {
  @Id public UUID id;
  public Instant time;
  public String byOrg;
  public UUID aircraftId;
  public Instant flightTime;
}
