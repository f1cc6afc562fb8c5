package sorami.core.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Base64;
import sorami.core.proto.Envelope;
import sorami.core.proto.Uplink;

/** A station's own key, which proves who wrote a record: the broker does not tell consumers. */
public final class StationKey {
  public static final int ENVELOPE_VERSION = 1;

  private final String station;
  private final int version;
  private final byte[] key;

  public StationKey(String station, int version, byte[] key) {
    this.station = station;
    this.version = version;
    this.key = key.clone();
  }

  /** Both services hold the secret, so no station key has to be stored or sent between them. */
  public static StationKey derive(String secret, String station, int version) {
    return new StationKey(
        station,
        version,
        Hmac.ofText(secret.getBytes(UTF_8), "station-key", station, Integer.toString(version)));
  }

  public String base64() {
    return Base64.getEncoder().encodeToString(key);
  }

  public Envelope seal(byte[] kafkaKey, Uplink uplink) {
    ByteString body = uplink.toByteString();
    return Envelope.newBuilder()
        .setVersion(ENVELOPE_VERSION)
        .setStation(station)
        .setKeyVersion(version)
        .setBody(body)
        .setMac(ByteString.copyFrom(mac(kafkaKey, body)))
        .build();
  }

  public boolean sealed(byte[] kafkaKey, Envelope envelope) {
    return envelope.getVersion() == ENVELOPE_VERSION
        && envelope.getStation().equals(station)
        && envelope.getKeyVersion() == version
        && MessageDigest.isEqual(
            mac(kafkaKey, envelope.getBody()), envelope.getMac().toByteArray());
  }

  private byte[] mac(byte[] kafkaKey, ByteString body) {
    byte[] versions = ByteBuffer.allocate(8).putInt(ENVELOPE_VERSION).putInt(version).array();
    return Hmac.of(key, versions, station.getBytes(UTF_8), kafkaKey, body.toByteArray());
  }
}
