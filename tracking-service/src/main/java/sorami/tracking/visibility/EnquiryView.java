package sorami.tracking.visibility;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import sorami.tracking.records.cases.CaseFile;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.json.Outbound;

/**
 * What an authority asked within a case, and what it was told then.
 *
 * @param kind {@code identification}, {@code other-flights}, {@code mark-search} or {@code watch}
 * @param label of the identified flight that it goes by
 * @param mark that was searched for
 * @param flights that a search found, the newest first
 * @param more whether it found more than those
 * @param until when a watch ends
 */
@Outbound
public record EnquiryView(
    UUID id,
    String kind,
    Instant time,
    String user,
    @Nullable String name,
    String reason,
    @Nullable Identified identified,
    @Nullable String label,
    @Nullable String mark,
    @Nullable List<FoundFlight> flights,
    @Nullable Boolean more,
    @Nullable Instant until) {
  /** A flight that a search found, under the authority's own ID. */
  @Outbound
  public record FoundFlight(String id, String label, Instant start, Instant end) {}

  /** The stored form of an answer. Fields may be added to it and to its parts, but none renamed. */
  record Answer(
      @Nullable Identified identified,
      @Nullable String label,
      @Nullable String mark,
      @Nullable List<FoundFlight> flights,
      @Nullable Boolean more) {
    private static final ObjectMapper JSON =
        new ObjectMapper()
            .registerModule(new JavaTimeModule())
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL);

    String json() {
      return JSON.valueToTree(this).toString();
    }

    /** One that is damaged leaves who asked and why. */
    static Answer read(String json) {
      try {
        return JSON.readValue(json, Answer.class);
      } catch (JsonProcessingException damaged) {
        return new Answer(null, null, null, null, null);
      }
    }
  }

  public static EnquiryView of(CaseFile.Enquiry enquiry) {
    Answer answer = Answer.read(enquiry.answer());
    return new EnquiryView(
        enquiry.id(),
        Check.label(enquiry.kind()),
        enquiry.by().time(),
        enquiry.by().user(),
        enquiry.by().name(),
        enquiry.reason(),
        answer.identified(),
        answer.label(),
        answer.mark(),
        answer.flights(),
        answer.more(),
        enquiry.watchUntil());
  }
}
