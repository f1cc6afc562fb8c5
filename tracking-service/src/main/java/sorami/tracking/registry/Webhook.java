package sorami.tracking.registry;

import java.net.URI;
import java.text.Normalizer;
import java.time.Instant;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import sorami.tracking.support.errors.ErrorCode;

/**
 * Where an organisation wants its alerts sent, as its maker would see them.
 *
 * @param url for mail, {@code mailto:} and the address
 * @param dashboard the address that a message links to
 */
public record Webhook(
    UUID id,
    String org,
    URI url,
    String userId,
    String user,
    Set<String> roles,
    Instant createdAt,
    Format format,
    String language,
    @Nullable String dashboard) {
  /** Signed JSON for a program, or text for people. */
  public enum Format {
    JSON,
    SLACK,
    TEAMS,
    MAIL
  }

  private static final String DOMAIN = "[A-Za-z0-9][A-Za-z0-9-]{0,62}([.][A-Za-z0-9-]{1,63}){0,8}";
  private static final String MAILBOX = "\\w[\\w.+-]{0,63}@";

  public Webhook {
    if (format != Format.MAIL) {
      absolute(url);
    }
  }

  /** Reads one mail address, with or without {@code mailto:}. */
  public static URI mailAddress(String field, String typed) {
    String text =
        Normalizer.normalize(typed, Normalizer.Form.NFKC).strip().replaceFirst("^mailto:", "");
    if (!text.matches(MAILBOX + DOMAIN)) {
      throw ErrorCode.BAD_MAIL_ADDRESS.refusal(field);
    }
    return URI.create("mailto:" + text);
  }

  /** An admin allows an address, or all of a domain. */
  static void checkMailDestination(String field, String text) {
    if (!text.matches("(" + MAILBOX + "|@)?" + DOMAIN)) {
      throw ErrorCode.BAD_MAIL_ADDRESS.refusal(field);
    }
  }

  /** For the audit log and for admins. Whoever has a chat's whole address can post to it. */
  public String discreetUrl() {
    return format == Format.SLACK || format == Format.TEAMS
        ? url.resolve("/").toString()
        : url.toString();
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
    if (!text.matches(
            "https?://[A-Za-z0-9][A-Za-z0-9.-]*(:\\d{1,5})?(/[\\w.~/=&@:+-]*([?]([\\w.~/=&?@:+-]|%\\p{XDigit}{2})*+)?)?")
        || text.contains("..")
        || text.length() > 500
        || URI.create(text).getHost() == null
        || URI.create(text).getPort() > 65_535) {
      throw ErrorCode.BAD_WEB_ADDRESS.refusal(field);
    }
    return URI.create(text);
  }

  /** Whether an admin has allowed its server, and its path or one above it; or its mail address. */
  public boolean isAllowed(Registry registry) {
    if (format == Format.MAIL) {
      String address = url.getSchemeSpecificPart();
      return AdminSetting.MAIL_DESTINATIONS.in(registry).stream()
          .anyMatch(
              allowed ->
                  allowed.equalsIgnoreCase(address)
                      || allowed
                          .replaceFirst("^@", "")
                          .equalsIgnoreCase(address.replaceFirst(".*@", "")));
    }
    return AdminSetting.WEBHOOK_DESTINATIONS.in(registry).stream()
        .anyMatch(
            allowed ->
                allowed.getScheme().equals(url.getScheme())
                    && allowed.getAuthority().equalsIgnoreCase(url.getAuthority())
                    && (url.getPath() + "/")
                        .startsWith(allowed.getPath().replaceFirst("/?$", "/")));
  }
}
