package sorami.tracking.registry.store;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import sorami.core.aircraft.Kind;
import sorami.tracking.registry.aircraft.Aircraft;
import sorami.tracking.registry.aircraft.UserField;

/** A row of {@code aircraft}. */
@Entity
@Table(name = "aircraft")
public class AircraftEntity {
  @Id public UUID id;
  public String org;
  public String name;
  public String[] transmitters;

  /** The name of a {@link Kind}. As text, so that one unknown name does not fail a whole query. */
  public @Nullable String kind;

  public @Nullable String registration;
  public @Nullable String serialNumber;
  public @Nullable String contact;
  public @Nullable String callSign;
  public @Nullable String formation;

  @Enumerated(EnumType.STRING)
  public Aircraft.Status status;

  public Instant ownedSince;
  public @Nullable Instant ownedUntil;
  public @Nullable String userFields;

  /**
   * A part that cannot be read is left out, since without its row the aircraft would be nobody's.
   */
  public Aircraft value() {
    return new Aircraft(
        id,
        org,
        name,
        Arrays.stream(transmitters).filter(Objects::nonNull).toList(),
        readKind().orElse(null),
        registration,
        serialNumber,
        contact,
        callSign,
        formation,
        status,
        ownedSince,
        ownedUntil,
        readUserFields().orElse(List.of()));
  }

  boolean isWhole() {
    return (kind == null || readKind().isPresent())
        && (userFields == null || readUserFields().isPresent());
  }

  void dropDamagedParts() {
    kind = readKind().isPresent() ? kind : null;
    userFields = readUserFields().isPresent() ? userFields : null;
  }

  private Optional<Kind> readKind() {
    return Arrays.stream(Kind.values()).filter(known -> known.name().equals(kind)).findFirst();
  }

  private Optional<List<UserField>> readUserFields() {
    try {
      return Optional.ofNullable(userFields).map(UserField::read);
    } catch (RuntimeException damaged) {
      return Optional.empty();
    }
  }
}
