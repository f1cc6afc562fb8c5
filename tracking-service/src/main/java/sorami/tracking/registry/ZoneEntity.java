package sorami.tracking.registry;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.UUID;
import sorami.tracking.plumbing.Json;

/** A row of {@code zone}. */
@Entity
@Table(name = "zone")
public class ZoneEntity {
  @Id public UUID id;
  public String org;
  public String definition;

  public Zone value() {
    return Zone.parse(id, org, Json.parse(definition));
  }
}
