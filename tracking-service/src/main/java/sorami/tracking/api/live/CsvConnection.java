package sorami.tracking.api.live;

import static java.util.Objects.requireNonNull;

import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerResponse;
import java.time.Instant;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sorami.tracking.files.exports.Csv;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.visibility.TrackView;

/**
 * Tracks as rows of an endless CSV answer. A track that leaves the view gets a row with state
 * "gone".
 */
final class CsvConnection implements FeedConnection {
  static final String DEFAULT_COLUMNS =
      "time,id,kind,lat,lon,altMslM,speedMps,courseDeg,state,name";

  private static final Map<String, Function<TrackView, @Nullable Object>> COLUMNS =
      new LinkedHashMap<>();

  static {
    COLUMNS.put("time", TrackView::time);
    COLUMNS.put("id", TrackView::id);
    COLUMNS.put("label", TrackView::label);
    COLUMNS.put("kind", TrackView::kind);
    COLUMNS.put("lat", TrackView::lat);
    COLUMNS.put("lon", TrackView::lon);
    COLUMNS.put("altMslM", TrackView::altMslM);
    COLUMNS.put("pressureAltitude", TrackView::pressureAltitude);
    COLUMNS.put("speedMps", TrackView::speedMps);
    COLUMNS.put("courseDeg", TrackView::courseDeg);
    COLUMNS.put("climbMps", TrackView::climbMps);
    COLUMNS.put("uncertaintyM", TrackView::uncertaintyM);
    COLUMNS.put("state", TrackView::state);
    COLUMNS.put("suspect", TrackView::suspect);
    COLUMNS.put("emergency", TrackView::emergency);
    COLUMNS.put("heightAboveTakeoffM", TrackView::heightAboveTakeoffM);
    COLUMNS.put("heightAglM", TrackView::heightAglM);
    COLUMNS.put("heightAglEstimated", TrackView::heightAglEstimated);
    COLUMNS.put("groundMslM", TrackView::groundMslM);
    COLUMNS.put("callSign", TrackView::callSign);
    COLUMNS.put("name", track -> track.identity() == null ? null : track.identity().name());
    COLUMNS.put("org", track -> track.identity() == null ? null : track.identity().org());
    COLUMNS.put(
        "registration", track -> track.identity() == null ? null : track.identity().registration());
    COLUMNS.put(
        "transmitters",
        track ->
            track.identity() == null ? null : String.join(" ", track.identity().transmitters()));
  }

  private final HttpServerResponse response;
  private final List<String> columns;
  private final ZoneId zone;
  private final CompletableFuture<Void> ended = new CompletableFuture<>();
  private boolean headed;

  CsvConnection(HttpServerResponse response, String columnNames, ZoneId zone) {
    this.response = response;
    this.columns =
        Pattern.compile(",").splitAsStream(columnNames).map(String::strip).distinct().toList();
    this.zone = zone;
    if (columns.isEmpty() || !COLUMNS.keySet().containsAll(columns)) {
      throw ErrorCode.UNKNOWN_COLUMN.refusal(String.join(",", COLUMNS.keySet()));
    }
  }

  @Override
  public Uni<Void> send(Object message) {
    StringBuilder text = new StringBuilder();
    if (!headed) {
      headed = true;
      response.setChunked(true).putHeader("Content-Type", Csv.MEDIA_TYPE);
      text.append(Csv.BYTE_ORDER_MARK).append(Csv.line(columns));
    }
    if (message instanceof TracksMessage update) {
      // Without its state, a lost track's old position would pass for a new one.
      update.tracks().stream()
          .filter(track -> columns.contains("state") || !track.state().equals("lost"))
          .forEach(
              track ->
                  text.append(row(column -> requireNonNull(COLUMNS.get(column)).apply(track))));
      // Without these two columns such a row would say nothing.
      if (columns.containsAll(List.of("id", "state"))) {
        update
            .gone()
            .forEach(
                id ->
                    text.append(row(Map.of("id", id, "state", "gone", "time", update.now())::get)));
      }
    }
    return text.isEmpty()
        ? Uni.createFrom().voidItem()
        : Uni.createFrom()
            .completionStage(() -> response.write(text.toString()).toCompletionStage());
  }

  private String row(Function<String, @Nullable Object> cells) {
    return Csv.line(
        columns.stream()
            .map(cells)
            .map(cell -> cell instanceof Instant time ? Csv.time(time, zone) : cell)
            .toList());
  }

  @Override
  public boolean isOpen() {
    return !response.closed() && !ended.isDone();
  }

  @Override
  public void close(String reason) {
    if (isOpen()) {
      response.end();
    }
    ended.complete(null);
  }

  Uni<Void> ended() {
    return Uni.createFrom().completionStage(ended);
  }
}
