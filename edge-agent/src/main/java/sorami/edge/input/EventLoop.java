package sorami.edge.input;

import static java.util.Objects.requireNonNullElse;

import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.ssl.NotSslRecordException;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.net.PemKeyCertOptions;
import io.vertx.mqtt.MqttConnectionException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedChannelException;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;

/** The one thread that serves all MQTT connections. It starts with the first. */
final class EventLoop {
  private static final long PATIENCE_S = 10;

  static final Vertx VERTX = start();

  private EventLoop() {}

  private static Vertx start() {
    // The system's resolver also knows names such as sensor.local.
    System.setProperty("vertx.disableDnsResolver", "true");
    System.setProperty(
        "vertx.logger-delegate-factory-class-name",
        "io.vertx.core.logging.SLF4JLogDelegateFactory");
    return Vertx.vertx(
        new VertxOptions()
            .setEventLoopPoolSize(1)
            .setWorkerPoolSize(1)
            .setInternalBlockingPoolSize(1)
            .setUseDaemonThread(true)
            .setFileSystemOptions(
                new FileSystemOptions()
                    .setFileCachingEnabled(false)
                    .setClassPathResolvingEnabled(false)));
  }

  static <T> T await(Future<T> result) throws IOException {
    try {
      return result.toCompletionStage().toCompletableFuture().get(PATIENCE_S, TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      throw new IOException(describe(e), e);
    } catch (TimeoutException e) {
      throw new IOException(
          "there is no answer in MQTT; is this the right port, and is TLS wanted there?", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }

  static String describe(Throwable failure) {
    Throwable cause = failure;
    boolean tls = false;
    while (cause.getCause() != null) {
      tls |= cause instanceof SSLException;
      cause = cause.getCause();
    }
    if (cause instanceof TooLongFrameException) {
      return "a message is longer than " + (Inbox.MOST_MESSAGE_BYTES >> 20) + " MiB";
    }
    if (cause instanceof MqttConnectionException refusal) {
      return "the broker refuses the connection ("
          + refusal.code()
          + "); check --mqtt-user and the password";
    }
    if ("Closed".equals(cause.getMessage())) {
      return "the other side hung up; is this the right port, and is TLS wanted there?";
    }
    if (cause instanceof NotSslRecordException
        || (tls && cause instanceof ClosedChannelException)) {
      return "the other side does not speak TLS";
    }
    return (tls || cause instanceof SSLException ? "TLS failed: " : "")
        + "%.160s"
            .formatted(requireNonNullElse(cause.getMessage(), cause.toString()))
            .replaceAll("\\p{Cc}", " ");
  }

  static Optional<PemKeyCertOptions> ownCertificate(MqttAccess access) {
    return access.certificate() == null || access.key() == null
        ? Optional.empty()
        : Optional.of(
            new PemKeyCertOptions()
                .setCertPath(access.certificate().toString())
                .setKeyPath(access.key().toString()));
  }
}
