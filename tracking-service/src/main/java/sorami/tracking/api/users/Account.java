package sorami.tracking.api.users;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sorami.tracking.support.json.Outbound;

/**
 * A person or a program that can log in.
 *
 * @param user a person's user name, or a program's client ID
 * @param name a person's real name
 * @param secret a person's one-time password or a program's client secret, shown only when made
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
    @Nullable String secret) {
  Account withSecret(String made) {
    return new Account(id, user, name, org, roles, program, enabled, made);
  }
}
