package sorami.edge.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;

/**
 * How the agent and its MQTT peers know each other.
 *
 * @param topic the filter to subscribe with
 * @param authority PEM certificates to trust a broker by, in place of the public ones
 * @param certificate the agent's own, as PEM, with its key
 */
public record MqttAccess(
    @Nullable String user,
    @Nullable String password,
    String topic,
    @Nullable Path authority,
    @Nullable Path certificate,
    @Nullable Path key) {
  public static final MqttAccess NONE = new MqttAccess(null, null, "#", null, null, null);

  /** With no user set, any name does. */
  boolean admits(@Nullable String givenUser, @Nullable String givenPassword) {
    return password == null
        || (givenPassword != null
            && MessageDigest.isEqual(password.getBytes(UTF_8), givenPassword.getBytes(UTF_8))
            && (user == null || user.equals(givenUser)));
  }

  @Override
  public String toString() {
    return "MQTT access";
  }
}
