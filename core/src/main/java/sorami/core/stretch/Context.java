package sorami.core.stretch;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import sorami.core.proto.Arrival;
import sorami.core.proto.Doubt;
import sorami.core.proto.Hearing;

/** What the fixes so far lead both the writer and the reader of a stretch to expect of the next. */
final class Context {
  static final int FORMAT = 1;

  /** In the number that begins a hearing, below that of its station. */
  static final int NEW_STRENGTH = 1;

  static final int NEW_PATH = 2;
  static final int STATION_SHIFT = 2;

  /** A text of the stretch and, if it names a station, that station's last hearing. */
  static final class Text {
    final String value;

    /** 0 if unknown, else the signal strength in dBm less that of {@link #UNHEARD_DBM}. */
    long strength;

    /** From the lowest bit: two for the arrival, one for out of range, then the hops plus one. */
    long path;

    long arrivedS;

    Text(String value) {
      this.value = value;
    }
  }

  private static final long UNHEARD_DBM = -256;
  private static final int ARRIVAL = 3;
  private static final int OUT_OF_RANGE = 4;
  private static final int HOPS_SHIFT = 3;

  final long[] numbers = new long[Field.ALL.size()];
  final List<Text> texts = new ArrayList<>();
  final Set<String> names = new TreeSet<>();
  int fixes;
  long firstMs;
  long west = Long.MAX_VALUE;
  long south = Long.MAX_VALUE;
  long east = Long.MIN_VALUE;
  long north = Long.MIN_VALUE;
  long firstArrivalS = Long.MAX_VALUE;
  long lastArrivalS;
  private final long[] steps = new long[Field.ALL.size()];

  long expected(Field field) {
    return numbers[field.index()] + steps[field.index()];
  }

  void set(Field field, long value) {
    if (field.moves() && fixes > 0) {
      steps[field.index()] = value - numbers[field.index()];
    }
    numbers[field.index()] = value;
  }

  long get(Field field) {
    return numbers[field.index()];
  }

  Text text(long number) {
    return texts.get((int) number - 1);
  }

  void endHearing(Text station) {
    if (station.arrivedS != 0) {
      firstArrivalS = Math.min(firstArrivalS, station.arrivedS);
      lastArrivalS = Math.max(lastArrivalS, station.arrivedS);
    }
  }

  void endFix() {
    if (fixes++ == 0) {
      firstMs = get(Field.TIME);
    }
    west = Math.min(west, get(Field.LON));
    east = Math.max(east, get(Field.LON));
    south = Math.min(south, get(Field.LAT));
    north = Math.max(north, get(Field.LAT));
    if (get(Field.NAME) != 0) {
      names.add(text(get(Field.NAME)).value);
    }
  }

  static long strength(Hearing hearing) {
    return hearing.hasRssiDbm() ? hearing.getRssiDbm() - UNHEARD_DBM : 0;
  }

  static long path(Hearing hearing) {
    return (hearing.getArrival() == Arrival.UNRECOGNIZED ? 0 : hearing.getArrivalValue())
        | (hearing.getDoubt() == Doubt.OUT_OF_RANGE ? OUT_OF_RANGE : 0)
        | ((hearing.hasHops() ? hearing.getHops() + 1L : 0) << HOPS_SHIFT);
  }

  static Hearing hearing(Text station) {
    Hearing.Builder hearing =
        Hearing.newBuilder()
            .setStation(station.value)
            .setArrivalValue((int) station.path & ARRIVAL)
            .setDoubt((station.path & OUT_OF_RANGE) == 0 ? Doubt.NO_DOUBT : Doubt.OUT_OF_RANGE)
            .setArrivedMs(station.arrivedS * 1000);
    if (station.strength != 0) {
      hearing.setRssiDbm((int) (station.strength + UNHEARD_DBM));
    }
    if (station.path >> HOPS_SHIFT != 0) {
      hearing.setHops((int) (station.path >> HOPS_SHIFT) - 1);
    }
    return hearing.build();
  }
}
