package sorami.system.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.time.Instant;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** What an authenticator app shows (RFC 6238). */
public final class OneTimePassword {
  private OneTimePassword() {}

  /** Keycloak takes each code once, and those of the neighbouring half-minutes too. */
  public static String code(String secret, int stepsAhead) throws GeneralSecurityException {
    Mac mac = Mac.getInstance("HmacSHA1");
    mac.init(new SecretKeySpec(secret.getBytes(UTF_8), "HmacSHA1"));
    byte[] hash =
        mac.doFinal(
            ByteBuffer.allocate(8)
                .putLong(Instant.now().getEpochSecond() / 30 + stepsAhead)
                .array());
    return "%06d"
        .formatted((ByteBuffer.wrap(hash).getInt(hash[19] & 15) & Integer.MAX_VALUE) % 1_000_000);
  }
}
