package sorami.tracking.records.history;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sorami.core.aircraft.Scheme;
import sorami.core.proto.Doubt;
import sorami.core.proto.Fix;
import sorami.core.proto.Hearing;
import sorami.core.proto.Position;
import sorami.core.stretch.Stretches;
import sorami.tracking.support.json.Json;

/**
 * Reads the rows of {@code fix}, in which versions before 0.8.0 kept one fix each, from their JSON.
 */
final class UnpackedRows {
  /** Added to the number of the arrival, in {@code receipts}. */
  private static final int OUT_OF_RANGE = 4;

  private UnpackedRows() {}

  static StoredFix read(String json) {
    JsonNode row = Json.parse(json);
    String transmitter = row.path("transmitter").asText();
    Position.Builder at =
        Position.newBuilder()
            .setLat(Stretches.degrees(row.path("lat_e7").asInt()))
            .setLon(Stretches.degrees(row.path("lon_e7").asInt()))
            .setKind(row.path("kind").asInt())
            .setDatumValue(row.path("datum").asInt())
            .setEmergency(row.path("emergency").asBoolean());
    real(row, "alt_msl_m").ifPresent(at::setAltMslM);
    real(row, "speed_mps").ifPresent(at::setSpeedMps);
    real(row, "course_deg").ifPresent(at::setCourseDeg);
    real(row, "height_above_takeoff_m").ifPresent(at::setHeightAboveTakeoffM);
    real(row, "height_above_ground_m").ifPresent(at::setHeightAboveGroundM);
    known(row.path("user_bits")).map(JsonNode::asInt).ifPresent(at::setUserBits);
    known(row.path("on_ground")).map(JsonNode::asBoolean).ifPresent(at::setOnGround);
    known(row.path("battery_percent")).map(JsonNode::asInt).ifPresent(at::setBatteryPercent);
    known(row.path("broadcast_name"))
        .map(JsonNode::asText)
        .ifPresent(Scheme.ICAO.includes(transmitter) ? at::setCallSign : at::setRegistration);
    Fix.Builder fix =
        Fix.newBuilder()
            .setTransmitter(transmitter)
            .setTimeMs(OffsetDateTime.parse(row.path("time").asText()).toInstant().toEpochMilli())
            .setUntimed(row.path("untimed").asBoolean())
            .setRejected(row.path("rejected").asText(""))
            .setTakeOff(row.path("take_off").asBoolean())
            .setOpensTrack(row.path("opens_track").asBoolean())
            .setPosition(at);
    known(row.path("clock_offset_s")).ifPresent(s -> fix.setClockOffsetMs(s.asLong() * 1000));
    return new StoredFix(fix.build(), hearings(row));
  }

  /** A station may have been added by a version that knew nothing of the newer columns. */
  private static List<Hearing> hearings(JsonNode row) {
    String receipts = row.path("receipts").asText("");
    List<Hearing> hearings = new ArrayList<>();
    for (int n = 0; n < row.path("stations").size(); n++) {
      int receipt = n < receipts.length() ? receipts.charAt(n) - '0' : 0;
      Hearing.Builder hearing =
          Hearing.newBuilder()
              .setStation(row.path("stations").path(n).asText())
              .setArrivalValue(receipt % OUT_OF_RANGE)
              .setDoubt(receipt >= OUT_OF_RANGE ? Doubt.OUT_OF_RANGE : Doubt.NO_DOUBT)
              .setArrivedMs(1000 * row.path("arrived_s").path(n).asLong());
      known(row.path("rssi_dbm").path(n)).map(JsonNode::asInt).ifPresent(hearing::setRssiDbm);
      known(row.path("hops").path(n)).map(JsonNode::asInt).ifPresent(hearing::setHops);
      hearings.add(hearing.build());
    }
    return hearings;
  }

  private static Optional<Double> real(JsonNode row, String column) {
    return known(row.path(column)).map(value -> (double) (float) value.asDouble());
  }

  private static Optional<JsonNode> known(JsonNode value) {
    return value.isNull() || value.isMissingNode() ? Optional.empty() : Optional.of(value);
  }
}
