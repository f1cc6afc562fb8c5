package sorami.core.stretch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import sorami.core.proto.Doubt;
import sorami.core.proto.Fix;
import sorami.core.proto.Hearing;
import sorami.core.proto.Position;

class StretchTest {
  private static final long START_MS = 1_780_000_200_000L;

  private record Heard(Fix fix, List<Hearing> hearings) {}

  private static byte[] pack(List<Heard> flight) {
    StretchWriter writer = new StretchWriter();
    flight.forEach(one -> writer.add(one.fix(), one.hearings()));
    return writer.stretch().data();
  }

  private static List<Heard> unpack(byte[] data) {
    List<Heard> all = new ArrayList<>();
    for (StretchReader reader = new StretchReader("uhf:1", data); reader.next(); ) {
      all.add(new Heard(reader.fix(), reader.hearings()));
    }
    return all;
  }

  private static Fix.Builder fix(long timeMs, Position.Builder at) {
    return Fix.newBuilder()
        .setTransmitter("uhf:1")
        .setTimeMs(timeMs)
        .setRejected("")
        .setPosition(at);
  }

  /** Every field comes, goes and jumps about. */
  private static List<Heard> wild(Random random) {
    List<Heard> all = new ArrayList<>();
    long timeMs = START_MS;
    for (int n = random.nextInt(1, 40); n > 0; n--) {
      Position.Builder at =
          Position.newBuilder()
              .setLat(random.nextInt(-900_000_000, 900_000_001) / 1e7)
              .setLon(random.nextLong(-1_800_000_000, 1_800_000_001) / 1e7)
              .setKind(random.nextInt(256))
              .setDatumValue(random.nextInt(3))
              .setEmergency(random.nextBoolean());
      some(
          random,
          () -> at.setAltMslM(random.nextFloat(-1200, 32_767)),
          () -> at.setSpeedMps(random.nextFloat(1000)),
          () -> at.setCourseDeg(random.nextFloat(360)),
          () -> at.setHeightAboveTakeoffM(random.nextFloat(-100, 100)),
          () -> at.setHeightAboveGroundM(random.nextInt(2)),
          () -> at.setUserBits(random.nextInt(1 << 24)),
          () -> at.setBatteryPercent(random.nextInt(101)),
          () -> at.setOnGround(random.nextBoolean()),
          () -> at.setRegistration(List.of("JU0001", "north", "登録").get(random.nextInt(3))));
      timeMs += random.nextInt(5000);
      Fix.Builder fix =
          fix(timeMs, at)
              .setUntimed(random.nextBoolean())
              .setTakeOff(random.nextBoolean())
              .setOpensTrack(random.nextBoolean());
      some(
          random,
          () -> fix.setRejected("jump"),
          () -> fix.setClockOffsetMs(random.nextBoolean() ? 18_000 : -3_600_000));
      List<Hearing> hearings = new ArrayList<>();
      for (String station : List.of("north", "west", "jump")) {
        Hearing.Builder hearing =
            Hearing.newBuilder().setStation(station).setArrivalValue(random.nextInt(4));
        some(
            random,
            () -> hearing.setRssiDbm(random.nextInt(-255, 128)),
            () -> hearing.setHops(random.nextInt(16)),
            () -> hearing.setDoubt(Doubt.OUT_OF_RANGE),
            () -> hearing.setArrivedMs(START_MS + 1000L * random.nextInt(1_000_000)),
            () -> hearings.add(random.nextInt(hearings.size() + 1), hearing.build()));
      }
      all.add(new Heard(fix.build(), hearings));
    }
    return all;
  }

  private static void some(Random random, Runnable... steps) {
    Stream.of(steps).filter(step -> random.nextBoolean()).forEach(Runnable::run);
  }

  @Test
  void everyFieldComesBack() {
    for (int seed = 0; seed < 500; seed++) {
      List<Heard> flight = wild(new Random(seed));
      assertThat(unpack(pack(flight))).as("seed %d", seed).isEqualTo(flight);
    }
  }

  @Test
  void writingMayGoOnFromAnyPoint() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      List<Heard> flight = wild(random);
      long cutMs = flight.get(random.nextInt(flight.size())).fix().getTimeMs();
      StretchReader reader = new StretchReader("uhf:1", pack(flight));
      reader.skipTo(cutMs);
      StretchWriter writer = reader.resume();
      flight.stream()
          .filter(one -> one.fix().getTimeMs() >= cutMs)
          .forEach(one -> writer.add(one.fix(), one.hearings()));
      assertThat(unpack(writer.stretch().data())).as("seed %d", seed).isEqualTo(flight);
    }
  }

  @Test
  void aStretchSaysWhatASearchGoesBy() {
    StretchWriter writer = new StretchWriter();
    writer.add(fix(START_MS, Position.newBuilder().setLat(37.5).setLon(141.25)).build(), List.of());
    writer.add(
        fix(START_MS + 1500, Position.newBuilder().setLat(-1).setLon(142).setRegistration("JU1"))
            .build(),
        List.of(Hearing.newBuilder().setStation("north").setArrivedMs(START_MS + 60_000).build()));
    Instant arrived = Instant.ofEpochMilli(START_MS + 60_000);
    assertThat(writer.stretch())
        .usingRecursiveComparison()
        .ignoringFields("data")
        .isEqualTo(
            new Stretch(
                Instant.ofEpochMilli(START_MS),
                Instant.ofEpochMilli(START_MS + 1500),
                1_412_500_000,
                -10_000_000,
                1_420_000_000,
                375_000_000,
                arrived,
                arrived,
                List.of("JU1"),
                null));
    assertThat(writer.stretch().data()).containsSequence(Stretches.spelling("north"));
  }

  /** The bytes were worked out from the format in docs/storage.md. */
  @Test
  void theStoredFormatStays() {
    List<Hearing> heard =
        List.of(Hearing.newBuilder().setStation("a").setRssiDbm(-250).setHops(1).build());
    List<Heard> flight =
        IntStream.rangeClosed(1, 3)
            .mapToObj(
                n ->
                    new Heard(
                        fix(10L * n, Position.newBuilder().setLat(n / 1e7).setLon(-2 / 1e7))
                            .build(),
                        heard))
            .toList();
    byte[] stored =
        HexFormat.of()
            .parseHex("01" + "4714020302" + "0701610c1000" + "031402" + "04" + "00" + "04");
    assertThat(pack(flight)).isEqualTo(stored);
    assertThat(unpack(stored)).isEqualTo(flight);
  }

  @Test
  void aLaterFormatIsRefusedByName() {
    assertThatThrownBy(() -> unpack(new byte[] {2, 0})).hasMessageContaining("format 2");
  }
}
