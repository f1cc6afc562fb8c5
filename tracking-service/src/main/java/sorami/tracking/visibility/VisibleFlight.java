package sorami.tracking.visibility;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import sorami.core.proto.Datum;
import sorami.core.proto.Hearing;
import sorami.core.proto.Position;
import sorami.maps.ground.GroundModel;
import sorami.tracking.records.cases.FlightAnchor;
import sorami.tracking.records.history.Flight;
import sorami.tracking.records.history.StoredFix;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.geo.Circle;
import sorami.tracking.support.input.Period;

/** A flight that has passed the gate. */
public final class VisibleFlight {
  final Flight stored;
  final Rights rights;
  private final FlightView view;
  private final GroundModel ground;
  private final BiFunction<Instant, Instant, Stream<StoredFix>> fixes;

  VisibleFlight(
      FlightView view,
      Flight stored,
      Rights rights,
      GroundModel ground,
      BiFunction<Instant, Instant, Stream<StoredFix>> fixes) {
    this.view = view;
    this.stored = stored;
    this.rights = rights;
    this.ground = ground;
    this.fixes = fixes;
  }

  public FlightView view() {
    return view;
  }

  /** The fixes that the viewer may see, in time order, read as the stream is consumed. */
  public Stream<FixView> fixes(Instant from) {
    return fixes.apply(from, view.end()).map(this::view);
  }

  /** For a case to store. */
  public FlightAnchor anchor() {
    return new FlightAnchor(stored.transmitters(), new Period(view.start(), view.end()));
  }

  Stream<StoredFix> storedFixes() {
    return fixes.apply(view.start(), view.end());
  }

  public Trace trace() {
    return new Trace(fixes(view.start()));
  }

  /** With its path and its closest pass, if that lies in the circle. */
  Optional<FlightView> passing(Circle circle, Period period) {
    Trace trace = trace();
    return trace
        .closest(circle.centre(), period)
        .filter(pass -> pass.distanceM() <= circle.radiusM())
        .map(pass -> view.drawn(trace, pass));
  }

  public ReplayView replay(Period period, Box box, int mostFixes) {
    return ReplayView.of(
        view,
        fixes
            .apply(period.from(), period.to())
            .map(this::view)
            .filter(fix -> fix.rejected() == null && box.contains(fix.lat(), fix.lon()))
            .limit(mostFixes)
            .toList());
  }

  FixView view(StoredFix stored) {
    Position at = stored.fix().getPosition();
    List<Hearing> credible = stored.credible();
    List<Hearing> heard = credible.isEmpty() ? stored.hearings() : credible;
    AboveGround height = AboveGround.of(at, ground.under(stored.point()), rights.routes());
    return new FixView(
        stored.time(),
        at.getLat(),
        at.getLon(),
        Gate.measure(at.hasAltMslM(), at.getAltMslM()),
        Gate.measure(at.hasSpeedMps(), at.getSpeedMps()),
        Gate.measure(at.hasCourseDeg(), at.getCourseDeg()),
        heard.size(),
        at.getDatum() == Datum.PRESSURE ? Boolean.TRUE : null,
        stored.rejection().orElse(null),
        rights.identity() ? stored.fix().getTransmitter() : null,
        rights.own() ? heard.stream().map(Hearing::getStation).sorted().toList() : null,
        rights.own() && at.hasUserBits() ? at.getUserBits() : null,
        Gate.measure(
            at.hasHeightAboveTakeoffM() && (rights.routes() || !at.hasAltMslM()),
            at.getHeightAboveTakeoffM()),
        at.getEmergency() ? Boolean.TRUE : null,
        stored.fix().getClockOffsetMs() != 0 ? Boolean.TRUE : null,
        height.heightM(),
        height.estimated(),
        height.groundMslM());
  }
}
