package sorami.tracking.visibility;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import sorami.core.proto.Position;
import sorami.tracking.registry.aircraft.Aircraft;
import sorami.tracking.registry.aircraft.PastEntries;
import sorami.tracking.support.input.Typed;
import sorami.tracking.support.json.Outbound;

/**
 * Who an aircraft is. An unclaimed one has only its transmitters.
 *
 * @param authentication "unverified" if its Remote ID sent an authentication page
 * @param broadcastRegistration the mark that it broadcasts, if that is not the registered one
 * @param lastHolder nobody held the transmitter during the flight, and this is who did until {@code
 *     heldUntil}
 * @param own whether it belongs to the viewer's organisation
 */
@Outbound
public record Identity(
    List<String> transmitters,
    @Nullable UUID aircraft,
    @Nullable String org,
    @Nullable String orgName,
    @Nullable String name,
    @Nullable String registration,
    @Nullable String serialNumber,
    @Nullable String contact,
    @Nullable String authentication,
    boolean own,
    @Nullable String broadcastRegistration,
    @Nullable Boolean lastHolder,
    @Nullable Instant heldUntil) {
  /** All that is known of an unclaimed aircraft is what it broadcasts. */
  static Identity of(Gate gate, Rights rights, Position broadcast) {
    Aircraft aircraft = rights.aircraft();
    if (aircraft != null) {
      return of(
          gate,
          aircraft,
          new PastEntries.Entry(aircraft.name(), aircraft.contact()),
          null,
          broadcast);
    }
    return new Identity(
        List.of(rights.subject()),
        null,
        null,
        null,
        null,
        broadcast.hasRegistration() ? broadcast.getRegistration() : null,
        null,
        null,
        authentication(broadcast),
        false,
        null,
        null,
        null);
  }

  static Identity of(
      Gate gate,
      Aircraft aircraft,
      PastEntries.Entry entry,
      @Nullable Instant heldUntil,
      Position broadcast) {
    return new Identity(
        aircraft.transmitters(),
        aircraft.id(),
        aircraft.org(),
        gate.registry.organisation(aircraft.org()).name(),
        entry.name(),
        aircraft.registration(),
        aircraft.serialNumber(),
        entry.contact(),
        authentication(broadcast),
        aircraft.org().equals(gate.viewer.org()),
        hasOtherMark(aircraft, broadcast) ? broadcast.getRegistration() : null,
        heldUntil == null ? null : Boolean.TRUE,
        heldUntil);
  }

  static boolean hasOtherMark(Aircraft aircraft, Position broadcast) {
    return !broadcast.getRegistration().isEmpty()
        && !Typed.mark(broadcast.getRegistration())
            .equals(Typed.mark(requireNonNullElse(aircraft.registration(), "")));
  }

  private static @Nullable String authentication(Position broadcast) {
    return broadcast.getUnverifiedAuthentication() ? "unverified" : null;
  }
}
