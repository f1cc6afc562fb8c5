package sorami.tracking.access;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.microprofile.jwt.JsonWebToken;
import sorami.tracking.registry.Registry;

/** A token's place in time, and the user and session that it belongs to. */
public record Login(
    String userId, Optional<String> sessionId, Instant issuedAt, Instant expiresAt) {
  public static Login of(JsonWebToken token) {
    return new Login(
        requireNonNullElse(token.getSubject(), ""),
        Claims.text(token, "sid"),
        Instant.ofEpochSecond(token.containsClaim("iat") ? token.getIssuedAtTime() : 0),
        Instant.ofEpochSecond(token.getExpirationTime()));
  }

  public Login endingBy(Instant time) {
    return new Login(userId, sessionId, issuedAt, time.isBefore(expiresAt) ? time : expiresAt);
  }

  /** What a log-out ends: this session, or for a token with none, all of its user's. */
  String scope() {
    return sessionId.orElse(userId);
  }

  boolean wasEnded(Registry registry) {
    return Stream.of(userId, scope())
        .flatMap(id -> registry.loginEndedAt(id).stream())
        .anyMatch(endedAt -> !issuedAt.isAfter(endedAt));
  }
}
