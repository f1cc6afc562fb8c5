package sorami.tracking.visibility;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sorami.core.proto.Alert;
import sorami.core.proto.TrackState;
import sorami.tracking.records.cases.CaseFile;
import sorami.tracking.records.cases.FlightAnchor;
import sorami.tracking.records.history.FlightHistory;
import sorami.tracking.tracks.fusion.Tracks;

/** The gate for cases. Its methods wait for the database. */
public final class CaseGate {
  private final Gate gate;
  private final FlightGate flights;

  CaseGate(Gate gate, FlightHistory history) {
    this.gate = gate;
    this.flights = gate.flights(history);
  }

  public Optional<VisibleCase> admit(CaseFile file) {
    return file.parties().stream()
        .filter(
            party ->
                gate.viewer.watchesJurisdiction()
                    && party.owner().org().equals(gate.viewer.org())
                    && (gate.viewer.isAuthority() || !party.owner().authority()))
        .findFirst()
        .map(party -> new VisibleCase(gate, flights, file, party));
  }

  /** What a case would store of a live track, if the viewer may see its history. */
  public Optional<FlightAnchor> anchor(String trackId, Collection<TrackState> all) {
    TrackGate tracks = gate.tracks(List.of(), List.of());
    return gate.track(trackId, all)
        .filter(
            track ->
                tracks
                    .admit(track)
                    .filter(
                        rights ->
                            rights.routes() || gate.jurisdiction.contains(Tracks.point(track)))
                    .isPresent())
        .map(FlightAnchor::of);
  }

  /** The same for an alert's aircraft that history does not have yet. */
  public List<FlightAnchor> anchors(Alert alert, Collection<TrackState> all) {
    List<VisibleFlight> stored = flights.ofAlert(alert);
    return Stream.concat(
            stored.stream().map(VisibleFlight::anchor),
            alert.getPartiesList().stream()
                .filter(
                    party ->
                        stored.stream()
                            .noneMatch(
                                flight -> flight.stored.subject().equals(party.getSubject())))
                .flatMap(
                    party ->
                        anchor(
                            gate.pseudonyms.track(party.getSubject(), party.getFlightStartMs()),
                            all)
                            .stream()))
        .toList();
  }

  public boolean isStored(FlightAnchor anchor) {
    return flights.named(anchor).findAny().isPresent();
  }
}
