package sorami.tracking.registry.store;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.UUID;
import sorami.tracking.registry.zones.Zone;
import sorami.tracking.registry.zones.ZoneJson;
import sorami.tracking.support.json.Json;

/** A row of {@code zone}. */
@Entity
@Table(name = "zone")
public class ZoneEntity {
  @Id public UUID id;
  public String org;
  public String definition;

  public Zone value() {
    return Zone.read(id, org, Json.parse(definition));
  }

  /** Replaces the fields that a checked change has. */
  public Zone change(ObjectNode fields) {
    Zone zone = Zone.read(id, org, ZoneJson.known(Json.parse(definition)).setAll(fields));
    definition = zone.definition().toString();
    return zone;
  }
}
