package sorami.tracking.tracks.simulation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.UUID;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import sorami.core.geo.Offset;
import sorami.core.proto.Datum;
import sorami.core.proto.Fix;
import sorami.core.proto.Position;
import sorami.core.proto.StationReport;
import sorami.tracking.registry.Station;
import sorami.tracking.registry.aircraft.PlannedRoute;
import sorami.tracking.registry.zones.ZoneInput;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.geo.GeoJson;
import sorami.tracking.support.geo.Shapes;
import sorami.tracking.support.json.Json;
import sorami.tracking.tracks.fusion.Sample;
import sorami.tracking.tracks.simulation.Transmitter.Arrival;
import sorami.tracking.tracks.stream.Pipeline;
import sorami.tracking.visibility.World;

/** Half an hour around two depots, with all that can go wrong drawn by lot. */
final class Scene {
  static final double ZONE_M = 300;
  static final String STATION = "north";

  /** A square zone, by its south-west corner. */
  record Square(UUID id, Offset corner, double ceilingAglM) {
    /** Negative outside. */
    double depthM(Offset at) {
      Offset in = at.minus(corner);
      return Math.min(
          Math.min(in.north(), ZONE_M - in.north()), Math.min(in.east(), ZONE_M - in.east()));
    }
  }

  final Landscape land;
  final List<Craft> crafts = new ArrayList<>();
  final List<Square> zones = new ArrayList<>();

  /** The seconds in which a station that hears none of them sends no heartbeat. */
  final BitSet outage = new BitSet();

  final int endS;

  private final World world = new World();
  private final List<Arrival> arrivals = new ArrayList<>();
  private final Random random;
  private final double pressureReadsHighM;

  Scene(long seed) {
    random = new Random(seed);
    land = Landscape.random(random);
    pressureReadsHighM = 8.3 * (1013.25 - random.nextDouble(985, 1035));
    zone(Double.POSITIVE_INFINITY);
    zone(150);
    for (String org : List.of("alpha", "bravo")) {
      Offset depot = anywhere();
      IntStream.range(0, 4).forEach(pad -> drone(org, depot.plus(new Offset(0, 6.0 * pad))));
    }
    crewed(anywhere(), 0, 0);
    crewed(anywhere(), 45, random.nextDouble(60, 500));
    crewed(anywhere(), 45, random.nextDouble(60, 500));
    crewed(anywhere(), 220, 9000);
    world.rows.stations.add(new Station(STATION, STATION, Landscape.MIDDLE, 10, 1, false, false));
    int outageS = random.nextInt(100, 600);
    outage.set(outageS, outageS + random.nextInt(5, 60));
    endS = crafts.stream().mapToInt(Craft::endS).max().orElseThrow() + 40;
    arrivals.sort(Comparator.comparingLong(Arrival::atMs));
  }

  List<Episode> play(boolean tiles) {
    Pipeline pipeline =
        new Pipeline(world.registry(), at -> tiles ? land.tile(at) : OptionalDouble.empty());
    Deque<Arrival> waiting = new ArrayDeque<>(arrivals);
    for (int half = 0; half < 2 * endS; half++) {
      long nowMs = Sample.START_MS + half * 500L;
      while (!waiting.isEmpty() && waiting.peek().atMs() <= nowMs) {
        pipeline.hear(waiting.peek().fix(), waiting.remove().atMs());
      }
      if (!outage.get(half / 2)) {
        pipeline.heartbeats.put(STATION, StationReport.newBuilder().setAtMs(nowMs).build());
      }
      pipeline.review(nowMs);
    }
    return Episode.of(pipeline.published);
  }

  private Offset anywhere() {
    return new Offset(random.nextDouble(-1200, 1200), random.nextDouble(-1200, 1200));
  }

  private boolean oneIn(int many) {
    return random.nextInt(many) == 0;
  }

  private void zone(double ceilingAglM) {
    Square square = new Square(UUID.randomUUID(), anywhere(), ceilingAglM);
    Box box =
        Box.at(square.corner().from(Landscape.MIDDLE))
            .union(Box.at(square.corner().plus(new Offset(ZONE_M, ZONE_M)).from(Landscape.MIDDLE)));
    String ceiling = Double.isFinite(ceilingAglM) ? ", \"ceilingM\": " + ceilingAglM : "";
    String json = "{\"name\": \"z\", \"volumes\": [{\"geometry\": %s %s}]}";
    world.rows.zones.add(
        ZoneInput.parse(
            square.id(), "city", Json.parse(json.formatted(GeoJson.of(Shapes.of(box)), ceiling))));
    zones.add(square);
  }

  private void drone(String org, Offset pad) {
    Pilot pilot = new Pilot(land, pad, 0, random).stay(random.nextInt(30, 240));
    int takeOffS = pilot.seconds.size();
    double aglM = oneIn(12) ? random.nextDouble(175, 240) : random.nextDouble(40, 125);
    pilot.to(aglM);
    List<Offset> route = new ArrayList<>(List.of(pad));
    for (int left = random.nextInt(3, 8); left > 0; left--) {
      route.add(anywhere());
      if (oneIn(40)) {
        pilot.flyTo(anywhere());
      }
      pilot.flyTo(route.get(route.size() - 1));
      if (oneIn(6)) {
        pilot.to(random.nextDouble(20, 40)).stay(random.nextInt(10, 60)).to(aglM);
      }
    }
    route.add(oneIn(10) ? anywhere() : pad);
    int homeS = pilot.flyTo(route.get(route.size() - 1)).seconds.size();
    pilot.to(0).stay(random.nextInt(5, 120));

    Craft craft = new Craft(pilot.seconds, random.nextInt(300));
    IntSupplier inFlight = () -> craft.firstS + random.nextInt(takeOffS + 60, homeS + 61) - 40;
    BitSet unheard = new BitSet();
    if (oneIn(10)) {
      unheard.set(0, inFlight.getAsInt());
    }
    if (oneIn(15)) {
      unheard.set(inFlight.getAsInt(), craft.endS());
    }
    for (int gaps = random.nextInt(3); gaps > 0; gaps--) {
      int fromS = inFlight.getAsInt();
      unheard.set(fromS, fromS + random.nextInt(3, 25));
    }
    for (String fault : List.of("emergency", "battery", "frozen", "cloned")) {
      if (oneIn(25)) {
        int fromS = inFlight.getAsInt();
        craft.fault(fault).set(fromS, fault.equals("battery") ? craft.endS() : fromS + 25);
      }
    }
    equip(craft, org, unheard, oneIn(2) ? route : List.of());
  }

  private void equip(Craft craft, String org, BitSet unheard, List<Offset> route) {
    boolean beacon = random.nextInt(10) < 6;
    String name = (beacon ? "uhf:" : "rid:") + crafts.size();
    Transmitter transmitter = new Transmitter(name, craft, pressureReadsHighM, random);
    craft.delayS = transmitter.hasRightClock() && oneIn(20) ? 8 : 0;
    craft.sendsHeight = transmitter.sendsHeight();
    craft.sendsSeaLevel = transmitter.sendsSeaLevel();
    craft.beacon = beacon;
    craft.registered = !oneIn(6);
    craft.subjects.add(craft.registered ? world.register(org, null, name).subject() : name);
    if (craft.registered && !route.isEmpty()) {
      craft.route = route;
      world.rows.routesBySubject.put(
          craft.subjects.get(0),
          new PlannedRoute(route.stream().map(at -> at.from(Landscape.MIDDLE)).toList(), 100));
    }
    arrivals.addAll(transmitter.send(unheard, craft.heard));
    if (beacon && craft.delayS == 0 && oneIn(4)) {
      craft.subjects.add("rid:" + crafts.size());
      arrivals.addAll(
          new Transmitter(craft.subjects.get(1), craft, pressureReadsHighM, random)
              .send(unheard, new BitSet()));
    }
    crafts.add(craft);
  }

  /** It flies level through a point, or is parked there, and sends only a pressure altitude. */
  private void crewed(Offset through, double speedMps, double aglM) {
    Offset velocity = Offset.polar(speedMps, random.nextDouble(7));
    double mslM = land.mslM(through) + aglM;
    List<Pilot.State> truth =
        IntStream.range(-100, speedMps == 0 ? 900 : 100)
            .mapToObj(
                second ->
                    new Pilot.State(through.plus(velocity.times(second)), velocity, mslM, 0, aglM))
            .toList();
    Craft craft = new Craft(truth, random.nextInt(100, 700));
    String name = "icao:8400%02X".formatted(crafts.size());
    craft.crewed = true;
    craft.subjects.add(name);
    Gnss gnss = new Gnss(4, random);
    for (int second = craft.firstS; second < craft.endS(); second++) {
      Position.Builder position = gnss.read(craft.at(second)).setDatum(Datum.PRESSURE);
      position.setAltMslM(7.62 * Math.rint((mslM + pressureReadsHighM) / 7.62));
      long atMs = Sample.START_MS + second * 1000L + random.nextInt(400);
      if (!oneIn(5)) {
        craft.heard.set(second);
        arrivals.add(
            new Arrival(
                atMs,
                Fix.newBuilder()
                    .setTransmitter(name)
                    .setUntimed(true)
                    .setTimeMs(atMs)
                    .setPosition(position)
                    .build()));
      }
    }
    crafts.add(craft);
  }
}
