package sorami.core.stretch;

import java.time.Instant;
import java.util.List;
import sorami.core.proto.Fix;
import sorami.core.proto.Hearing;

/**
 * Packs fixes of one transmitter, given in time order, as their differences from what was expected.
 */
public final class StretchWriter {
  private final Varints out;
  private final Context context;

  /** How many of the texts have been spelt out. */
  private int spelt;

  public StretchWriter() {
    this(new Varints(new byte[0], 0), new Context());
    out.write(Context.FORMAT);
  }

  StretchWriter(Varints out, Context context) {
    this.out = out;
    this.context = context;
    this.spelt = context.texts.size();
  }

  /** Each station has at most one of the hearings. */
  public void add(Fix fix, List<Hearing> hearings) {
    long[] numbers = context.numbers.clone();
    Numbers.of(fix, numbers, this::number);
    numbers[Field.HEARINGS.index()] = hearings.size();
    long surprises = 0;
    for (int n = 0; n < numbers.length; n++) {
      surprises |= numbers[n] == context.expected(Field.ALL.get(n)) ? 0 : 1L << n;
    }
    out.write(surprises);
    for (int n = 0; n < numbers.length; n++) {
      Field field = Field.ALL.get(n);
      if (((surprises >> n) & 1) != 0) {
        out.writeSigned(numbers[n] - context.expected(field));
        if (field.isText()) {
          spell(numbers[n]);
        }
      }
      context.set(field, numbers[n]);
    }
    hearings.forEach(this::add);
    context.endFix();
  }

  public int fixes() {
    return context.fixes;
  }

  public int size() {
    return out.position;
  }

  public long lastMs() {
    return context.get(Field.TIME);
  }

  /** It must hold a fix. */
  public Stretch stretch() {
    boolean late = context.lastArrivalS != 0;
    return new Stretch(
        Instant.ofEpochMilli(context.firstMs),
        Instant.ofEpochMilli(lastMs()),
        (int) context.west,
        (int) context.south,
        (int) context.east,
        (int) context.north,
        late ? Instant.ofEpochSecond(context.firstArrivalS) : null,
        late ? Instant.ofEpochSecond(context.lastArrivalS) : null,
        List.copyOf(context.names),
        out.written());
  }

  private void add(Hearing hearing) {
    long number = number(hearing.getStation());
    Context.Text station = context.text(number);
    long strength = Context.strength(hearing);
    long path = Context.path(hearing);
    long arrivedS = hearing.getArrivedMs() / 1000;
    boolean newStrength = strength != station.strength;
    boolean newPath = path != station.path || arrivedS != station.arrivedS;
    out.write(
        (number << Context.STATION_SHIFT)
            | (newStrength ? Context.NEW_STRENGTH : 0)
            | (newPath ? Context.NEW_PATH : 0));
    spell(number);
    if (newStrength) {
      out.writeSigned(strength - station.strength);
    }
    if (newPath) {
      out.write(path);
      out.writeSigned(arrivedS - station.arrivedS);
    }
    station.strength = strength;
    station.path = path;
    station.arrivedS = arrivedS;
    context.endHearing(station);
  }

  private long number(String text) {
    for (int n = 0; n < context.texts.size(); n++) {
      if (context.texts.get(n).value.equals(text)) {
        return n + 1L;
      }
    }
    context.texts.add(new Context.Text(text));
    return context.texts.size();
  }

  /** A text follows the first use of its number. */
  private void spell(long number) {
    if (number > spelt) {
      out.write(context.text(++spelt).value);
    }
  }
}
