package sorami.tracking.api.webhooks;

import io.vertx.core.Vertx;
import io.vertx.ext.mail.MailClient;
import io.vertx.ext.mail.MailConfig;
import io.vertx.ext.mail.MailMessage;
import io.vertx.ext.mail.StartTLSOptions;
import jakarta.inject.Singleton;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import sorami.tracking.support.config.Configuration;

/** Sends plain text through the configured mail server. */
@Singleton
class Mailer {
  private static final int PATIENCE_S = 15;

  private final Configuration.Mail settings;
  private final @Nullable MailClient client;

  Mailer(Vertx vertx, Configuration config) {
    Configuration.Mail mail = config.mail();
    this.settings = mail;
    this.client =
        mail.host()
            .filter(host -> mail.from().isPresent())
            .map(host -> MailClient.create(vertx, connection(host, mail)))
            .orElse(null);
  }

  private static MailConfig connection(String host, Configuration.Mail mail) {
    MailConfig config =
        new MailConfig(host, mail.port())
            .setSsl(mail.security() == Configuration.Mail.Security.TLS)
            .setStarttls(
                mail.security() == Configuration.Mail.Security.STARTTLS
                    ? StartTLSOptions.REQUIRED
                    : StartTLSOptions.DISABLED)
            .setUsername(mail.user().orElse(null))
            .setPassword(mail.password().orElse(null))
            .setKeepAlive(false);
    config
        .setHostnameVerificationAlgorithm("HTTPS")
        .setConnectTimeout(PATIENCE_S * 1000)
        .setIdleTimeout(PATIENCE_S);
    return config;
  }

  boolean isSetUp() {
    return client != null;
  }

  /** Completes with whether the server took it. */
  CompletableFuture<Boolean> send(String address, String subject, String text) {
    if (client == null) {
      return CompletableFuture.completedFuture(false);
    }
    MailMessage message =
        new MailMessage()
            .setFrom(settings.from().orElseThrow())
            .setTo(address)
            .setSubject(subject)
            .setText(text)
            .addHeader("Auto-Submitted", "auto-generated");
    return client.sendMail(message).map(true).toCompletionStage().toCompletableFuture();
  }
}
