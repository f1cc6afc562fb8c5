package sorami.tracking.api.http;

import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import io.quarkus.jackson.ObjectMapperCustomizer;
import jakarta.inject.Singleton;
import java.util.Set;
import sorami.radio.propagation.RadioPath;
import sorami.tracking.support.json.Outbound;

/** Makes it impossible to hand a client an internal value by mistake. */
@Singleton
public class OutboundOnly implements ObjectMapperCustomizer {
  @Override
  public void customize(ObjectMapper mapper) {
    mapper.registerModule(new SimpleModule().setSerializerModifier(new Guard()));
  }

  private static final Set<Class<?>> PLAIN = Set.of(RadioPath.Reach.class);

  private static final class Guard extends BeanSerializerModifier {
    private static final long serialVersionUID = 1;

    @Override
    public JsonSerializer<?> modifySerializer(
        SerializationConfig config, BeanDescription bean, JsonSerializer<?> serializer) {
      Class<?> type = bean.getBeanClass();
      // Radio planning knows nothing of real aircraft.
      if (type.getName().startsWith("sorami.")
          && !type.getName().startsWith("sorami.radio.planning.")
          && !PLAIN.contains(type)
          && !type.isAnnotationPresent(Outbound.class)) {
        throw new IllegalStateException(type.getName() + " is internal and cannot be serialised");
      }
      return serializer;
    }
  }
}
