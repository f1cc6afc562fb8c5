package sorami.tracking.visibility;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sorami.core.aircraft.Kind;
import sorami.core.geo.LatLon;
import sorami.core.geo.Rounding;
import sorami.core.proto.Alert;
import sorami.core.proto.Level;
import sorami.core.proto.Party;
import sorami.tracking.records.alertlog.AlertLog;
import sorami.tracking.registry.Station;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.input.Period;
import sorami.tracking.tracks.alertrules.AlertType;

/** The gate for alerts, live and stored. It goes by the viewer's rights as they are now. */
public final class AlertGate {
  /**
   * These say nothing of where an aircraft was, so a grant also gives those that began before it.
   */
  private static final Set<AlertType> PLACELESS =
      Set.of(AlertType.LINK_LOST, AlertType.SUSPECT, AlertType.EMERGENCY);

  /** A party, with {@code routes} if the viewer has the right to where it was at the raising. */
  private record Seen(Party party, Rights rights, boolean routes, boolean inJurisdiction) {}

  private final Gate gate;

  AlertGate(Gate gate) {
    this.gate = gate;
  }

  /** The stored alerts that the viewer may see, the newest first. */
  public Stream<AlertView> find(AlertLog log, Period period) {
    Box box = gate.jurisdiction.isEmpty() ? null : gate.jurisdiction.bounds();
    return log.find(gate.viewer.org(), gate.subjectsWithRoutes(), box, period)
        .flatMap(entry -> view(entry).stream());
  }

  public Optional<UUID> internalId(String id) {
    return gate.pseudonyms.alertId(id);
  }

  public Optional<AlertView> view(AlertLog.Entry entry) {
    Alert alert = entry.alert();
    Instant raisedAt = Instant.ofEpochMilli(alert.getRaisedAtMs());
    Instant lastActive =
        alert.hasClearedAtMs() ? Instant.ofEpochMilli(alert.getClearedAtMs()) : gate.now;
    boolean placeless = AlertType.of(alert).filter(PLACELESS::contains).isPresent();
    List<Seen> parties =
        alert.getPartiesList().stream()
            .flatMap(
                party ->
                    gate
                        .rights(party.getSubject(), lastActive)
                        .map(
                            rights ->
                                new Seen(
                                    party,
                                    rights,
                                    rights.routesAt(placeless ? lastActive : raisedAt),
                                    gate.jurisdiction.contains(
                                        new LatLon(party.getLat(), party.getLon()))))
                        .stream())
            .toList();
    if (parties.size() < alert.getPartiesCount()
        || !AlertType.of(alert).filter(type -> concerns(type, alert, parties)).isPresent()) {
      return Optional.empty();
    }
    // The order in which they are stored follows their subjects.
    List<Seen> shown =
        parties.stream()
            .sorted(
                Comparator.comparing((Seen seen) -> !seen.rights().own())
                    .thenComparing(seen -> trackId(seen.party())))
            .toList();
    boolean flipped = !shown.equals(parties);
    // Figures from an aircraft inside the jurisdiction would place one that is outside it, and
    // those from a forged position would place whatever is near that.
    boolean figures =
        parties.stream().anyMatch(seen -> seen.routes() && !seen.party().getSuspect())
            || parties.stream().allMatch(seen -> seen.routes() || seen.inJurisdiction());
    boolean planned = alert.hasPlannedClosestM() && parties.stream().allMatch(Seen::routes);
    AlertLog.Acknowledgement acknowledgement = entry.standingAcknowledgement();
    Optional<LatLon> place =
        shown.stream()
            .filter(seen -> seen.inJurisdiction() || seen.rights().routesAt(raisedAt))
            .map(seen -> new LatLon(seen.party().getLat(), seen.party().getLon()))
            .findFirst()
            .or(() -> gate.registry.station(alert.getStation()).map(Station::position));
    return Optional.of(
        new AlertView(
            gate.pseudonyms.alert(UUID.fromString(alert.getId())),
            alert.getType(),
            shown.stream().map(seen -> trackId(seen.party())).toList(),
            shown.stream().map(this::view).toList(),
            raisedAt,
            alert.hasClearedAtMs() ? lastActive : null,
            acknowledgement == null ? null : acknowledgement.time(),
            acknowledgement == null ? null : acknowledgement.user(),
            whole(
                figures && alert.hasTimeToClosestS(),
                planned ? alert.getPlannedTimeToClosestS() : alert.getTimeToClosestS()),
            whole(
                figures && alert.hasClosestM(),
                planned ? alert.getPlannedClosestM() : alert.getClosestM()),
            whole(figures && alert.hasDistanceM(), alert.getDistanceM()),
            whole(
                figures && alert.hasBearingDeg(),
                (double) (Math.round(alert.getBearingDeg() + (flipped ? 180 : 0)) % 360)),
            whole(
                figures && alert.hasHeightDifferenceM(),
                alert.getHeightDifferenceM() * (flipped ? -1 : 1)),
            whole(alert.hasHeightAglM(), alert.getHeightAglM()),
            alert.hasEstimated() ? alert.getEstimated() : null,
            whole(alert.hasBatteryPercent(), alert.getBatteryPercent()),
            text(alert.getZoneId()),
            text(alert.getZoneName()),
            text(alert.getStation()),
            text(alert.getReason()),
            level(alert),
            alert.hasWarnedAtMs() ? Instant.ofEpochMilli(alert.getWarnedAtMs()) : null,
            alert.hasFiguresAtMs() ? Instant.ofEpochMilli(alert.getFiguresAtMs()) : null,
            place.map(at -> Rounding.degrees(at.lat())).orElse(null),
            place.map(at -> Rounding.degrees(at.lon())).orElse(null),
            acknowledgement == null ? null : acknowledgement.name(),
            acknowledgement == null ? null : acknowledgement.note(),
            text(alert.getCaseId()),
            text(alert.getCaseReference())));
  }

  /** A conflict from before there were levels sounded as a warning does. */
  private static @Nullable String level(Alert alert) {
    if (!alert.getType().equals(AlertType.CONFLICT.label())) {
      return null;
    }
    return alert.getLevel() == Level.CAUTION ? "caution" : "warning";
  }

  private boolean concerns(AlertType type, Alert alert, List<Seen> parties) {
    boolean routes = parties.stream().anyMatch(Seen::routes);
    boolean inJurisdiction = parties.stream().anyMatch(Seen::inJurisdiction);
    return switch (type.audience()) {
      case ROUTE_VIEWERS_AND_JURISDICTION -> routes || inJurisdiction;
      case ROUTE_VIEWERS_AND_ZONE_KEEPER ->
          routes || (inJurisdiction && alert.getZoneOrg().equals(gate.viewer.org()));
      case ROUTE_VIEWERS -> routes;
      case OWNER -> parties.stream().anyMatch(seen -> seen.rights().own());
      case ADDRESSEE ->
          gate.viewer.isAuthority()
              && alert.getToOrg().equals(gate.viewer.org())
              && parties.stream().allMatch(Seen::inJurisdiction);
      case STATION_USERS ->
          gate.viewer.isAdmin()
              || gate.registry
                  .station(alert.getStation())
                  .filter(station -> gate.isInOwnArea(station.position()))
                  .isPresent();
    };
  }

  private AlertView.PartyView view(Seen seen) {
    Rights rights = seen.rights();
    return new AlertView.PartyView(
        trackId(seen.party()),
        Pseudonyms.label(trackId(seen.party())),
        rights.kind(Kind.ofCode(seen.party().getKind())).label(),
        seen.inJurisdiction() ? gate.unclaimed(rights) : null,
        rights.callSign(seen.party().getCallSign()),
        gate.identityIfAllowed(rights));
  }

  private String trackId(Party party) {
    return gate.pseudonyms.track(party.getSubject(), party.getFlightStartMs());
  }

  private static @Nullable Double whole(boolean known, double value) {
    return known ? (Double) (double) Math.round(value) : null;
  }

  private static @Nullable String text(String value) {
    return value.isEmpty() ? null : value;
  }
}
