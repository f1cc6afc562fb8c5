package sorami.tracking.registry;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import sorami.core.aircraft.Kind;
import sorami.tracking.plumbing.Json;

/** A row of {@code aircraft}. */
@Entity
@Table(name = "aircraft")
public class AircraftEntity {
  @Id public UUID id;
  public String org;
  public String name;
  public String[] transmitters;

  @Enumerated(EnumType.STRING)
  public @Nullable Kind kind;

  public @Nullable String registration;
  public @Nullable String serialNumber;
  public @Nullable String contact;
  public @Nullable String callSign;

  @Enumerated(EnumType.STRING)
  public Aircraft.Status status;

  public Instant ownedSince;
  public @Nullable Instant ownedUntil;
  public @Nullable String userFields;

  public Aircraft value() {
    return new Aircraft(
        id,
        org,
        name,
        List.of(transmitters),
        kind,
        registration,
        serialNumber,
        contact,
        callSign,
        status,
        ownedSince,
        ownedUntil,
        userFields == null ? List.of() : UserField.parseAll(Json.parse(userFields)));
  }
}
