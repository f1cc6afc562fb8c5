package sorami.tracking.registry.accounts;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.eclipse.microprofile.jwt.JsonWebToken;
import sorami.tracking.registry.Registry;

/** A token's place in time, and the user and session that it belongs to. */
public record Login(
    String userId, Optional<String> sessionId, Instant issuedAt, Instant expiresAt) {
  /** The provider's clock may be this far ahead of ours. */
  private static final Duration CLOCKS_DIFFER = Duration.ofSeconds(30);

  public static Login of(JsonWebToken token) {
    return new Login(
        requireNonNullElse(token.getSubject(), ""),
        TokenClaims.text(token, "sid"),
        Instant.ofEpochSecond(token.containsClaim("iat") ? token.getIssuedAtTime() : 0),
        Instant.ofEpochSecond(token.getExpirationTime()));
  }

  public Login endingBy(Instant time) {
    return new Login(userId, sessionId, issuedAt, time.isBefore(expiresAt) ? time : expiresAt);
  }

  /** What a log-out ends: this session, or for a token with none, all of its user's. */
  public String scope() {
    return sessionId.orElse(userId);
  }

  /**
   * An ended session and a removed account stay so, whatever the clock says. After any other change
   * to an account, only a token that is known to be newer is good.
   *
   * @param setBackAt the latest time at which the clock can have been set back
   */
  boolean wasEnded(Registry registry, Instant now, Instant setBackAt) {
    if (sessionId.flatMap(registry::loginEndedAt).isPresent()
        || registry.loginEndedAt(removal(userId)).isPresent()) {
      return true;
    }
    Instant future = now.plus(CLOCKS_DIFFER);
    return registry
        .loginEndedAt(userId)
        .filter(
            endedAt ->
                issuedAt.isAfter(future)
                    || (!issuedAt.isAfter(endedAt)
                        && !isFromSecondTime(endedAt, future, setBackAt)))
        .isPresent();
  }

  /**
   * Whether it was issued after the clock was set back past an ending, and only seems older. One
   * that would have been alive at the ending may be either, and is not trusted.
   */
  private boolean isFromSecondTime(Instant endedAt, Instant future, Instant setBackAt) {
    return endedAt.isAfter(future) && issuedAt.isAfter(setBackAt) && !expiresAt.isAfter(endedAt);
  }

  /** The name under which an account's removal is kept. */
  static String removal(String userId) {
    return "removed " + userId;
  }
}
