package sorami.tracking.api.live;

import org.eclipse.microprofile.openapi.annotations.media.Schema;
import sorami.tracking.support.json.Outbound;
import sorami.tracking.visibility.AlertView;

/**
 * A message of the live feed, sent when an alert is raised, changes or is cleared, and for those
 * active at the start.
 */
@Outbound
@Schema(description = "A message of the WebSocket at /api/v1/live")
record AlertMessage(String type, AlertView alert) {}
