package sorami.edge.bridge.feed;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.nio.channels.UnresolvedAddressException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertPathBuilderException;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/** Makes the TLS settings of the bridge's connections. */
public final class Trust {
  private Trust() {}

  public static List<Certificate> ofPem(byte[] pem) throws GeneralSecurityException {
    List<Certificate> all =
        List.copyOf(
            CertificateFactory.getInstance("X.509")
                .generateCertificates(new ByteArrayInputStream(pem)));
    if (all.isEmpty()) {
      throw new CertificateException("it holds no certificate");
    }
    return all;
  }

  /** Trusts these authorities and, if asked, the public ones. */
  public static SSLContext context(
      List<Certificate> authorities, boolean alsoPublic, KeyManager @Nullable [] own)
      throws GeneralSecurityException, IOException {
    TrustManagerFactory trust =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    List<Certificate> all = new ArrayList<>(authorities);
    if (alsoPublic) {
      trust.init((KeyStore) null);
      all.addAll(List.of(((X509TrustManager) trust.getTrustManagers()[0]).getAcceptedIssuers()));
    }
    KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
    store.load(null, null);
    for (Certificate authority : all) {
      store.setCertificateEntry("authority " + store.size(), authority);
    }
    trust.init(store);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(own, trust.getTrustManagers(), null);
    return context;
  }

  /** Whether the other side's certificate was the cause. */
  public static boolean isRefusal(Throwable failure) {
    return Stream.<@Nullable Throwable>iterate(
            failure, Objects::nonNull, cause -> requireNonNull(cause).getCause())
        .anyMatch(cause -> cause instanceof CertificateException);
  }

  /** A failure to connect, in words that name its cause. */
  public static String describe(Throwable failure) {
    boolean tls = false;
    String said = "";
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof CertificateException || cause instanceof CertPathBuilderException) {
        return "its certificate is refused ("
            + (String.valueOf(cause.getMessage()).contains("path building")
                ? "its authority is not trusted"
                : cause.getMessage())
            + ")";
      }
      if (cause instanceof UnknownHostException || cause instanceof UnresolvedAddressException) {
        return "its name is not known";
      }
      tls |= cause instanceof SSLException;
      said =
          cause.getMessage() != null
              ? cause.getMessage()
              : cause instanceof ConnectException ? "nothing answers there" : said;
    }
    return (tls ? "TLS failed: " : "") + (said.isEmpty() ? failure.toString() : said);
  }
}
