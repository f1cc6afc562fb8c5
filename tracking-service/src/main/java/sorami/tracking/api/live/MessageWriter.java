package sorami.tracking.api.live;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.inject.Singleton;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Writes messages as JSON. Viewers who see the same are sent the same one in a row. */
@Singleton
class MessageWriter {
  private final ObjectMapper json;
  private @Nullable Object last;
  private String lastText = "";

  MessageWriter(ObjectMapper json) {
    this.json = json;
  }

  synchronized String write(Object message) {
    if (!message.equals(last)) {
      try {
        lastText = json.writeValueAsString(message);
      } catch (JsonProcessingException e) {
        throw new UncheckedIOException(e);
      }
      last = message;
    }
    return lastText;
  }
}
