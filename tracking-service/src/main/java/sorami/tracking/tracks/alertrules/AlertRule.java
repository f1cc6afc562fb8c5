package sorami.tracking.tracks.alertrules;

import java.util.List;

/** Looks for one {@link AlertType}'s cause in one track. */
interface AlertRule {
  List<Finding> check(Situation situation);
}
