package sorami.tracking.visibility;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import sorami.tracking.support.json.Outbound;

/**
 * The flight record of one of the viewer's own aircraft.
 *
 * @param totalMinutes that the owner gave, as of {@code totalAt}, or with none before the first
 *     flight
 * @param items those that took off in the period, the oldest first
 */
@Outbound
public record FlightRecordView(
    UUID aircraft,
    String name,
    @Nullable String kind,
    @Nullable String registration,
    @Nullable String serialNumber,
    @Nullable String model,
    @Nullable String maker,
    @Nullable String typeCertificate,
    @Nullable String airworthiness,
    int totalMinutes,
    @Nullable Instant totalAt,
    List<RecordedFlight> items) {
  /**
   * One line of it.
   *
   * @param totalMinutes at its landing
   * @param source {@code heard}; {@code partly-heard}, if its take-off or landing was not; {@code
   *     flying}; {@code corrected}; or {@code added}
   * @param omitted it does not count: the owner says so, or has given times that take it in
   */
  @Outbound
  public record RecordedFlight(
      UUID id,
      Instant takeOff,
      Instant landing,
      @Nullable String takeOffPlace,
      @Nullable String landingPlace,
      long flightMinutes,
      long totalMinutes,
      String source,
      boolean omitted,
      @Nullable String pilot,
      @Nullable String certificate,
      @Nullable String purpose,
      @Nullable String route,
      List<String> specified,
      @Nullable String safety,
      List<AlertView> alerts) {}
}
