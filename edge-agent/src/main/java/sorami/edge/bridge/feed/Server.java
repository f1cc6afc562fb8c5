package sorami.edge.bridge.feed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sorami.core.text.Encodings;
import sorami.core.wire.ProgramCredentials;

/** A Sorami server, and one viewer's log-in there. */
public final class Server {
  private static final Duration PATIENCE = Duration.ofSeconds(10);
  private static final int MOST_FILE_BYTES = 1 << 20;

  public static final ObjectMapper JSON =
      JsonMapper.builder()
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .addModule(
              new SimpleModule()
                  .addDeserializer(
                      Instant.class,
                      new JsonDeserializer<Instant>() {
                        @Override
                        public Instant deserialize(
                            JsonParser parser, DeserializationContext context) throws IOException {
                          return Instant.parse(parser.getText());
                        }
                      }))
          .build();

  /** Trying again cannot help. */
  public static final class RefusedException extends IOException {
    private static final long serialVersionUID = 1;

    RefusedException(String message) {
      super(message);
    }
  }

  private final URI address;
  private final @Nullable Path credentials;
  private final HttpClient client;
  private String token;
  private long renewAtNs = System.nanoTime();

  /**
   * Prepares to sign in.
   *
   * @param given its address, unless the credentials have it
   * @param token to use if there are no credentials. It cannot be renewed
   * @param authority a PEM file to trust beside what the credentials name
   */
  public Server(
      @Nullable String given, @Nullable Path credentials, String token, @Nullable Path authority)
      throws IOException {
    ProgramCredentials file = credentials == null ? null : read(credentials);
    if (file == null && !token.matches("[!-~]+")) {
      throw new IOException("give --credentials FILE, or a bearer token in SORAMI_TOKEN");
    }
    if (given == null && (file == null || file.server() == null)) {
      throw new IOException(
          "give --server URL"
              + (file == null ? "" : ", since " + credentials + " names no server"));
    }
    this.address = url(given != null ? given : file == null ? null : file.server(), "--server");
    this.credentials = credentials;
    this.token = token;
    try {
      List<Certificate> authorities = new ArrayList<>();
      if (file != null && file.certificateAuthority() != null) {
        authorities.addAll(Trust.ofPem(file.certificateAuthority().getBytes(UTF_8)));
      }
      if (authority != null) {
        authorities.addAll(Trust.ofPem(bytes(authority)));
      }
      this.client =
          HttpClient.newBuilder()
              .version(HttpClient.Version.HTTP_1_1)
              .connectTimeout(PATIENCE)
              .sslContext(Trust.context(authorities, true, null))
              .build();
    } catch (GeneralSecurityException e) {
      throw new IOException(
          "the server's certificate authority cannot be read: " + e.getMessage(), e);
    }
  }

  /** What was copied from a browser may go on after the port. */
  private static URI url(@Nullable String text, String what) throws IOException {
    Matcher parts =
        Pattern.compile("(?i)(https?://[\\w.:\\[\\]-]+)([/?#].*)?")
            .matcher(requireNonNullElse(text, "").strip());
    try {
      if (parts.matches() && new URI(parts.group(1)).getHost() != null) {
        return URI.create(parts.group(1).toLowerCase(Locale.ROOT));
      }
    } catch (URISyntaxException e) {
      throw new IOException(what + " is no address: " + e.getReason(), e);
    }
    throw new IOException(what + " must be an address such as https://sorami.example.jp");
  }

  public static byte[] bytes(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(MOST_FILE_BYTES);
    } catch (IOException e) {
      throw new IOException(file + " is missing, or cannot be read by this user", e);
    }
  }

  /** The Users page's file, or the API's whole answer. */
  private static ProgramCredentials read(Path file) throws IOException {
    try {
      JsonNode saved = JSON.readTree(Encodings.decode(bytes(file)));
      JsonNode own = saved.has("credentials") ? saved.get("credentials") : saved;
      if (own.path("format").asInt() > ProgramCredentials.FORMAT) {
        throw new IOException(file + " was made for a newer bridge");
      }
      for (String field : List.of("tokenUrl", "clientId", "clientSecret")) {
        if (own.path(field).asText("").isEmpty()) {
          throw new IOException(file + " is not a program's credentials file: it has no " + field);
        }
      }
      url(own.get("tokenUrl").asText(), "the tokenUrl of " + file);
      return JSON.treeToValue(own, ProgramCredentials.class);
    } catch (JsonProcessingException e) {
      // The parser's message would quote the file, and with it perhaps the secret.
      throw new IOException(file + " is not the JSON that the Users page gave", e);
    }
  }

  public URI address() {
    return address;
  }

  synchronized boolean needsToken() {
    return credentials != null && System.nanoTime() - renewAtNs >= 0;
  }

  /** The file is read each time, so that new credentials need no restart. */
  void renewToken() throws IOException, InterruptedException {
    ProgramCredentials file = read(requireNonNull(credentials));
    String form =
        "grant_type=client_credentials&client_id=%s&client_secret=%s"
            .formatted(
                URLEncoder.encode(file.clientId(), UTF_8),
                URLEncoder.encode(file.clientSecret(), UTF_8));
    long askedNs = System.nanoTime();
    HttpResponse<String> answer =
        client.send(
            HttpRequest.newBuilder(URI.create(file.tokenUrl()))
                .timeout(PATIENCE)
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(form))
                .build(),
            HttpResponse.BodyHandlers.ofString());
    if (answer.statusCode() != 200) {
      throw new IOException(
          answer.statusCode() == 400 || answer.statusCode() == 401
              ? file + " are refused; the program was disabled, removed or given new ones"
              : "the log-in service answers " + answer.statusCode());
    }
    JsonNode granted = JSON.readTree(answer.body());
    synchronized (this) {
      token = granted.path("access_token").asText();
      renewAtNs = askedNs + TimeUnit.SECONDS.toNanos(granted.path("expires_in").asLong(60)) * 2 / 3;
    }
  }

  private synchronized String bearer() {
    return "Bearer " + token;
  }

  /** What an answer other than success means. */
  synchronized IOException refusal(int status) {
    if (status == 401 && credentials != null) {
      renewAtNs = System.nanoTime();
    }
    return switch (status) {
      case 401 ->
          credentials == null
              ? new RefusedException(
                  "the token in SORAMI_TOKEN has expired or is not valid; --credentials renews its own")
              : new IOException("the server refuses the token");
      case 403 ->
          new RefusedException(
              "this account sees no aircraft; it needs the role operator or observer");
      case 400 ->
          new RefusedException(
              "the server refuses the request; check --bbox, which is west,south,east,north");
      default ->
          new IOException(
              "the server answers "
                  + status
                  + (status == 429
                      ? ": this account has too many connections"
                      : status == 404 ? "; is this Sorami's address?" : ""));
    };
  }

  WebSocket open(String path, WebSocket.Listener listener)
      throws IOException, InterruptedException {
    try {
      return client
          .newWebSocketBuilder()
          .connectTimeout(PATIENCE)
          .header("Authorization", bearer())
          .buildAsync(URI.create(address.toString().replaceFirst("^http", "ws") + path), listener)
          .get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof WebSocketHandshakeException refused
          ? refusal(refused.getResponse().statusCode())
          : new IOException(e);
    }
  }

  /** Gives each item of a list as it comes, since zones can be larger than the heap. */
  void list(String path, Consumer<JsonNode> each) throws IOException, InterruptedException {
    String cursor = "";
    do {
      HttpResponse<InputStream> answer =
          client.send(
              HttpRequest.newBuilder(address.resolve(path + cursor))
                  .timeout(PATIENCE)
                  .header("Authorization", bearer())
                  .build(),
              HttpResponse.BodyHandlers.ofInputStream());
      cursor = "";
      try (JsonParser page = JSON.createParser(answer.body())) {
        if (answer.statusCode() != 200) {
          throw refusal(answer.statusCode());
        }
        for (page.nextToken(); page.nextToken() == JsonToken.FIELD_NAME; page.skipChildren()) {
          String field = page.currentName();
          page.nextToken();
          if (field.equals("next")) {
            cursor = "?cursor=" + URLEncoder.encode(page.getText(), UTF_8);
          }
          while (field.equals("items") && page.nextToken() == JsonToken.START_OBJECT) {
            each.accept(JSON.readTree(page));
          }
        }
      }
    } while (!cursor.isEmpty());
  }
}
