package sorami.tracking.api.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.regex.Pattern;

/** Tells browsers to run only the dashboard's own files, and to keep no copy of an answer. */
@Singleton
class SecurityHeaders {
  private static final Pattern IMPORT_MAP =
      Pattern.compile("<script type=\"importmap\">(.*?)</script>", Pattern.DOTALL);

  private final String policy;

  SecurityHeaders() throws IOException, GeneralSecurityException {
    this.policy =
        "default-src 'self'; script-src 'self' 'sha256-%s'; img-src 'self' data: https://cyberjapandata.gsi.go.jp https://tile.openstreetmap.org; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
            .formatted(importMapHash());
  }

  /** An import map has to be inline, so the policy admits that one script by its hash. */
  private static String importMapHash() throws IOException, GeneralSecurityException {
    try (InputStream page =
        Thread.currentThread()
            .getContextClassLoader()
            .getResourceAsStream("META-INF/resources/index.html")) {
      String map =
          IMPORT_MAP
              .matcher(new String(requireNonNull(page).readAllBytes(), UTF_8))
              .results()
              .findFirst()
              .orElseThrow()
              .group(1);
      return Base64.getEncoder()
          .encodeToString(
              MessageDigest.getInstance("SHA-256")
                  .digest(map.replace("\r\n", "\n").getBytes(UTF_8)));
    }
  }

  void register(@Observes Router router) {
    router
        .route()
        .order(-1000)
        .handler(
            request -> {
              request
                  .response()
                  .putHeader("Content-Security-Policy", policy)
                  .putHeader("X-Content-Type-Options", "nosniff")
                  .putHeader("Referrer-Policy", "strict-origin-when-cross-origin")
                  .putHeader("Cache-Control", "no-store");
              request.next();
            });
  }
}
