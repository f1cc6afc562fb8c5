package sorami.tracking.registry.store;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;

/** A row of {@code ended_login}. */
@Entity
@Table(name = "ended_login")
public class EndedLoginEntity {
  @Id public String id;
  public Instant endedAt;
}
