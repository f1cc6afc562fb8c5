package sorami.tracking.tracks.alertrules;

import java.util.List;
import sorami.core.proto.Alert;
import sorami.tracking.tracks.fusion.Heights;
import sorami.tracking.tracks.fusion.Tracks;

/** A registered aircraft fell silent in the air. An unclaimed one has nobody to tell. */
final class LinkLostRule implements AlertRule {
  @Override
  public List<Finding> check(Situation now) {
    if (now.isLive()
        || now.aircraft().isEmpty()
        || !Tracks.isFlying(now.track())
        || !Tracks.canFly(now.track(), now.registry().kind(now.track()))) {
      return List.of();
    }
    Alert.Builder alert = now.alert();
    if (Heights.mayHaveLanded(now.track())) {
      alert.setEstimated(true);
    }
    return Finding.of(AlertType.LINK_LOST, now.feedIsSteady(), alert);
  }
}
