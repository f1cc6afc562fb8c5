package sorami.tracking.stations;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialDeletion;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.clients.producer.ProducerRecord;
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
import sorami.core.proto.StationKeyState;
import sorami.core.wire.Secrets;
import sorami.core.wire.StationFile;
import sorami.core.wire.Topics;
import sorami.tracking.config.Settings;
import sorami.tracking.plumbing.KafkaClients;

/** Stations' accounts on the broker. Each may write to the uplink topics, and do nothing else. */
@Singleton
class BrokerAccounts {
  private static final ScramMechanism MECHANISM = ScramMechanism.SCRAM_SHA_256;
  private static final int SCRAM_ITERATIONS = 4096;

  private final KafkaClients kafka;
  private final Settings.Stations settings;

  BrokerAccounts(KafkaClients kafka, Settings settings) {
    this.kafka = kafka;
    this.settings = settings.stations();
  }

  /** Waits for the broker. */
  StationFile.Broker open(String station, int keyVersion) {
    String user = user(station, keyVersion);
    String password = Secrets.random(24);
    Admin admin = kafka.admin();
    ScramCredentialInfo scram = new ScramCredentialInfo(MECHANISM, SCRAM_ITERATIONS);
    await(
        admin
            .alterUserScramCredentials(
                List.of(new UserScramCredentialUpsertion(user, scram, password)))
            .all());
    await(admin.createAcls(permissions(user)).all());
    await(admin.alterClientQuotas(quota(user, (double) settings.bytesPerSecond())).all());
    return new StationFile.Broker(
        settings.bootstrapServers(),
        settings.securityProtocol(),
        MECHANISM.mechanismName(),
        user,
        password);
  }

  /** Waits for the broker. Deleting the permissions is what stops a connection already open. */
  void close(String station, int keyVersion, Instant now) {
    String user = user(station, keyVersion);
    Admin admin = kafka.admin();
    await(admin.deleteAcls(permissions(user).stream().map(AclBinding::toFilter).toList()).all());
    await(
        admin
            .alterUserScramCredentials(List.of(new UserScramCredentialDeletion(user, MECHANISM)))
            .all());
    await(admin.alterClientQuotas(quota(user, null)).all());
    StationKeyState state =
        StationKeyState.newBuilder()
            .setMinKeyVersion(keyVersion + 1)
            .setChangedAtMs(now.toEpochMilli())
            .build();
    await(
        kafka
            .producer()
            .send(new ProducerRecord<>(Topics.STATION_KEYS, station, state.toByteArray())));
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

  private static List<ClientQuotaAlteration> quota(String user, @Nullable Double bytesPerSecond) {
    return List.of(
        new ClientQuotaAlteration(
            new ClientQuotaEntity(Map.of(ClientQuotaEntity.USER, user)),
            List.of(new ClientQuotaAlteration.Op("producer_byte_rate", bytesPerSecond))));
  }

  private static void await(Future<?> request) {
    try {
      request.get();
    } catch (ExecutionException e) {
      // What an earlier, interrupted attempt has already deleted is as it should be.
      if (!(e.getCause() instanceof ResourceNotFoundException)) {
        throw new KafkaException(e);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new KafkaException(e);
    }
  }
}
