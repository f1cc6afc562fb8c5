package sorami.tracking.tracks.alertrules;

import java.util.List;
import sorami.tracking.tracks.fusion.Tracks;

/** A registered aircraft fell silent in the air. An unclaimed one has nobody to tell. */
final class LinkLostRule implements AlertRule {
  @Override
  public List<Finding> check(Situation now) {
    if (now.isLive()
        || now.aircraft().isEmpty()
        || Tracks.isProbablyDown(now.track())
        || !now.registry().kind(now.track()).flies()) {
      return List.of();
    }
    return Finding.of(AlertType.LINK_LOST, now.feedIsSteady(), now.alert());
  }
}
