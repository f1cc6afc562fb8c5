package sorami.tracking.api.http;

import io.quarkus.arc.profile.IfBuildProfile;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.handler.FileSystemAccess;
import io.vertx.ext.web.handler.StaticHandler;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.ConfigProvider;

/**
 * Under {@code ./sorami dev}, serves the dashboard straight from the checkout. Quarkus serves a
 * copy that is up to two seconds old, so a quick reload would miss an edit.
 */
@Singleton
@IfBuildProfile("dev")
class DashboardFromSource {
  void register(@Observes Router router) {
    ConfigProvider.getConfig()
        .getOptionalValue("dashboard.source", String.class)
        .ifPresent(
            folder ->
                router
                    .get()
                    .order(0)
                    .handler(
                        StaticHandler.create(FileSystemAccess.ROOT, folder)
                            .setDefaultContentEncoding("UTF-8")
                            .setCachingEnabled(false)));
  }
}
