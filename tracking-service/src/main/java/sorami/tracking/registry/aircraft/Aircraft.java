package sorami.tracking.registry.aircraft;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sorami.core.aircraft.Kind;
import sorami.core.proto.Position;

/**
 * One organisation's holding of one airframe, for one period.
 *
 * @param kind null to go by what the aircraft broadcasts
 * @param formation aircraft of one owner with the same name here raise no conflict with each other
 * @param ownedUntil the first instant that is no longer the owner's
 */
public record Aircraft(
    UUID id,
    String org,
    String name,
    List<String> transmitters,
    @Nullable Kind kind,
    @Nullable String registration,
    @Nullable String serialNumber,
    @Nullable String contact,
    @Nullable String callSign,
    @Nullable String formation,
    Status status,
    Instant ownedSince,
    @Nullable Instant ownedUntil,
    List<UserField> userFields) {

  /** Where a claim stands. Only a confirmed one has any effect. */
  public enum Status {
    PENDING,
    CONFIRMED,
    REFUSED
  }

  public String subject() {
    return Subjects.of(id);
  }

  public boolean isOwnedAt(Instant time) {
    return !time.isBefore(ownedSince) && (ownedUntil == null || time.isBefore(ownedUntil));
  }

  public boolean overlaps(Aircraft other) {
    Instant later = ownedSince.isAfter(other.ownedSince) ? ownedSince : other.ownedSince;
    return isOwnedAt(later) && other.isOwnedAt(later);
  }

  /** The names of the editable fields in which it differs from an earlier state. */
  public List<String> editedSince(Aircraft before) {
    return Stream.of(
            Map.entry("name", name.equals(before.name)),
            Map.entry("contact", Objects.equals(contact, before.contact)),
            Map.entry("userFields", userFields.equals(before.userFields)),
            Map.entry("formation", Objects.equals(formation, before.formation)))
        .filter(same -> !same.getValue())
        .map(Map.Entry::getKey)
        .toList();
  }

  /** From telemetry, or else from the user bits if the owner has named a battery field. */
  public OptionalDouble batteryPercent(Position position) {
    if (position.hasBatteryPercent()) {
      return OptionalDouble.of(position.getBatteryPercent());
    }
    return userFields.stream()
        .filter(field -> field.name().equals(UserField.BATTERY.name()) && position.hasUserBits())
        .mapToDouble(field -> field.in(position.getUserBits()))
        .filter(percent -> percent <= 100)
        .findFirst();
  }
}
