package sorami.core.wire;

import org.jspecify.annotations.Nullable;

/**
 * What a program signs in with, as JSON.
 *
 * @param format raised only by a change that older programs cannot follow
 * @param server the dashboard's address, which the dashboard adds
 * @param certificateAuthority as PEM, to trust beside the public ones
 */
public record ProgramCredentials(
    int format,
    @Nullable String server,
    String tokenUrl,
    String clientId,
    String clientSecret,
    @Nullable String certificateAuthority) {
  public static final int FORMAT = 1;

  @Override
  public String toString() {
    return "the credentials of " + clientId;
  }
}
