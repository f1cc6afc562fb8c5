package sorami.tracking.api.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Base64;
import java.util.regex.Pattern;
import sorami.core.wire.Sha256;
import sorami.tracking.files.paper.Resources;

/** Tells browsers to run only the dashboard's own files, and to keep no copy of an answer. */
@Singleton
class SecurityHeaders {
  private static final Pattern IMPORT_MAP =
      Pattern.compile("<script type=\"importmap\">(.*?)</script>", Pattern.DOTALL);

  private final String policy;

  SecurityHeaders() {
    this.policy =
        "default-src 'self'; script-src 'self' 'sha256-%s'; img-src 'self' data: https://cyberjapandata.gsi.go.jp https://tile.openstreetmap.org; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
            .formatted(importMapHash());
  }

  /** An import map has to be inline, so the policy admits that one script by its hash. */
  private static String importMapHash() {
    String map =
        IMPORT_MAP
            .matcher(Resources.text("/META-INF/resources/index.html"))
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);
    return Base64.getEncoder().encodeToString(Sha256.of(map.getBytes(UTF_8)));
  }

  void register(@Observes Router router) {
    router
        .route()
        .order(-1000)
        .handler(
            request -> {
              request
                  .response()
                  .putHeader("X-Content-Type-Options", "nosniff")
                  .putHeader("Referrer-Policy", "strict-origin-when-cross-origin")
                  .putHeader("Cache-Control", "no-store");
              // A printed page brings a policy of its own.
              request.addHeadersEndHandler(
                  unused -> {
                    if (!request.response().headers().contains("Content-Security-Policy")) {
                      request.response().putHeader("Content-Security-Policy", policy);
                    }
                  });
              request.next();
            });
  }
}
