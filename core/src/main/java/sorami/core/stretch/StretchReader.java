package sorami.core.stretch;

import java.util.ArrayList;
import java.util.List;
import sorami.core.proto.Fix;
import sorami.core.proto.Hearing;

/** Steps through a stretch. Passing over a fix is far cheaper than asking for it. */
public final class StretchReader {
  private final String transmitter;
  private final Varints in;
  private final Context context = new Context();
  private final List<Context.Text> heardBy = new ArrayList<>();

  public StretchReader(String transmitter, byte[] data) {
    this.transmitter = transmitter;
    this.in = new Varints(data, 0);
    long format = in.read();
    if (format != Context.FORMAT) {
      throw new IllegalStateException(
          "a stretch has format " + format + ", which this version cannot read");
    }
  }

  public boolean hasNext() {
    return in.hasMore();
  }

  /** Moves to the next fix, if there is one. */
  public boolean next() {
    if (!in.hasMore()) {
      return false;
    }
    long surprises = in.read();
    for (int n = 0; n < context.numbers.length; n++) {
      Field field = Field.ALL.get(n);
      if (((surprises >> n) & 1) != 0) {
        context.set(field, context.expected(field) + in.readSigned());
        if (field.isText()) {
          learn(context.get(field));
        }
      } else if (field.moves()) {
        context.set(field, context.expected(field));
      }
    }
    heardBy.clear();
    for (long n = context.get(Field.HEARINGS); n > 0; n--) {
      readHearing();
    }
    context.endFix();
    return true;
  }

  /** Passes over the fixes before a time, so that the next is the first from then on. */
  public void skipTo(long timeMs) {
    while (in.hasMore() && nextTimeMs() < timeMs) {
      next();
    }
  }

  public long timeMs() {
    return context.get(Field.TIME);
  }

  public Fix fix() {
    return Numbers.toFix(transmitter, context.numbers, number -> context.text(number).value);
  }

  public int hearingCount() {
    return heardBy.size();
  }

  public List<Hearing> hearings() {
    List<Hearing> hearings = new ArrayList<>(heardBy.size());
    heardBy.forEach(station -> hearings.add(Context.hearing(station)));
    return hearings;
  }

  /** A writer that holds the fixes which were read so far. This reader must not be used again. */
  public StretchWriter resume() {
    return new StretchWriter(new Varints(in.written(), in.position), context);
  }

  private long nextTimeMs() {
    int start = in.position;
    long timeMs = context.expected(Field.TIME) + ((in.read() & 1) == 0 ? 0 : in.readSigned());
    in.position = start;
    return timeMs;
  }

  private void readHearing() {
    long head = in.read();
    learn(head >> Context.STATION_SHIFT);
    Context.Text station = context.text(head >> Context.STATION_SHIFT);
    if ((head & Context.NEW_STRENGTH) != 0) {
      station.strength += in.readSigned();
    }
    if ((head & Context.NEW_PATH) != 0) {
      station.path = in.read();
      station.arrivedS += in.readSigned();
    }
    heardBy.add(station);
    context.endHearing(station);
  }

  private void learn(long text) {
    if (text > context.texts.size()) {
      context.texts.add(new Context.Text(in.readText()));
    }
  }
}
