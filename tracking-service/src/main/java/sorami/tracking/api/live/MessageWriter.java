package sorami.tracking.api.live;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.inject.Singleton;
import java.io.UncheckedIOException;

/** Writes messages as JSON. Viewers who see the same are sent the same one in a row. */
@Singleton
class MessageWriter {
  private record Written(Object message, String text) {}

  private static final ThreadLocal<Written> LAST =
      ThreadLocal.withInitial(() -> new Written("", ""));

  private final ObjectMapper json;

  MessageWriter(ObjectMapper json) {
    this.json = json;
  }

  String write(Object message) {
    if (!message.equals(LAST.get().message())) {
      try {
        LAST.set(new Written(message, json.writeValueAsString(message)));
      } catch (JsonProcessingException e) {
        throw new UncheckedIOException(e);
      }
    }
    return LAST.get().text();
  }
}
