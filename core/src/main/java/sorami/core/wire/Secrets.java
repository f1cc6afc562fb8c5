package sorami.core.wire;

import java.security.SecureRandom;
import java.util.HexFormat;

/** Makes passwords and keys. */
public final class Secrets {
  private static final SecureRandom RANDOM = new SecureRandom();

  private Secrets() {}

  /** Hexadecimal, so that it needs no quoting in a URL, a shell or a JAAS line. */
  public static String random(int bytes) {
    byte[] secret = new byte[bytes];
    RANDOM.nextBytes(secret);
    return HexFormat.of().formatHex(secret);
  }
}
