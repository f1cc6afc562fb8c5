package sorami.tracking.api.live;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sorami.tracking.support.geo.Box;
import sorami.tracking.visibility.AlertView;
import sorami.tracking.visibility.CellView;
import sorami.tracking.visibility.TrackView;

/** What one connection has been told, so that only the difference is sent. */
final class Subscription {
  private static final Duration HEARTBEAT = Duration.ofSeconds(1);

  /** All of an alert that can change. Its aircraft and its figures go by the viewer's rights. */
  private record Standing(
      boolean active, @Nullable String level, List<AlertView.PartyView> aircraft, boolean figures) {
    static Standing of(AlertView alert) {
      return new Standing(
          alert.clearedAt() == null, alert.level(), alert.aircraft(), alert.distanceM() != null);
    }
  }

  private final Box box;
  private final Map<String, TrackView> told = new HashMap<>();
  private Map<String, Standing> alertsToldAs = new HashMap<>();
  private @Nullable List<AlertView> alertsTold;
  private @Nullable List<CellView> cellsTold;
  private final List<String> goneAlerts = new ArrayList<>();
  private String rightsTold = "";
  private Instant toldAt = Instant.MIN;

  Subscription(Box box) {
    this.box = box;
  }

  /** The message that brings the client up to date on some subjects, if one is due. */
  @SuppressWarnings("ReferenceEquality") // An unchanged view is the same object.
  Optional<TracksMessage> update(Collection<String> subjects, VisiblePicture visible, Instant now) {
    List<TrackView> tracks = new ArrayList<>();
    List<String> gone = new ArrayList<>();
    for (String subject : subjects) {
      TrackView view =
          visible.view(subject).filter(seen -> box.contains(seen.lat(), seen.lon())).orElse(null);
      TrackView old = view == null ? told.remove(subject) : told.put(subject, view);
      if (old != null && (view == null || !view.id().equals(old.id()))) {
        gone.add(old.id());
      }
      if (view != null && view != old) {
        tracks.add(view);
      }
    }
    List<CellView> cells =
        visible.cells() == cellsTold
            ? null
            : visible.cells().stream().filter(cell -> cell.touches(box)).toList();
    cellsTold = visible.cells();
    String rights = visible.rights().equals(rightsTold) ? null : visible.rights();
    rightsTold = visible.rights();
    List<String> withdrawn = goneAlerts.isEmpty() ? null : goneAlerts.stream().sorted().toList();
    goneAlerts.clear();
    if (tracks.isEmpty()
        && gone.isEmpty()
        && cells == null
        && rights == null
        && withdrawn == null
        && now.isBefore(toldAt.plus(HEARTBEAT))
        && !now.isBefore(toldAt)) {
      return Optional.empty();
    }
    toldAt = now;
    // The order of the subjects would follow their transmitters.
    tracks.sort(Comparator.comparing(TrackView::id));
    Collections.sort(gone);
    return Optional.of(
        new TracksMessage(
            "tracks", now.truncatedTo(ChronoUnit.MILLIS), tracks, gone, cells, rights, withdrawn));
  }

  /**
   * The messages for alerts that were raised, changed or cleared. What cleared before it began is
   * no news. Those that are withdrawn go into the next {@link #update}.
   */
  @SuppressWarnings("ReferenceEquality") // The list is new whenever it may have changed.
  List<AlertMessage> alerts(VisiblePicture picture) {
    List<AlertView> visible = picture.alerts();
    if (visible == alertsTold) {
      return List.of();
    }
    alertsTold = visible;
    Map<String, Standing> before = alertsToldAs;
    boolean first = toldAt.equals(Instant.MIN);
    alertsToldAs = visible.stream().collect(Collectors.toMap(AlertView::id, Standing::of));
    // One that has cleared also goes from the list with age, which is no withdrawal.
    before.forEach(
        (id, was) -> {
          if (!alertsToldAs.containsKey(id)
              && (was.active() || !picture.rights().equals(rightsTold))) {
            goneAlerts.add(id);
          }
        });
    return visible.stream()
        .filter(
            alert ->
                !Standing.of(alert).equals(before.get(alert.id()))
                    && !(first && alert.clearedAt() != null))
        .sorted(Comparator.comparing(AlertView::raisedAt).thenComparing(AlertView::id))
        .map(alert -> new AlertMessage("alert", alert))
        .toList();
  }
}
