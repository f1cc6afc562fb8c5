package sorami.tracking.tracks.alertrules;

import java.util.List;
import sorami.core.proto.Alert;
import sorami.core.proto.Party;
import sorami.core.proto.TrackState;
import sorami.tracking.tracks.fusion.Tracks;

/**
 * A cause for an alert, as a rule sees it at one moment.
 *
 * @param about tells causes of one type apart, such as the zone's ID
 * @param raises false inside the margin that only keeps a raised alert from clearing
 * @param afterMs how long it must last to raise an alert
 */
public record Finding(
    AlertType type, String about, boolean raises, long afterMs, Alert.Builder details) {
  public Finding(AlertType type, String about, boolean raises, Alert.Builder details) {
    this(type, about, raises, type.raiseAfterMs, details);
  }

  /** For a type of which a track has one cause at most. */
  static List<Finding> of(AlertType type, boolean raises, Alert.Builder details) {
    return List.of(new Finding(type, "", raises, details));
  }

  String key() {
    return type.label() + "/" + about;
  }

  /** What an alert keeps of an aircraft, for the gate to judge by later. */
  public static Party party(TrackState track) {
    return Party.newBuilder()
        .setSubject(track.getSubject())
        .setFlightStartMs(track.getFlightStartMs())
        .setLat(track.getPosition().getLat())
        .setLon(track.getPosition().getLon())
        .setKind(track.getPosition().getKind())
        .setCallSign(track.getPosition().getCallSign())
        .setSuspect(Tracks.suspicion(track).isPresent())
        .build();
  }
}
