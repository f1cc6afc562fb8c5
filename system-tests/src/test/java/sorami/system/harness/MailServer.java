package sorami.system.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.subethamail.smtp.server.SMTPServer;

/** The SMTP server, on loopback, that the shared instance sends through. */
public final class MailServer {
  public static final String DOMAIN = "mail.example";

  /** A message as its reader sees it. */
  public record Mail(String to, String subject, String text) {}

  private static final List<Mail> RECEIVED = new CopyOnWriteArrayList<>();
  private static final SMTPServer SERVER = start();

  private MailServer() {}

  private static SMTPServer start() {
    SMTPServer server =
        SMTPServer.port(Integer.getInteger("sorami.mailPort", 0))
            .bindAddress(InetAddress.getLoopbackAddress())
            .messageHandler((context, from, to, data) -> RECEIVED.add(read(to, data)))
            .build();
    server.start();
    return server;
  }

  private static Mail read(String to, byte[] data) {
    try {
      MimeMessage message = new MimeMessage(null, new ByteArrayInputStream(data));
      return new Mail(
          to, message.getSubject(), new String(message.getInputStream().readAllBytes(), UTF_8));
    } catch (MessagingException | IOException e) {
      throw new IllegalStateException(e);
    }
  }

  static Map<String, String> settings() {
    return Map.of(
        "SORAMI_MAIL_HOST",
        "127.0.0.1",
        "SORAMI_MAIL_PORT",
        Integer.toString(SERVER.getPortAllocated()),
        "SORAMI_MAIL_SECURITY",
        "none",
        "SORAMI_MAIL_FROM",
        "sorami@" + DOMAIN);
  }

  /** Has an account's alerts mailed to it. */
  public static void subscribe(Instance instance, Api account) {
    instance.admin().expect(200, "PATCH", "/settings", Map.of("mailDestinations", List.of(DOMAIN)));
    account.create("/webhooks", Map.of("format", "mail", "url", account.user() + "@" + DOMAIN));
  }

  public static List<Mail> of(Api account) {
    return RECEIVED.stream()
        .filter(mail -> mail.to().equals(account.user() + "@" + DOMAIN))
        .toList();
  }
}
