package sorami.edge.input;

import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.codec.mqtt.MqttConnectReturnCode;
import io.netty.handler.codec.mqtt.MqttQoS;
import io.vertx.mqtt.MqttAuth;
import io.vertx.mqtt.MqttEndpoint;
import io.vertx.mqtt.MqttServer;
import io.vertx.mqtt.MqttServerOptions;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Collections;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The agent as the sensors' broker. It only takes messages: nobody can subscribe to what they hear.
 */
record MqttServerInput(InetSocketAddress address, boolean tls, MqttAccess access)
    implements Input.Messages {
  private static final int MOST_SENSORS = 200;
  private static final int CONNECT_TIMEOUT_S = 10;

  @Override
  public void check() throws IOException {
    if (access.password() == null && !Inputs.resolved(address).getAddress().isLoopbackAddress()) {
      throw new IOException(
          "a broker that other machines can reach needs a password; give --mqtt-password-file");
    }
    if (tls && access.certificate() == null) {
      throw new IOException("a broker with TLS needs --mqtt-cert and --mqtt-key");
    }
  }

  @Override
  public Closeable open(Inbox inbox) throws IOException {
    check();
    MqttServerOptions options =
        new MqttServerOptions()
            .setHost(Inputs.resolved(address).getAddress().getHostAddress())
            .setPort(address.getPort())
            .setMaxMessageSize(Inbox.MOST_MESSAGE_BYTES)
            .setMaxClientIdLength(256)
            .setTimeoutOnConnect(CONNECT_TIMEOUT_S)
            .setSsl(tls);
    // For a sensor that asks for no keep-alive of MQTT's own, and then loses power.
    options.setTcpKeepAlive(true);
    if (tls) {
      EventLoop.ownCertificate(access).ifPresent(options::setKeyCertOptions);
    }
    Set<MqttEndpoint> sensors = ConcurrentHashMap.newKeySet();
    MqttServer server =
        MqttServer.create(EventLoop.VERTX, options)
            .endpointHandler(sensor -> admit(sensor, sensors, inbox))
            .exceptionHandler(
                failure ->
                    inbox.notice("a sensor could not connect: " + EventLoop.describe(failure)));
    try {
      EventLoop.await(server.listen());
    } catch (IOException e) {
      server.close();
      throw new IOException("it cannot listen: " + e.getMessage(), e);
    }
    return () -> EventLoop.await(server.close());
  }

  private void admit(MqttEndpoint sensor, Set<MqttEndpoint> sensors, Inbox inbox) {
    String from = sensor.remoteAddress().host();
    MqttAuth auth = sensor.auth();
    boolean version5 = sensor.protocolVersion() == 5;
    if (!(auth == null
        ? access.admits(null, null)
        : access.admits(auth.getUsername(), auth.getPassword()))) {
      inbox.notice("a sensor at " + from + " was refused: its user name or password is wrong");
      sensor.reject(
          version5
              ? MqttConnectReturnCode.CONNECTION_REFUSED_BAD_USERNAME_OR_PASSWORD
              : MqttConnectReturnCode.CONNECTION_REFUSED_BAD_USER_NAME_OR_PASSWORD);
    } else if (sensors.size() >= MOST_SENSORS) {
      inbox.notice("a sensor at " + from + " was refused: " + MOST_SENSORS + " are connected");
      sensor.reject(
          version5
              ? MqttConnectReturnCode.CONNECTION_REFUSED_SERVER_BUSY
              : MqttConnectReturnCode.CONNECTION_REFUSED_SERVER_UNAVAILABLE);
    } else {
      sensors.add(sensor);
      sensor
          .publishAutoAck(true)
          .publishHandler(message -> inbox.add(message.payload().getBytes(), false))
          .subscribeHandler(
              wish ->
                  sensor.subscribeAcknowledge(
                      wish.messageId(),
                      Collections.nCopies(wish.topicSubscriptions().size(), MqttQoS.FAILURE)))
          .unsubscribeHandler(wish -> sensor.unsubscribeAcknowledge(wish.messageId()))
          .exceptionHandler(
              failure -> {
                if (failure instanceof TooLongFrameException) {
                  inbox.tooLong();
                }
                inbox.notice(
                    "the sensor at " + from + " is cut off: " + EventLoop.describe(failure));
                sensor.close();
              })
          .closeHandler(closed -> sensors.remove(sensor))
          .accept(false);
    }
  }
}
