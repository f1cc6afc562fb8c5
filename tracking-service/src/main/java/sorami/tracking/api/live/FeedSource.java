package sorami.tracking.api.live;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import sorami.core.proto.Alert;
import sorami.core.proto.TrackState;
import sorami.tracking.registry.accounts.Login;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.visibility.Census;
import sorami.tracking.visibility.Gate;

/** What the live feed needs from the rest of this replica. */
interface FeedSource {
  Collection<TrackState> tracks();

  Optional<TrackState> track(String subject);

  /** The subjects that have changed since the last call. If none has, waits a while for one. */
  List<String> takeChanged(Duration wait) throws InterruptedException;

  /** Those that are active or have just cleared. */
  Collection<Alert> alerts();

  Census.Beat beat();

  Gate gate(Viewer viewer);

  boolean isValid(Login login);
}
