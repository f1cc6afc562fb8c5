package sorami.tracking.visibility;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import sorami.tracking.support.json.Outbound;

/**
 * A case as one of its parties may see it.
 *
 * @param state {@code open}, {@code referred}, {@code accepted}, {@code answered} or {@code closed}
 * @param lat with {@code lon}, {@code radiusM} and {@code time}, where and when a caller saw
 *     something
 * @param flights the viewer's own IDs
 * @param flightDetails the same flights with their paths; not in a list
 * @param removable the flights that the viewer may take out
 * @param referrals for the organisation that opened it, all; for another, its own
 * @param enquiries only for the authority that made them
 */
@Outbound
public record CaseView(
    UUID id,
    String reference,
    String state,
    String org,
    Instant openedAt,
    @Nullable Instant closedAt,
    @Nullable Double lat,
    @Nullable Double lon,
    @Nullable Double radiusM,
    @Nullable Instant time,
    List<String> flights,
    @Nullable List<FlightView> flightDetails,
    List<String> removable,
    List<CaseNote> notes,
    List<Referral> referrals,
    @Nullable List<EnquiryView> enquiries) {
  /** What somebody wrote. */
  @Outbound
  public record CaseNote(
      Instant time, String org, String user, @Nullable String name, String text) {}

  /**
   * An authority that has the case. Its state is {@code referred}, {@code accepted} or {@code
   * closed}.
   */
  @Outbound
  public record Referral(String toOrg, Instant time, String state) {}
}
