package sorami.tracking.api.webhooks;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Singleton;
import java.util.Base64;
import java.util.UUID;
import sorami.core.wire.Hmac;
import sorami.tracking.support.config.Configuration;

/**
 * Signs deliveries as the Standard Webhooks specification says, so that its libraries verify them.
 */
@Singleton
class Signatures {
  private final byte[] root;

  Signatures(Configuration config) {
    this.root = config.pseudonymSecret().getBytes(UTF_8);
  }

  String secret(UUID webhook) {
    return "whsec_" + Base64.getEncoder().encodeToString(key(webhook));
  }

  String sign(UUID webhook, String messageId, long epochSecond, String body) {
    return "v1,"
        + Base64.getEncoder()
            .encodeToString(
                Hmac.plain(
                    key(webhook), (messageId + "." + epochSecond + "." + body).getBytes(UTF_8)));
  }

  private byte[] key(UUID webhook) {
    return Hmac.ofText(root, "webhook", webhook.toString());
  }
}
