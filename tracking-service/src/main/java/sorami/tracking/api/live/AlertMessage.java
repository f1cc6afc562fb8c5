package sorami.tracking.api.live;

import sorami.tracking.support.json.Outbound;
import sorami.tracking.visibility.AlertView;

/**
 * A message of the live feed, sent when an alert is raised or cleared, and for those active at the
 * start.
 */
@Outbound
record AlertMessage(String type, AlertView alert) {}
