package sorami.tracking.registry.claims;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import sorami.core.aircraft.Kind;
import sorami.tracking.registry.Registry;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.aircraft.Aircraft;
import sorami.tracking.registry.store.AircraftEntity;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.json.Json;

/** An aircraft as a client describes it. Only an admin may give {@code ownedSince}. */
@Schema(requiredProperties = {"name", "transmitters"})
public record NewAircraft(
    @Nullable String name,
    @Nullable List<@Nullable String> transmitters,
    @Nullable String org,
    @Nullable String ownedSince,
    @Nullable String kind,
    @Nullable String registration,
    @Nullable String serialNumber,
    @Nullable String contact,
    @Nullable String callSign,
    @Nullable String formation) {
  public static final int CONTACT_LENGTH = 500;

  private static final int MAX_TRANSMITTERS = 8;

  /** Checks every field. An admin's entry holds at once, and anyone else's is a claim. */
  public AircraftEntity toRow(Viewer viewer, Registry registry, Instant now) {

    AircraftEntity row = described(owner(viewer, registry, org, ownedSince));
    row.status = viewer.isAdmin() ? Aircraft.Status.CONFIRMED : Aircraft.Status.PENDING;
    // When a claim is dated must not depend on who else has held its transmitters.
    row.ownedSince =
        Check.time("ownedSince", ownedSince)
            .orElse(
                viewer.isAdmin()
                    ? Ownerships.start(row.transmitters, registry, now)
                    : now.truncatedTo(ChronoUnit.SECONDS));
    Ownerships.check(row.value(), registry);
    return row;
  }

  /** A claim in the place of one that waits. */
  public AircraftEntity replacing(Aircraft old, Registry registry) {
    if (old.status() != Aircraft.Status.PENDING) {
      throw ErrorCode.CLAIM_DECIDED.refusal(Check.label(old.status()));
    }
    AircraftEntity row = described(old.org());
    row.status = Aircraft.Status.PENDING;
    row.ownedSince = old.ownedSince();
    row.userFields =
        old.userFields().isEmpty() ? null : Json.MAPPER.valueToTree(old.userFields()).toString();
    Ownerships.checkClaim(
        row.value(), registry.claims().stream().filter(claim -> !claim.id().equals(old.id())));
    return row;
  }

  private AircraftEntity described(String owner) {
    AircraftEntity row = new AircraftEntity();
    row.id = UUID.randomUUID();
    row.org = owner;
    row.name = Check.text("name", name, Check.NAME_LENGTH);
    row.transmitters = checkedTransmitters();
    row.kind = kind == null ? null : Check.choice("kind", kind, Kind.class).name();
    row.registration = Check.optionalText("registration", registration, Check.NAME_LENGTH);
    row.serialNumber = Check.optionalText("serialNumber", serialNumber, Check.NAME_LENGTH);
    row.contact = Check.optionalText("contact", contact, CONTACT_LENGTH);
    row.callSign = Check.optionalText("callSign", callSign, 32);
    row.formation = Check.optionalText("formation", formation, Check.NAME_LENGTH);
    return row;
  }

  /** The organisation that the viewer registers for, if it may. */
  public static String owner(
      Viewer viewer, Registry registry, @Nullable String org, @Nullable String ownedSince) {
    if (Check.time("ownedSince", ownedSince).isPresent() && !viewer.isAdmin()) {
      throw ErrorCode.ADMIN_ONLY_FIELD.refusal("ownedSince");
    }
    return registry.requireOrganisation(
        "org", viewer.actingFor(viewer.seesAircraft() ? org : Check.present("org", org)));
  }

  private String[] checkedTransmitters() {
    List<@Nullable String> typed = Check.present("transmitters", transmitters);
    if (typed.isEmpty() || typed.size() > MAX_TRANSMITTERS) {
      throw ErrorCode.TRANSMITTER_COUNT.refusal(MAX_TRANSMITTERS);
    }
    return typed.stream()
        .map(text -> Check.transmitter("transmitters", text))
        .distinct()
        .toArray(String[]::new);
  }
}
