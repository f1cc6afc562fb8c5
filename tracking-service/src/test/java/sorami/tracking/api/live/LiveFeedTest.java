package sorami.tracking.api.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import sorami.core.geo.LatLon;
import sorami.core.proto.Alert;
import sorami.core.proto.TrackState;
import sorami.maps.ground.GroundModel;
import sorami.tracking.registry.Grant;
import sorami.tracking.registry.accounts.Login;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.support.geo.Box;
import sorami.tracking.visibility.AlertView;
import sorami.tracking.visibility.Census;
import sorami.tracking.visibility.Gate;
import sorami.tracking.visibility.Identity;
import sorami.tracking.visibility.TrackView;
import sorami.tracking.visibility.World;

class LiveFeedTest {
  private static final LatLon NEAR = new LatLon(37.631, 141);
  private static final LatLon FAR = new LatLon(34, 135);

  private final World world = new World();
  private final Map<String, TrackState> tracks = new HashMap<>();
  private final List<String> changed = new ArrayList<>();
  private final Map<String, Alert> alerts = new HashMap<>();
  private final Set<String> loggedOut = new HashSet<>();
  private final Census census = new Census(World.SETTINGS);
  private Instant now = World.NOW;
  private final LiveFeed feed =
      new LiveFeed(new Source(), 2, new TurnedClock(() -> now), new SimpleMeterRegistry());

  /** Outside Quarkus, Mutiny sets itself up at its first use, which two threads cannot share. */
  @BeforeAll
  static void startMutiny() {
    Uni.createFrom().voidItem().subscribe().with(done -> {});
  }

  LiveFeedTest() {
    world.register("alpha", null, "uhf:1");
    world.register("bravo", null, "uhf:2");
  }

  @Test
  void theFirstMessageIsCompleteAndLaterOnesHoldOnlyChanges() throws Exception {
    world.register("alpha", null, "uhf:3");
    hear("uhf:1", NEAR);
    hear("uhf:3", FAR);
    hear("uhf:2", new LatLon(33, 130));
    Client early = join("early", "alpha", Box.WORLD);
    pass(0);
    assertThat(early.positions()).containsExactlyInAnyOrder(NEAR.lat(), FAR.lat());

    hear("uhf:3", new LatLon(34.5, 135));
    Client late = join("late", "alpha", Box.WORLD);
    pass(100);
    assertThat(early.positions()).containsExactly(34.5);
    assertThat(late.positions()).containsExactlyInAnyOrder(NEAR.lat(), 34.5);
  }

  @Test
  void anEmptyMessageComesEachSecondAndAfterTheClockIsSetBack() throws Exception {
    Client client = join("a", "alpha", Box.WORLD);
    for (long ms : List.of(0L, 999L, 1L, 500L, -3_600_000L)) {
      pass(ms);
    }
    assertThat(client.take(TracksMessage.class))
        .extracting(message -> Duration.between(World.NOW, message.now()).toMillis())
        .containsExactly(0L, 1000L, -3_598_500L);
  }

  @Test
  void aTrackThatLeavesTheBoxIsGoneOnce() throws Exception {
    Client client = join("a", "alpha", Box.around(NEAR, 1000));
    hear("uhf:1", NEAR);
    pass(0);
    String id = client.last().tracks().get(0).id();
    hear("uhf:1", FAR);
    pass(100);
    assertThat(client.last().gone()).containsExactly(id);
    hear("uhf:1", FAR.moved(0, 10));
    pass(100);
    assertThat(client.sent).isEmpty();
  }

  @Test
  void aNewFlightReplacesTheOldOnesId() throws Exception {
    Client client = join("a", "alpha", Box.WORLD);
    String subject = hear("uhf:1", NEAR);
    pass(0);
    String id = client.last().tracks().get(0).id();
    tracks.put(subject, tracks.get(subject).toBuilder().setFlightStartMs(5).build());
    changed.add(subject);
    pass(100);
    TracksMessage message = client.last();
    assertThat(message.gone()).containsExactly(id);
    assertThat(message.tracks()).extracting(TrackView::id).hasSize(1).doesNotContain(id);
  }

  @Test
  void aSilenceAndARevocationReachTheClientWithNoNewFix() throws Exception {
    world.rows.grants.add(
        new Grant(UUID.randomUUID(), "bravo", "alpha", true, true, null, World.NOW, Instant.MAX));
    Client client = join("a", "alpha", Box.WORLD);
    hear("uhf:2", FAR);
    pass(0);
    String id = client.last().tracks().get(0).id();
    pass(10_001);
    assertThat(client.last().tracks()).extracting(TrackView::state).containsExactly("lost");
    world.rows.grants.clear();
    pass(500);
    assertThat(client.last().gone()).containsExactly(id);
  }

  @Test
  void aClientThatIsBehindHoldsNobodyUpAndThenGetsOnlyTheLatest() throws Exception {
    Client slow = join("slow", "alpha", Box.WORLD);
    Client quick = join("quick", "alpha", Box.WORLD);
    slow.behind = true;
    for (double lat : List.of(34.0, 34.1, 34.2)) {
      hear("uhf:1", new LatLon(lat, 135));
      pass(100);
    }
    assertThat(slow.sent).isEmpty();
    slow.behind = false;
    pass(100);
    assertThat(slow.positions()).containsExactly(34.2);
    assertThat(quick.positions()).containsExactly(34.0, 34.1, 34.2);
  }

  @Test
  void anAlertIsToldAtItsRaisingAndClearingToThoseItConcerns() throws Exception {
    Alert.Builder alert = Alert.newBuilder().setId(UUID.randomUUID().toString()).setType("battery");
    alert.addPartiesBuilder().setSubject(hear("uhf:1", NEAR));
    Client owner = join("a", "alpha", Box.WORLD);
    Client rival = join("b", "bravo", Box.WORLD);
    alerts.put("one", alert.build());
    pass(0);
    pass(500);
    alerts.put("one", alert.setClearedAtMs(now.toEpochMilli()).build());
    pass(500);
    Client late = join("c", "alpha", Box.WORLD);
    pass(500);
    assertThat(owner.take(AlertMessage.class))
        .extracting(message -> message.alert().clearedAt())
        .containsExactly(null, World.NOW.plusMillis(500));
    assertThat(rival.take(AlertMessage.class)).isEmpty();
    assertThat(late.take(AlertMessage.class)).isEmpty();
  }

  @Test
  void theEndOfAGrantWithdrawsAnAlertOrItsNameAndIsToldToItsReceiverAlone() throws Exception {
    for (boolean routes : List.of(false, true)) {
      world.rows.grants.add(
          new Grant(
              UUID.randomUUID(),
              "bravo",
              "alpha",
              !routes,
              routes,
              null,
              World.NOW,
              World.NOW.plusSeconds(routes ? 4 : 2)));
    }
    Alert.Builder alert =
        Alert.newBuilder().setId(UUID.randomUUID().toString()).setType("link-lost");
    alert.addPartiesBuilder().setSubject(hear("uhf:2", FAR));
    alerts.put("one", alert.build());
    Client partner = join("a", "alpha", Box.WORLD);
    Client stranger = join("c", "city", Box.WORLD);
    pass(0);
    AlertView named = partner.take(AlertMessage.class).get(0).alert();
    assertThat(named.aircraft().get(0).identity()).isNotNull();
    pass(1000);
    assertThat(partner.last().rights()).isNull();

    pass(1000);
    assertThat(partner.take(AlertMessage.class))
        .extracting(message -> message.alert().aircraft().get(0).identity())
        .containsExactly((Identity) null);
    pass(2000);
    TracksMessage last = partner.last();
    assertThat(last.goneAlerts()).containsExactly(named.id());
    assertThat(last.rights()).isNotNull();
    assertThat(stranger.take(TracksMessage.class))
        .filteredOn(message -> message.rights() != null)
        .hasSize(1);
  }

  @Test
  void aLogOutClosesOnlyItsOwnConnectionsAndFreesTheirPlaces() throws Exception {
    List<Client> own = Stream.generate(() -> join("a", "alpha", Box.WORLD)).limit(3).toList();
    Client colleague = join("b", "alpha", Box.WORLD);
    assertThat(own).extracting(Client::isOpen).containsExactly(true, true, false);
    assertThatThrownBy(() -> feed.requireRoomFor(viewer("a", "alpha")))
        .hasMessageContaining("2 live connections");
    loggedOut.add("a");
    hear("uhf:1", NEAR);
    pass(0);
    assertThat(own).allMatch(client -> !client.isOpen() && client.sent.isEmpty());
    assertThat(colleague.positions()).hasSize(1);
    assertThat(join("a", "alpha", Box.WORLD).isOpen()).isTrue();
  }

  private static Viewer viewer(String user, String org) {
    return new Viewer(user, org, Set.of("operator"));
  }

  private Client join(String user, String org, Box box) {
    Client client = new Client();
    feed.add(client, viewer(user, org), new Login(user, Optional.empty(), now, Instant.MAX), box);
    return client;
  }

  private String hear(String transmitter, LatLon at) {
    TrackState track = world.track(transmitter, at).setTimeMs(now.toEpochMilli()).build();
    tracks.put(track.getSubject(), track);
    changed.add(track.getSubject());
    return track.getSubject();
  }

  private void pass(long ms) throws InterruptedException {
    now = now.plusMillis(ms);
    feed.dispatch();
  }

  private static final class Client implements FeedConnection {
    final List<Object> sent = new ArrayList<>();
    boolean behind;
    private boolean open = true;

    <T> List<T> take(Class<T> type) {
      List<T> taken = sent.stream().filter(type::isInstance).map(type::cast).toList();
      sent.clear();
      return taken;
    }

    TracksMessage last() {
      List<TracksMessage> all = take(TracksMessage.class);
      return all.get(all.size() - 1);
    }

    /** The latitudes that it has been sent since it was last asked. */
    List<Double> positions() {
      return take(TracksMessage.class).stream()
          .flatMap(message -> message.tracks().stream())
          .map(TrackView::lat)
          .toList();
    }

    @Override
    public Uni<Void> send(Object message) {
      sent.add(message);
      return Uni.createFrom().voidItem();
    }

    @Override
    public boolean isBehind() {
      return behind;
    }

    @Override
    public boolean isOpen() {
      return open;
    }

    @Override
    public void close(String reason) {
      open = false;
    }
  }

  private final class Source implements FeedSource {
    @Override
    public Collection<TrackState> tracks() {
      return tracks.values();
    }

    @Override
    public Optional<TrackState> track(String subject) {
      return Optional.ofNullable(tracks.get(subject));
    }

    @Override
    public List<String> takeChanged(Duration wait) {
      List<String> taken = List.copyOf(changed);
      changed.clear();
      return taken;
    }

    @Override
    public Collection<Alert> alerts() {
      return alerts.values();
    }

    @Override
    public Census.Beat beat() {
      return census.at(now, tracks.values(), alerts.values(), world.registry());
    }

    @Override
    public Gate gate(Viewer viewer) {
      return new Gate(
          viewer, world.registry(), world.rows.grants, World.SETTINGS, GroundModel.UNKNOWN, now);
    }

    @Override
    public boolean isValid(Login login) {
      return !loggedOut.contains(login.userId());
    }
  }
}
