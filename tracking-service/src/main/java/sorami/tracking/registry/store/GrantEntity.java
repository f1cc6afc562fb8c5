package sorami.tracking.registry.store;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Arrays;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sorami.tracking.registry.Grant;

/** A row of {@code access_grant}. */
@Entity
@Table(name = "access_grant")
public class GrantEntity {
  @Id public UUID id;
  public String fromOrg;
  public String toOrg;
  public boolean identity;
  public boolean routes;
  public String @Nullable [] aircraftIds;
  public Instant validFrom;
  public Instant validUntil;

  public Grant value() {
    Set<UUID> aircraft =
        aircraftIds == null
            ? null
            : Arrays.stream(aircraftIds).map(UUID::fromString).collect(Collectors.toSet());
    return new Grant(id, fromOrg, toOrg, identity, routes, aircraft, validFrom, validUntil);
  }
}
