package sorami.tracking.registry.accounts;

import jakarta.json.JsonString;
import java.util.Optional;
import org.eclipse.microprofile.jwt.JsonWebToken;

/** Reads a token's claims. */
public final class TokenClaims {
  private TokenClaims() {}

  public static Optional<String> text(JsonWebToken token, String name) {
    Object claim = token.getClaim(name);
    String text =
        claim instanceof JsonString json
            ? json.getString()
            : claim instanceof String plain ? plain : "";
    return Optional.of(text).filter(value -> !value.isBlank());
  }
}
