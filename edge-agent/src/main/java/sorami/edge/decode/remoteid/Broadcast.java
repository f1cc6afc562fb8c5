package sorami.edge.decode.remoteid;

import static sorami.edge.decode.remoteid.Bytes.u8;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import sorami.core.geo.LatLon;
import sorami.edge.decode.BadRecordException;
import sorami.edge.decode.Fault;
import sorami.edge.decode.Sink;

/** What a receiver reports of one Remote ID transmission, in whichever form it does so. */
public final class Broadcast {
  /** Why a location may come again without the aircraft having sent a new one. */
  public enum Repeats {
    /** These are the radio's own messages. */
    NEVER,
    /** Another program decoded them, and may pass one on more than once. */
    PASSED_ON,
    /** The receiver adds the last location that it heard to every report. */
    REMEMBERED
  }

  private static final int MESSAGE_BYTES = 25;
  private static final int PACK = 15;
  private static final long SYSTEM_EPOCH_S = Instant.parse("2019-01-01T00:00:00Z").getEpochSecond();

  final String address;
  final Repeats repeats;
  final List<BasicId> ids = new ArrayList<>();
  final List<Location> locations = new ArrayList<>();
  String sensor = "";
  @Nullable Integer rssiDbm;
  @Nullable LatLon pilot;
  @Nullable Long datedMs;
  @Nullable BadRecordException unusable;
  boolean authenticates;
  boolean isPack;

  /** Reads a location. */
  public interface Reading {
    Location get() throws BadRecordException;
  }

  /** The address is the sender's MAC in any spelling, or empty if the receiver does not say. */
  public Broadcast(String address, Repeats repeats) {
    String plain = address.replaceAll("[^0-9A-Za-z]", "").toUpperCase(Locale.ROOT);
    this.address = plain.matches("0*") ? "" : plain.substring(0, Math.min(plain.length(), 40));
    this.repeats = repeats;
  }

  /** From one message or a pack of them. */
  public static Broadcast of(Advert advert, Sink sink) {
    ByteBuffer payload = advert.payload();
    Broadcast broadcast = new Broadcast(advert.address(), Repeats.NEVER);
    broadcast.rssiDbm = advert.rssiDbm();
    boolean pack = payload.limit() >= 3 && u8(payload, 0) >> 4 == PACK;
    int first = pack ? 3 : 0;
    int count = pack ? u8(payload, 2) : 1;
    int whole =
        pack && u8(payload, 1) != MESSAGE_BYTES ? 0 : (payload.limit() - first) / MESSAGE_BYTES;
    for (int n = 0; n < Math.min(count, whole); n++) {
      broadcast.read(Bytes.part(payload, first + n * MESSAGE_BYTES, MESSAGE_BYTES), sink);
    }
    if (whole < count) {
      broadcast.unusable =
          new BadRecordException(Fault.CUT_OFF, "it holds less than its Remote ID messages");
    }
    broadcast.isPack = pack;
    return broadcast;
  }

  private void read(ByteBuffer message, Sink sink) {
    int type = u8(message, 0) >> 4;
    switch (type) {
      case 0 -> id(BasicId.of(u8(message, 1) >> 4, Bytes.rest(message, 2), u8(message, 1) & 15));
      case 1 -> location(() -> Location.of(message));
      case 2 -> authentication();
      case 3, 5 -> {} // The flight's description and the operator's ID are not kept.
      case 4 ->
          pilot(message.getInt(2) / 1e7, message.getInt(6) / 1e7)
              .dated(Integer.toUnsignedLong(message.getInt(20)));
      default -> sink.passOver("Remote ID message of type " + type);
    }
  }

  public Broadcast id(BasicId id) {
    ids.add(id);
    return this;
  }

  /** One that cannot be used is reported after the rest has been taken in. */
  public Broadcast location(Reading location) {
    try {
      locations.add(location.get());
    } catch (BadRecordException e) {
      unusable = e;
    }
    return this;
  }

  public Broadcast pilot(double lat, double lon) {
    pilot = new LatLon(lat, lon);
    return this;
  }

  /** The System message's time, in seconds since 2019. */
  public Broadcast dated(long seconds) {
    datedMs = seconds > 0 ? (SYSTEM_EPOCH_S + seconds) * 1000 : null;
    return this;
  }

  public Broadcast authentication() {
    authenticates = true;
    return this;
  }

  /** A level that no receiver measures, such as the 0 of one that has none, stays unknown. */
  public Broadcast rssi(double dbm) {
    rssiDbm = dbm < 0 && dbm > -200 ? (Integer) (int) Math.round(dbm) : null;
    return this;
  }

  public Broadcast heardBy(String sensorId) {
    sensor = sensorId;
    return this;
  }
}
