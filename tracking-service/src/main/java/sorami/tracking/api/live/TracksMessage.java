package sorami.tracking.api.live;

import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import sorami.tracking.support.json.Outbound;
import sorami.tracking.visibility.CellView;
import sorami.tracking.visibility.TrackView;

/**
 * A message of the live feed. One comes at least every second, even if it is empty.
 *
 * @param now the server's time when it was sent. docs/api.md says how to tell a fix's age from it
 * @param traffic all cells, in the first message and at each beat
 * @param rights in the first message, and whenever it changes. Then what was fetched before may no
 *     longer be the viewer's to see
 * @param goneAlerts those that the viewer may no longer see
 */
@Outbound
@Schema(description = "A message of the WebSocket at /api/v1/live")
record TracksMessage(
    String type,
    Instant now,
    List<TrackView> tracks,
    List<String> gone,
    @Nullable List<CellView> traffic,
    @Nullable String rights,
    @Nullable List<String> goneAlerts) {}
