package sorami.core.wire;

import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What enrolment returns and the edge agent reads, as JSON.
 *
 * @param format raised only by a change that older agents cannot follow
 * @param key the station's MAC key, in base64
 * @param batches the server takes several receptions in one record
 */
public record StationFile(
    int format, String id, String name, Broker kafka, int keyVersion, String key, boolean batches) {
  public static final int FORMAT = 1;

  /**
   * How the station reaches Kafka.
   *
   * @param certificateAuthority as PEM, the only one to trust; absent for the public ones
   */
  public record Broker(
      String bootstrapServers,
      String securityProtocol,
      String saslMechanism,
      String username,
      String password,
      @Nullable String certificateAuthority) {

    /** The settings of a Kafka client that logs in with these credentials. */
    public Map<String, Object> clientSettings() {
      String module =
          saslMechanism.equals("PLAIN") ? "plain.PlainLoginModule" : "scram.ScramLoginModule";
      Map<String, Object> settings =
          new HashMap<>(
              Map.of(
                  "bootstrap.servers", bootstrapServers,
                  "security.protocol", securityProtocol,
                  "sasl.mechanism", saslMechanism,
                  "sasl.jaas.config",
                      "org.apache.kafka.common.security.%s required username=%s password=%s;"
                          .formatted(module, quoted(username), quoted(password))));
      if (certificateAuthority != null) {
        settings.put("ssl.truststore.type", "PEM");
        settings.put("ssl.truststore.certificates", certificateAuthority);
      }
      return settings;
    }

    private static String quoted(String text) {
      return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    @Override
    public String toString() {
      return username + "@" + bootstrapServers;
    }
  }

  public StationKey stationKey() {
    return new StationKey(id, keyVersion, Base64.getDecoder().decode(key));
  }

  @Override
  public String toString() {
    return "station " + id;
  }
}
