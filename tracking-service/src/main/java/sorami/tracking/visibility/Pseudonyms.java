package sorami.tracking.visibility;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.OptionalLong;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;
import sorami.core.wire.Hmac;

/** The IDs under which one organisation sees tracks and flights. Another sees different ones. */
final class Pseudonyms {
  private static final int BLOCK = 16;

  private final byte[] trackKey;
  private final byte[] flightKey;

  Pseudonyms(String secret, String org) {
    this.trackKey = Hmac.ofText(secret.getBytes(UTF_8), "track", org);
    this.flightKey = Hmac.ofText(secret.getBytes(UTF_8), "flight", org);
  }

  String track(String subject, long flightStartMs) {
    return HexFormat.of()
        .formatHex(Hmac.ofText(trackKey, subject, Long.toString(flightStartMs)), 0, 10);
  }

  /** The row's number and eight zero bytes, as one AES block: the zeros expose a guess. */
  String flight(long id) {
    return HexFormat.of()
        .formatHex(aes(Cipher.ENCRYPT_MODE, ByteBuffer.allocate(BLOCK).putLong(id).array()));
  }

  OptionalLong flightId(String pseudonym) {
    if (!pseudonym.matches("[0-9a-f]{32}")) {
      return OptionalLong.empty();
    }
    ByteBuffer block =
        ByteBuffer.wrap(aes(Cipher.DECRYPT_MODE, HexFormat.of().parseHex(pseudonym)));
    return block.getLong(Long.BYTES) == 0
        ? OptionalLong.of(block.getLong(0))
        : OptionalLong.empty();
  }

  @SuppressWarnings("InsecureCryptoUsage") // One block, and the same ID must give the same name.
  private byte[] aes(int mode, byte[] block) {
    try {
      Cipher cipher = Cipher.getInstance("AES/ECB/NoPadding");
      cipher.init(mode, new SecretKeySpec(flightKey, "AES"));
      return cipher.doFinal(block);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every Java runtime has AES", e);
    }
  }
}
