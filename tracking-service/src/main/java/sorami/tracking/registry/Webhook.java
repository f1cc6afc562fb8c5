package sorami.tracking.registry;

import java.net.URI;
import java.time.Instant;
import java.util.Set;
import java.util.UUID;
import sorami.tracking.support.errors.ErrorCode;

/** Where an organisation wants its alerts sent, as its maker would see them. */
public record Webhook(
    UUID id,
    String org,
    URI url,
    String userId,
    String user,
    Set<String> roles,
    Instant createdAt) {
  public Webhook {
    absolute(url);
  }

  static URI absolute(URI address) {
    if (address.getScheme() == null
        || !address.getScheme().matches("https?")
        || address.getHost() == null) {
      throw new IllegalArgumentException("not a web address");
    }
    return address;
  }

  /** Reads an address that has nothing in it to make it mean another. */
  public static URI address(String field, String text) {
    if (!text.matches("https?://[A-Za-z0-9][A-Za-z0-9.-]*(:\\d{1,5})?(/[\\w.~/=&?@:+-]*)?")
        || text.contains("..")
        || text.length() > 500
        || URI.create(text).getHost() == null
        || URI.create(text).getPort() > 65_535) {
      throw ErrorCode.BAD_WEB_ADDRESS.refusal(field);
    }
    return URI.create(text);
  }

  /** Whether an admin has allowed its server, and its path or one above it. */
  public boolean isAllowed(Registry registry) {
    return AdminSetting.WEBHOOK_DESTINATIONS.in(registry).stream()
        .anyMatch(
            allowed ->
                allowed.getScheme().equals(url.getScheme())
                    && allowed.getAuthority().equalsIgnoreCase(url.getAuthority())
                    && (url.getPath() + "/")
                        .startsWith(allowed.getPath().replaceFirst("/?$", "/")));
  }
}
