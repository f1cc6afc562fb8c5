package sorami.tracking.visibility;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sorami.tracking.support.input.Period;
import sorami.tracking.support.json.Outbound;

/**
 * A flight as one viewer may see it. Its start and end are those of the part that it may see.
 *
 * @param closestM from the point that was asked about, along the ground
 * @param path its stretches between gaps, thinned, each point as latitude and longitude
 * @param pilot where the drone said that its pilot was; only for its owner
 */
@Outbound
public record FlightView(
    String id,
    String label,
    String kind,
    Instant start,
    Instant end,
    @Nullable Boolean unclaimed,
    @Nullable String callSign,
    @Nullable Identity identity,
    @Nullable Double closestM,
    @Nullable Instant closestAt,
    @Nullable PassView closest,
    @Nullable List<List<List<Double>>> path,
    @Nullable PilotView pilot)
    implements Named {

  FlightView(
      String id,
      String label,
      String kind,
      Period seen,
      @Nullable Boolean unclaimed,
      @Nullable String callSign,
      @Nullable Identity identity) {
    this(
        id,
        label,
        kind,
        seen.from(),
        seen.to(),
        unclaimed,
        callSign,
        identity,
        null,
        null,
        null,
        null,
        null);
  }

  FlightView drawn(Trace trace, Trace.@Nullable Pass pass) {
    return new FlightView(
        id,
        label,
        kind,
        start,
        end,
        unclaimed,
        callSign,
        identity,
        pass == null ? null : Math.rint(pass.distanceM()),
        pass == null ? null : pass.time(),
        pass == null ? null : PassView.of(pass),
        trace.path(),
        pilot);
  }

  FlightView with(@Nullable PilotView found) {
    return new FlightView(
        id, label, kind, start, end, unclaimed, callSign, identity, closestM, closestAt, closest,
        path, found);
  }

  /** A case names nobody by itself, whatever its viewer has been granted. */
  FlightView anonymous() {
    return new FlightView(id, label, kind, new Period(start, end), unclaimed, callSign, null);
  }
}
