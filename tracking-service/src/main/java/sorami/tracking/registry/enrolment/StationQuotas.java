package sorami.tracking.registry.enrolment;

import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.kafka.common.quota.ClientQuotaEntity;
import org.apache.kafka.common.quota.ClientQuotaFilter;
import sorami.tracking.support.config.Configuration;
import sorami.tracking.support.kafka.KafkaClients;

/**
 * Holds stations back by their quota on the broker, so that they spool. Each method waits for the
 * broker.
 */
@Singleton
public class StationQuotas {
  /** Enough for heartbeats and a few aircraft. */
  private static final double TRICKLE_BYTES_PER_S = 1000;

  private static final Pattern USER = Pattern.compile("station[.][0-9]+[.](.+)");

  private final KafkaClients kafka;
  private final Configuration.Stations config;

  StationQuotas(KafkaClients kafka, Configuration config) {
    this.kafka = kafka;
    this.config = config.stations();
  }

  /**
   * Holds back the stations that a rule chooses, lets the others go, and returns the chosen.
   *
   * @param rule is given every station, with whether it is held back now
   */
  public Set<String> apply(Function<Map<String, Boolean>, Set<String>> rule) {
    if (config.suppliedAccounts()) {
      return Set.of();
    }
    Map<String, Boolean> heldUsers = new HashMap<>();
    KafkaClients.await(kafka.admin().describeClientQuotas(ClientQuotaFilter.all()).entities())
        .forEach(
            (entity, quotas) -> {
              String user = entity.entries().get(ClientQuotaEntity.USER);
              if (user != null && USER.matcher(user).matches()) {
                heldUsers.put(
                    user, quotas.getOrDefault(BrokerAccounts.QUOTA, 0.0) == TRICKLE_BYTES_PER_S);
              }
            });
    Map<String, Boolean> heldStations = new HashMap<>();
    heldUsers.forEach((user, held) -> heldStations.merge(station(user), held, Boolean::logicalOr));
    Set<String> chosen = rule.apply(heldStations);
    heldUsers.forEach(
        (user, held) -> {
          if (held != chosen.contains(station(user))) {
            double rate = held ? (double) config.bytesPerSecond() : TRICKLE_BYTES_PER_S;
            KafkaClients.await(
                kafka.admin().alterClientQuotas(BrokerAccounts.quota(user, rate)).all());
          }
        });
    return chosen;
  }

  private static String station(String user) {
    return USER.matcher(user).replaceFirst("$1");
  }
}
