package sorami.edge.bridge.outputs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.UnrecoverableKeyException;
import java.security.cert.Certificate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;
import sorami.edge.bridge.feed.Server;
import sorami.edge.bridge.feed.Trust;

/**
 * TLS to a server that asks for a client certificate.
 *
 * @param name that the server's certificate must have, if not its host's
 */
public record ClientTls(SSLContext context, @Nullable String name) {
  /**
   * Reads the files that a TAK server gives out.
   *
   * @param own PKCS #12
   * @param authority PEM or PKCS #12. Without it, the authorities in the first file and the public
   *     ones are trusted
   */
  public static ClientTls read(
      @Nullable Path own, @Nullable Path authority, char[] password, @Nullable String name)
      throws IOException {
    try {
      KeyManagerFactory keys =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      KeyStore store = own == null ? null : store(own, password);
      keys.init(store, password);
      List<Certificate> trusted = store == null ? List.of() : certificates(store);
      if (authority != null) {
        byte[] bytes = Server.bytes(authority);
        trusted =
            new String(bytes, ISO_8859_1).contains("-----BEGIN")
                ? Trust.ofPem(bytes)
                : certificates(store(authority, password));
      }
      if (store != null && !hasKey(store)) {
        throw new IOException(own + " holds no private key; is it the trust store?");
      }
      if (authority != null && trusted.isEmpty()) {
        throw new IOException(
            authority
                + " holds no certificate that Java can read; convert it to PEM: openssl pkcs12 -legacy -nokeys -in FILE -out ca.pem");
      }
      return new ClientTls(Trust.context(trusted, authority == null, keys.getKeyManagers()), name);
    } catch (GeneralSecurityException e) {
      throw new IOException("the TLS certificates cannot be used: " + e.getMessage(), e);
    }
  }

  private static KeyStore store(Path file, char[] password)
      throws IOException, GeneralSecurityException {
    if (!US_ASCII.newEncoder().canEncode(CharBuffer.wrap(password))) {
      throw new IOException(
          "Java cannot open a PKCS #12 file whose password is not ASCII; export "
              + file
              + " again with another");
    }
    byte[] bytes = Server.bytes(file);
    KeyStore store = KeyStore.getInstance("PKCS12");
    try {
      store.load(new ByteArrayInputStream(bytes), password);
    } catch (IOException e) {
      throw new IOException(
          e.getCause() instanceof UnrecoverableKeyException
              ? "the password of "
                  + file
                  + " is wrong; it is read from --tls-password-file or SORAMI_TLS_PASSWORD"
              : file + " is not a PKCS #12 (.p12) file; make one with openssl pkcs12 -export",
          e);
    }
    return store;
  }

  private static boolean hasKey(KeyStore store) throws GeneralSecurityException {
    for (String alias : Collections.list(store.aliases())) {
      if (store.isKeyEntry(alias)) {
        return true;
      }
    }
    return false;
  }

  private static List<Certificate> certificates(KeyStore store) throws GeneralSecurityException {
    List<Certificate> all = new ArrayList<>();
    for (String alias : Collections.list(store.aliases())) {
      all.addAll(
          store.isKeyEntry(alias)
              ? List.of(store.getCertificateChain(alias))
              : List.of(store.getCertificate(alias)));
    }
    return all;
  }

  Socket over(Socket plain, String host) throws IOException {
    SSLSocket socket =
        (SSLSocket)
            context
                .getSocketFactory()
                .createSocket(plain, requireNonNullElse(name, host), plain.getPort(), true);
    SSLParameters parameters = socket.getSSLParameters();
    parameters.setEndpointIdentificationAlgorithm("HTTPS");
    socket.setSSLParameters(parameters);
    socket.startHandshake();
    return socket;
  }
}
