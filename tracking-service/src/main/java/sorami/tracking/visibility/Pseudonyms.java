package sorami.tracking.visibility;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.UUID;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;
import sorami.core.wire.Hmac;

/**
 * The IDs under which one organisation sees tracks, flights and alerts. Another sees different
 * ones.
 */
final class Pseudonyms {
  private static final int BLOCK = 16;

  /** Finding a cipher costs far more than using it. */
  private static final ThreadLocal<Cipher> AES = ThreadLocal.withInitial(Pseudonyms::cipher);

  private record TrackId(long flightStartMs, String id) {}

  /** By subject. Null unless it serves a live feed, which has it to itself. */
  private @Nullable Map<String, TrackId> remembered;

  private final byte[] trackKey;
  private final byte[] flightKey;
  private final byte[] alertKey;

  Pseudonyms(String secret, String org) {
    this.trackKey = Hmac.ofText(secret.getBytes(UTF_8), "track", org);
    this.alertKey = Hmac.ofText(secret.getBytes(UTF_8), "alert", org);
    this.flightKey = Hmac.ofText(secret.getBytes(UTF_8), "flight", org);
  }

  /**
   * Remembers the IDs of tracks from now on, with those that another of the same organisation has.
   */
  void rememberWith(@Nullable Pseudonyms earlier, int most) {
    Map<String, TrackId> known = earlier == null ? null : earlier.remembered;
    remembered = known == null || known.size() > most ? new HashMap<>() : known;
  }

  String track(String subject, long flightStartMs) {
    if (remembered == null) {
      return derive(subject, flightStartMs);
    }
    TrackId known = remembered.get(subject);
    if (known == null || known.flightStartMs() != flightStartMs) {
      known = new TrackId(flightStartMs, derive(subject, flightStartMs));
      remembered.put(subject, known);
    }
    return known.id();
  }

  private String derive(String subject, long flightStartMs) {
    return HexFormat.of()
        .formatHex(Hmac.ofText(trackKey, subject, Long.toString(flightStartMs)), 0, 10);
  }

  /** What people call a flight. It is the start of its track's ID. */
  static String label(String trackId) {
    return trackId.substring(0, 4).toUpperCase(Locale.ROOT);
  }

  String digest(List<String> parts) {
    return HexFormat.of().formatHex(Hmac.ofText(alertKey, parts.toArray(String[]::new)), 0, 8);
  }

  /** The row's number and eight zero bytes, as one AES block: the zeros expose a guess. */
  String flight(long id) {
    return seal(flightKey, new UUID(id, 0));
  }

  OptionalLong flightId(String pseudonym) {
    return open(flightKey, pseudonym).filter(id -> id.getLeastSignificantBits() == 0).stream()
        .mapToLong(UUID::getMostSignificantBits)
        .findFirst();
  }

  String alert(UUID id) {
    return seal(alertKey, id);
  }

  Optional<UUID> alertId(String pseudonym) {
    return open(alertKey, pseudonym);
  }

  private static String seal(byte[] key, UUID id) {
    return HexFormat.of()
        .formatHex(
            aes(
                Cipher.ENCRYPT_MODE,
                key,
                ByteBuffer.allocate(BLOCK)
                    .putLong(id.getMostSignificantBits())
                    .putLong(id.getLeastSignificantBits())
                    .array()));
  }

  private static Optional<UUID> open(byte[] key, String pseudonym) {
    return Optional.of(pseudonym)
        .filter(text -> text.matches("[0-9a-f]{32}"))
        .map(text -> ByteBuffer.wrap(aes(Cipher.DECRYPT_MODE, key, HexFormat.of().parseHex(text))))
        .map(block -> new UUID(block.getLong(0), block.getLong(Long.BYTES)));
  }

  private static byte[] aes(int mode, byte[] key, byte[] block) {
    try {
      Cipher cipher = AES.get();
      cipher.init(mode, new SecretKeySpec(key, "AES"));
      return cipher.doFinal(block);
    } catch (GeneralSecurityException e) {
      throw new IllegalArgumentException("not an AES key and block", e);
    }
  }

  @SuppressWarnings("InsecureCryptoUsage") // One block, and the same ID must give the same name.
  private static Cipher cipher() {
    try {
      return Cipher.getInstance("AES/ECB/NoPadding");
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every Java runtime has AES", e);
    }
  }
}
