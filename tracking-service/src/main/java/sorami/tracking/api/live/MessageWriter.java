package sorami.tracking.api.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Map;

/** Writes messages as JSON. Viewers who see the same are sent the same one in a row. */
@Singleton
class MessageWriter {
  private record Written(Object message, String text) {}

  private static final ThreadLocal<Written> LAST =
      ThreadLocal.withInitial(() -> new Written("", ""));

  private final ObjectWriter json;

  MessageWriter(ObjectMapper json) {
    this.json =
        json.copy()
            .registerModule(new SimpleModule().addSerializer(Instant.class, new RepeatedTimes()))
            .writer()
            .with(StreamWriteFeature.USE_FAST_DOUBLE_WRITER);
  }

  String write(Object message) {
    if (!message.equals(LAST.get().message())) {
      try {
        LAST.set(new Written(message, new String(json.writeValueAsBytes(message), UTF_8)));
      } catch (JsonProcessingException e) {
        throw new UncheckedIOException(e);
      }
    }
    return LAST.get().text();
  }

  /** Most tracks of a message have the same time, and spelling it is slow. */
  private static final class RepeatedTimes extends JsonSerializer<Instant> {
    private volatile Map.Entry<Instant, String> last =
        Map.entry(Instant.EPOCH, Instant.EPOCH.toString());

    @Override
    public void serialize(Instant time, JsonGenerator out, SerializerProvider unused)
        throws IOException {
      Map.Entry<Instant, String> spelt = last;
      if (!spelt.getKey().equals(time)) {
        spelt = Map.entry(time, time.toString());
        last = spelt;
      }
      out.writeString(spelt.getValue());
    }
  }
}
