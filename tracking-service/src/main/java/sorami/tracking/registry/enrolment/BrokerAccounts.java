package sorami.tracking.registry.enrolment;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialAlteration;
import org.apache.kafka.clients.admin.UserScramCredentialDeletion;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.errors.ResourceNotFoundException;
import org.apache.kafka.common.quota.ClientQuotaAlteration;
import org.apache.kafka.common.quota.ClientQuotaEntity;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.jspecify.annotations.Nullable;
import sorami.core.wire.Hmac;
import sorami.core.wire.StationFile;
import sorami.core.wire.Topics;
import sorami.tracking.registry.Station;
import sorami.tracking.support.config.Configuration;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.kafka.KafkaClients;

/** Stations' accounts on the broker. Each may write to the uplink topics, and do nothing else. */
@Singleton
public class BrokerAccounts {
  static final String QUOTA = "producer_byte_rate";
  private static final int SCRAM_ITERATIONS = 4096;
  private static final int OPENED_AT_ONCE = 200;

  private final KafkaClients kafka;
  private final Configuration.Stations config;
  private final String stationSecret;
  private final ScramMechanism mechanism;

  BrokerAccounts(KafkaClients kafka, Configuration config) {
    this.kafka = kafka;
    this.config = config.stations();
    this.stationSecret = config.stationSecret();
    this.mechanism = ScramMechanism.fromMechanismName(this.config.saslMechanism());
  }

  /**
   * What goes into a station's file: the account that was supplied, or else a new one. Waits for
   * the broker.
   */
  public StationFile.Broker issue(
      String station, int keyVersion, @Nullable String username, @Nullable String password) {
    if (config.suppliedAccounts()) {
      return login(
          Check.text("kafkaUsername", username, Check.NAME_LENGTH),
          Check.text("kafkaPassword", password, Check.NAME_LENGTH));
    }
    if (username != null || password != null) {
      throw ErrorCode.KAFKA_ACCOUNT_NOT_WANTED.refusal();
    }
    String user = user(station, keyVersion);
    open(List.of(user));
    return login(user, password(user));
  }

  /**
   * Makes these stations' accounts again, with the passwords that they had. Waits for the broker.
   */
  void reopen(List<Station> stations) {
    List<String> users = stations.stream().map(BrokerAccounts::user).toList();
    for (int from = 0; from < users.size(); from += OPENED_AT_ONCE) {
      open(users.subList(from, Math.min(users.size(), from + OPENED_AT_ONCE)));
    }
  }

  private void open(List<String> users) {
    Admin admin = kafka.admin();
    double rate = (double) config.bytesPerSecond();
    KafkaClients.await(
        admin
            .createAcls(users.stream().flatMap(user -> permissions(user).stream()).toList())
            .all());
    KafkaClients.await(
        admin
            .alterClientQuotas(users.stream().flatMap(user -> quota(user, rate).stream()).toList())
            .all());
    // Last, so that an account that exists is a whole one.
    KafkaClients.await(
        admin.alterUserScramCredentials(users.stream().map(this::credential).toList()).all());
  }

  private UserScramCredentialAlteration credential(String user) {
    return new UserScramCredentialUpsertion(
        user, new ScramCredentialInfo(mechanism, SCRAM_ITERATIONS), password(user));
  }

  /** It derives from the secret, so that an account that the broker has lost can be made again. */
  private String password(String user) {
    return HexFormat.of()
        .formatHex(Hmac.ofText(stationSecret.getBytes(UTF_8), "broker-password", user));
  }

  /** Waits for the broker. Deleting the permissions is what stops a connection already open. */
  public void close(String station, int keyVersion) {
    if (config.suppliedAccounts()) {
      return;
    }
    String user = user(station, keyVersion);
    Admin admin = kafka.admin();
    KafkaClients.await(
        admin.deleteAcls(permissions(user).stream().map(AclBinding::toFilter).toList()).all());
    try {
      KafkaClients.await(
          admin
              .alterUserScramCredentials(List.of(new UserScramCredentialDeletion(user, mechanism)))
              .all());
    } catch (KafkaException e) {
      // What an earlier, interrupted attempt has already deleted is as it should be.
      if (!(e.getCause() instanceof ResourceNotFoundException)) {
        throw e;
      }
    }
    KafkaClients.await(admin.alterClientQuotas(quota(user, null)).all());
  }

  /** Those that should have an account of our making and have none. Waits for the broker. */
  List<Station> lacking(Collection<Station> stations) {
    if (config.suppliedAccounts()) {
      return List.of();
    }
    Set<String> users =
        Set.copyOf(KafkaClients.await(kafka.admin().describeUserScramCredentials().users()));
    return stations.stream()
        .filter(station -> !station.revoked() && !users.contains(user(station)))
        .toList();
  }

  private StationFile.Broker login(String user, String password) {
    return new StationFile.Broker(
        config.bootstrapServers(),
        config.securityProtocol(),
        config.saslMechanism(),
        user,
        password,
        config.certificateAuthority().orElse(null));
  }

  private static String user(Station station) {
    return user(station.id(), station.keyVersion());
  }

  /** A user for each key, so that enrolling an ID again does not revive an old connection. */
  private static String user(String station, int keyVersion) {
    return "station." + keyVersion + "." + station;
  }

  private static List<AclBinding> permissions(String user) {
    AccessControlEntry write =
        new AccessControlEntry("User:" + user, "*", AclOperation.WRITE, AclPermissionType.ALLOW);
    return Topics.UPLINK.stream()
        .map(
            topic ->
                new AclBinding(
                    new ResourcePattern(ResourceType.TOPIC, topic, PatternType.LITERAL), write))
        .toList();
  }

  static List<ClientQuotaAlteration> quota(String user, @Nullable Double bytesPerSecond) {
    return List.of(
        new ClientQuotaAlteration(
            new ClientQuotaEntity(Map.of(ClientQuotaEntity.USER, user)),
            List.of(new ClientQuotaAlteration.Op(QUOTA, bytesPerSecond))));
  }
}
