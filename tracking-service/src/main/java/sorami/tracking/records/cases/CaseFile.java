package sorami.tracking.records.cases;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.support.geo.Circle;

/**
 * A case with all that every party has put into it. The gate decides who sees which part.
 *
 * @param org that opened it
 * @param place with {@code happenedAt}, what a caller said
 */
public record CaseFile(
    UUID id,
    String reference,
    String org,
    Instant openedAt,
    @Nullable Circle place,
    @Nullable Instant happenedAt,
    List<Party> parties,
    List<Note> notes,
    List<Held> flights,
    List<Enquiry> enquiries) {
  /** Whose a part is, and whether only a viewer with the role of an authority may see it. */
  public record Owner(String org, boolean authority) {
    public static Owner of(Viewer viewer) {
      return new Owner(viewer.org(), viewer.isAuthority());
    }
  }

  /** An organisation that has the case. */
  public record Party(Owner owner, Instant since, boolean accepted, @Nullable Instant closedAt) {}

  /** Who did something, and when. */
  public record Signature(String user, @Nullable String name, Instant time) {}

  /** What somebody wrote. */
  public record Note(Owner owner, Signature by, String text) {}

  /** A flight in the case. */
  public record Held(long id, Owner owner, FlightAnchor flight) {}

  /**
   * What an authority asked, and why.
   *
   * @param answer the JSON that the gate made
   * @param flight that was identified, or whose drone is watched for
   */
  public record Enquiry(
      UUID id,
      String org,
      Kind kind,
      Signature by,
      String reason,
      String answer,
      FlightAnchor flight,
      @Nullable Instant watchUntil) {
    /** What was asked. */
    public enum Kind {
      IDENTIFICATION,
      OTHER_FLIGHTS,
      MARK_SEARCH,
      WATCH
    }
  }
}
