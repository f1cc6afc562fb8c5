package sorami.tracking.registry.store;

import static java.util.Objects.requireNonNullElse;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import sorami.tracking.registry.Webhook;

/** A row of {@code webhook}. */
@Entity
@Table(name = "webhook")
public class WebhookEntity {
  @Id public UUID id;
  public String org;
  public String url;
  public String userId;
  public String userName;
  public String[] roles;
  public Instant createdAt;
  public @Nullable String format;
  public @Nullable String language;
  public @Nullable String dashboard;

  public Webhook value() {
    return new Webhook(
        id,
        org,
        URI.create(url),
        userId,
        userName,
        Set.copyOf(List.of(roles)),
        createdAt,
        Webhook.Format.valueOf(requireNonNullElse(format, "JSON")),
        requireNonNullElse(language, "ja"),
        dashboard);
  }
}
