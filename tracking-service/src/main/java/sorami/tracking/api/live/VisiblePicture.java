package sorami.tracking.api.live;

import static java.util.Objects.requireNonNullElseGet;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sorami.core.proto.Alert;
import sorami.core.proto.TrackState;
import sorami.tracking.records.alertlog.AlertLog;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.visibility.AlertGate;
import sorami.tracking.visibility.AlertView;
import sorami.tracking.visibility.CellView;
import sorami.tracking.visibility.Census;
import sorami.tracking.visibility.Gate;
import sorami.tracking.visibility.TrackGate;
import sorami.tracking.visibility.TrackView;

/**
 * What the viewers of one organisation with one set of roles may see now. It is worked out once for
 * all their connections. A view that has not changed stays the same object.
 */
final class VisiblePicture {
  /** Rights and staleness change with no new fix, so every track is looked at this often. */
  private static final Duration SWEEP = Duration.ofMillis(500);

  private record Shown(TrackState track, TrackView view) {}

  private final Viewer viewer;
  private final FeedSource source;
  private final Map<String, Shown> shown = new HashMap<>();
  private @Nullable TrackGate gate;
  private List<AlertView> alerts = List.of();
  private IdentityHashMap<Alert, Optional<AlertView>> alertViews = new IdentityHashMap<>();
  private @Nullable Gate lastOpened;
  private String rights = "";
  private Census.@Nullable Beat beat;
  private List<CellView> cells = List.of();
  private Instant sweptAt = Instant.MIN;

  VisiblePicture(Viewer viewer, FeedSource source) {
    this.viewer = viewer;
    this.source = source;
  }

  /**
   * Catches up, and returns the subjects whose view has changed.
   *
   * @param moved the subjects with a new track
   * @param afresh whether to check the rights even if that is not yet due
   */
  List<String> refresh(Collection<String> moved, boolean afresh, Instant now) {
    TrackGate before = gate;
    if (before != null && !afresh && now.isBefore(sweptAt.plus(SWEEP)) && !now.isBefore(sweptAt)) {
      return moved.stream().filter(subject -> look(subject, before, before)).toList();
    }
    Gate opened = source.gate(viewer).following(lastOpened, source.tracks().size());
    boolean sameRights = lastOpened != null && opened.hasRightsOf(lastOpened);
    TrackGate current = opened.tracks(source.tracks(), source.alerts());
    gate = current;
    viewAlerts(opened.alerts(), sameRights ? alertViews : Map.of());
    if (!sameRights) {
      rights = opened.rightsVersion();
    }
    lastOpened = opened;
    count(opened, source.beat());
    sweptAt = now;
    Set<String> subjects = new HashSet<>(shown.keySet());
    source.tracks().forEach(track -> subjects.add(track.getSubject()));
    return subjects.stream().filter(subject -> look(subject, current, before)).toList();
  }

  Set<String> subjects() {
    return shown.keySet();
  }

  Optional<TrackView> view(String subject) {
    return Optional.ofNullable(shown.get(subject)).map(Shown::view);
  }

  String rights() {
    return rights;
  }

  /** A new list at each beat. */
  List<CellView> cells() {
    return cells;
  }

  /** A new list after each sweep. */
  List<AlertView> alerts() {
    return alerts;
  }

  private void viewAlerts(AlertGate alertGate, Map<Alert, Optional<AlertView>> standing) {
    IdentityHashMap<Alert, Optional<AlertView>> views = new IdentityHashMap<>();
    List<AlertView> visible = new ArrayList<>();
    for (Alert alert : source.alerts()) {
      Optional<AlertView> view =
          requireNonNullElseGet(
              standing.get(alert), () -> alertGate.view(new AlertLog.Entry(alert, null)));
      views.put(alert, view);
      view.ifPresent(visible::add);
    }
    alertViews = views;
    alerts = visible;
  }

  private void count(Gate opened, Census.Beat latest) {
    if (!latest.equals(beat)) {
      beat = latest;
      cells = new ArrayList<>(opened.cells(latest));
    }
  }

  @SuppressWarnings("ReferenceEquality") // Tracks are immutable, and comparing them is slow.
  private boolean look(String subject, TrackGate current, @Nullable TrackGate before) {
    TrackState track = source.track(subject).orElse(null);
    Shown old = shown.get(subject);
    if (old != null
        && old.track() == track
        && before != null
        && current.showsAsBefore(old.track(), before)) {
      return false;
    }
    TrackView view = track == null ? null : current.view(track).orElse(null);
    if (track == null || view == null) {
      return shown.remove(subject) != null;
    }
    if (old != null && old.view().time().equals(view.time()) && old.view().equals(view)) {
      shown.put(subject, new Shown(track, old.view()));
      return false;
    }
    shown.put(subject, new Shown(track, view));
    return true;
  }
}
