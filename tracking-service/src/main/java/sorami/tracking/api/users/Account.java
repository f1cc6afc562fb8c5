package sorami.tracking.api.users;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sorami.core.wire.ProgramCredentials;
import sorami.tracking.support.json.Outbound;

/**
 * A person or a program that can log in.
 *
 * @param user a person's user name, or a program's client ID
 * @param name a person's real name
 * @param secret a person's one-time password or a program's client secret, shown only when made
 * @param credentials for a program, with its secret
 */
@Outbound
public record Account(
    String id,
    String user,
    @Nullable String name,
    String org,
    List<String> roles,
    boolean program,
    boolean enabled,
    @Nullable String secret,
    @Nullable ProgramFile credentials) {
  /** What {@code sorami bridge --credentials} reads. */
  @Outbound
  public record ProgramFile(
      int format,
      String tokenUrl,
      String clientId,
      String clientSecret,
      @Nullable String certificateAuthority) {}

  Account(
      String id,
      String user,
      @Nullable String name,
      String org,
      List<String> roles,
      boolean program,
      boolean enabled,
      @Nullable String secret) {
    this(id, user, name, org, roles, program, enabled, secret, null);
  }

  /** A program that has just been given a secret also gets its credentials file. */
  Account withCredentials(String issuer, @Nullable String authority) {
    return !program || secret == null
        ? this
        : new Account(
            id,
            user,
            name,
            org,
            roles,
            true,
            enabled,
            secret,
            new ProgramFile(
                ProgramCredentials.FORMAT,
                issuer + "/protocol/openid-connect/token",
                user,
                secret,
                authority));
  }

  Account withSecret(String made) {
    return new Account(id, user, name, org, roles, program, enabled, made);
  }
}
