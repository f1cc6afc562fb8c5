package sorami.edge.input;

import static java.util.Objects.requireNonNullElse;

import io.netty.handler.codec.TooLongFrameException;
import io.vertx.core.net.PemTrustOptions;
import io.vertx.mqtt.MqttClient;
import io.vertx.mqtt.MqttClientOptions;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.UUID;

/**
 * A subscription at an MQTT broker. Its session is clean, so the broker saves nothing up for it.
 */
record MqttInput(InetSocketAddress broker, boolean tls, MqttAccess access)
    implements Input.Messages {
  private static final int KEEP_ALIVE_S = 10;
  private static final int REFUSED = 0x80;

  @Override
  public Closeable open(Inbox inbox) throws IOException {
    MqttClient client = MqttClient.create(EventLoop.VERTX, options());
    client.publishHandler(message -> inbox.add(message.payload().getBytes(), message.isRetain()));
    client.exceptionHandler(
        failure -> {
          if (failure instanceof TooLongFrameException) {
            inbox.tooLong();
            inbox.fail(
                "a message that is too long breaks the connection, again and again if the broker retains it; subscribe only to the sensors, as with --mqtt-topic '/sensor/#'");
          } else {
            inbox.fail(EventLoop.describe(failure));
          }
        });
    client.closeHandler(closed -> inbox.fail("the broker closed the connection"));
    client.subscribeCompletionHandler(
        answer -> {
          if (answer.grantedQoSLevels().contains(REFUSED)) {
            inbox.fail(
                "the broker refuses the topic '"
                    + access.topic()
                    + "'; give another with --mqtt-topic");
          }
        });
    Closeable link =
        () -> {
          if (client.isConnected()) {
            client.disconnect();
          }
        };
    try {
      EventLoop.await(
          client
              .connect(broker.getPort(), broker.getHostString())
              .compose(accepted -> client.subscribe(access.topic(), 0)));
    } catch (IOException e) {
      link.close();
      throw e;
    }
    return link;
  }

  private MqttClientOptions options() {
    MqttClientOptions options =
        new MqttClientOptions()
            .setClientId("sorami-" + UUID.randomUUID().toString().substring(24))
            .setKeepAliveInterval(KEEP_ALIVE_S);
    options.setMaxMessageSize(Inbox.MOST_MESSAGE_BYTES);
    options.setConnectTimeout(5000);

    if (access.password() != null || access.user() != null) {
      options
          .setUsername(requireNonNullElse(access.user(), "sorami"))
          .setPassword(access.password());
    }
    if (tls) {
      options.setSsl(true).setHostnameVerificationAlgorithm("HTTPS");
      Optional.ofNullable(access.authority())
          .ifPresent(
              file -> options.setTrustOptions(new PemTrustOptions().addCertPath(file.toString())));
      EventLoop.ownCertificate(access).ifPresent(options::setKeyCertOptions);
    }
    return options;
  }
}
