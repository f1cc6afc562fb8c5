package sorami.tracking.api.live;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static sorami.tracking.visibility.World.ALPHA_SITE;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.core.geo.Offset;
import sorami.core.proto.Alert;
import sorami.core.proto.TrackState;
import sorami.maps.ground.GroundModel;
import sorami.tracking.registry.Registry;
import sorami.tracking.registry.accounts.Login;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.support.geo.Box;
import sorami.tracking.tracks.fusion.Sample;
import sorami.tracking.tracks.stream.Pipeline;
import sorami.tracking.visibility.CellView;
import sorami.tracking.visibility.Census;
import sorami.tracking.visibility.Gate;
import sorami.tracking.visibility.TrackView;
import sorami.tracking.visibility.World;

/**
 * Alpha records its live feed while bravo flies 100 deliveries from a depot 4 km away, through
 * fusion, the rules and the gate. {@code -Dsorami.seed} gives other deliveries, and {@code
 * -Dsorami.steady=true} flies them all at one known speed with one known stop.
 */
class RivalTest implements FeedSource, FeedConnection {
  private static final int DELIVERIES = 100;
  private static final long SEED = Long.getLong("sorami.seed", 1);
  private static final boolean STEADY = Boolean.getBoolean("sorami.steady");
  private static final double PATROL_M = 700;

  private final SplittableRandom random = new SplittableRandom(SEED);
  private final Offset depot = Offset.polar(4000, random.nextDouble(2 * Math.PI));
  private final World world = new World();
  private final Census census = new Census(World.SETTINGS);
  private final Map<String, Alert> alerts = new HashMap<>();
  private final List<TracksMessage> sent = new ArrayList<>();
  private final Map<String, TrackView> onScreen = new HashMap<>();
  private final Registry registry;
  private final Pipeline pipeline;
  private final LiveFeed feed;
  private int second;
  private int secondsNear;

  RivalTest() {
    world.register("alpha", null, "uhf:1");
    IntStream.range(0, 3).forEach(n -> world.register("bravo", null, "uhf:2" + n));
    registry = world.registry();
    pipeline = new Pipeline(registry, at -> OptionalDouble.of(Delivery.GROUND_M));
    feed = new LiveFeed(this, 1, new TurnedClock(this::now), new SimpleMeterRegistry());
    feed.add(
        this,
        new Viewer("spy", "alpha", Set.of("operator")),
        new Login("spy", Optional.empty(), now(), Instant.MAX),
        Box.WORLD);
  }

  @Test
  void aRivalMissesCustomersBy300MetresAndSeesAllThatComesNearItsAircraft() throws Exception {
    Rival rival = new Rival(STEADY);
    List<Double> errorsM = new ArrayList<>();
    List<Rival.Sighting> sightings = new ArrayList<>();
    int unexplained = 0;
    for (int n = 0; n < DELIVERIES; n++) {
      Offset customer =
          depot.plus(
              Offset.polar(
                  random.nextDouble(Delivery.NEAREST_M, Delivery.FURTHEST_M),
                  random.nextDouble(2 * Math.PI)));
      sent.clear();
      Delivery flight =
          Delivery.random(depot, customer, second + random.nextDouble(15, 25), STEADY, random);
      fly("uhf:2" + n % 3, flight);
      // To be safe, it is given the depot, and the very customer of any flight that it saw as a
      // track.
      if (sent.stream()
          .flatMap(message -> message.tracks().stream())
          .anyMatch(track -> track.identity() == null)) {
        errorsM.add(0.0);
      } else {
        Rival.Sighting seen = sighting();
        sightings.add(seen);
        unexplained += Rival.likelihood(flight, seen) == 0 ? 1 : 0;
        // A flight that its model cannot explain is counted in its favour too.
        errorsM.add(rival.customer(seen, depot).orElse(customer).minus(customer).length());
      }
    }
    Collections.sort(errorsM);
    double medianM = (errorsM.get(DELIVERIES / 2 - 1) + errorsM.get(DELIVERIES / 2)) / 2;
    System.out.printf(
        "customers: median %.0f m, %d within 100 m, %d seen as tracks; depot: %.0f m; %d s near its aircraft%n",
        medianM,
        errorsM.stream().filter(errorM -> errorM <= 100).count(),
        DELIVERIES - sightings.size(),
        rival.depot(sightings).minus(depot).length(),
        secondsNear);
    assertThat(unexplained).as("true flights that the rival's model rules out").isLessThan(5);
    assertThat(medianM).isGreaterThanOrEqualTo(300);
    assertThat(secondsNear).isGreaterThan(100);
  }

  /** Alpha's own aircraft circles its site all the while. */
  private void fly(String transmitter, Delivery flight) throws InterruptedException {
    IntFunction<Offset> patrol = at -> Offset.polar(PATROL_M, at * 10 / PATROL_M);
    for (; second < flight.endS() + 70; second++) {
      hear("uhf:1", patrol, 140);
      if (second < flight.endS() + 10) {
        hear(transmitter, flight::at, flight.heightM(second));
      }
      pipeline.review(now().toEpochMilli());
      pipeline.published.forEach(alert -> alerts.put(alert.getId(), alert));
      pipeline.published.clear();
      alerts.values().removeIf(Alert::hasClearedAtMs);
      feed.dispatch();
      // The margins are for GNSS error, and for the ground.
      if (flight.at(second).minus(patrol.apply(second)).length() < 990
          && flight.heightM(second) > 18) {
        secondsNear++;
        LatLon truth = flight.at(second).from(ALPHA_SITE);
        assertThat(onScreen.values())
            .as("at %d s of %s", second, flight)
            .anyMatch(
                track ->
                    track.identity() == null
                        && truth.distanceM(new LatLon(track.lat(), track.lon())) < 30);
      }
    }
  }

  private void hear(String transmitter, IntFunction<Offset> path, double heightM) {
    Offset velocity = path.apply(second).minus(path.apply(second - 1));
    Offset error = Offset.polar(random.nextGaussian(), random.nextDouble(Math.PI));
    pipeline.hear(
        Sample.fix(
                transmitter,
                second,
                path.apply(second).plus(error).from(ALPHA_SITE),
                Delivery.GROUND_M + heightM + random.nextGaussian(),
                velocity.length(),
                velocity.bearingDeg())
            .build(),
        now().toEpochMilli());
  }

  private Rival.Sighting sighting() {
    NavigableMap<Integer, Rival.Count> counts = new TreeMap<>();
    for (TracksMessage message : sent) {
      for (CellView cell : requireNonNullElse(message.traffic(), List.<CellView>of())) {
        List<Double> box = cell.bbox();
        counts.put(
            (int) Duration.between(World.NOW, message.now()).toSeconds() / 10,
            new Rival.Count(
                Offset.between(ALPHA_SITE, new LatLon(box.get(1), box.get(0))),
                Offset.between(ALPHA_SITE, new LatLon(box.get(3), box.get(2))),
                cell.floorM()));
      }
    }
    return new Rival.Sighting(counts);
  }

  private Instant now() {
    return World.NOW.plusSeconds(second);
  }

  @Override
  public Uni<Void> send(Object message) {
    if (message instanceof TracksMessage update) {
      sent.add(update);
      update.gone().forEach(onScreen::remove);
      update.tracks().forEach(track -> onScreen.put(track.id(), track));
    }
    return Uni.createFrom().voidItem();
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public void close(String reason) {
    throw new AssertionError(reason);
  }

  @Override
  public Collection<TrackState> tracks() {
    return pipeline.tracks.values();
  }

  @Override
  public Optional<TrackState> track(String subject) {
    return Optional.ofNullable(pipeline.tracks.get(subject));
  }

  @Override
  public List<String> takeChanged(Duration wait) {
    return List.copyOf(pipeline.tracks.keySet());
  }

  @Override
  public Collection<Alert> alerts() {
    return alerts.values();
  }

  @Override
  public Census.Beat beat() {
    return census.at(now(), tracks(), alerts(), registry);
  }

  @Override
  public Gate gate(Viewer viewer) {
    return new Gate(viewer, registry, List.of(), World.SETTINGS, GroundModel.UNKNOWN, now());
  }

  @Override
  public boolean isValid(Login login) {
    return true;
  }
}
