package sorami.tracking.visibility;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sorami.tracking.support.json.Outbound;

/**
 * An alert as one viewer may see it. Its figures are from when it was raised, or last changed its
 * level. Its only free text is the note of the viewer's own organisation.
 *
 * @param tracks the viewer's own first; bearing and height difference are from the first
 * @param lat with {@code lon}, where it was raised, if the viewer may know that
 * @param estimated a height that it rests on is a guess
 */
@Outbound
public record AlertView(
    String id,
    String type,
    List<String> tracks,
    List<PartyView> aircraft,
    Instant raisedAt,
    @Nullable Instant clearedAt,
    @Nullable Instant acknowledgedAt,
    @Nullable String acknowledgedBy,
    @Nullable Double timeToClosestS,
    @Nullable Double closestM,
    @Nullable Double distanceM,
    @Nullable Double bearingDeg,
    @Nullable Double heightDifferenceM,
    @Nullable Double heightAglM,
    @Nullable Boolean estimated,
    @Nullable Double batteryPercent,
    @Nullable String zone,
    @Nullable String zoneName,
    @Nullable String station,
    @Nullable String reason,
    @Nullable String level,
    @Nullable Instant warnedAt,
    @Nullable Instant figuresAt,
    @Nullable Double lat,
    @Nullable Double lon,
    @Nullable String acknowledgedByName,
    @Nullable String note,
    @Nullable String caseId,
    @Nullable String caseReference) {

  /** An aircraft in an alert, under its track's ID. */
  @Outbound
  public record PartyView(
      String id,
      String label,
      String kind,
      @Nullable Boolean unclaimed,
      @Nullable String callSign,
      @Nullable Identity identity)
      implements Named {}
}
