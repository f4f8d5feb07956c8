// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.gridfile.cli.console.Console;
import org.gridfile.cli.console.Failure;
import picocli.CommandLine.Option;

/** The options that say where a cluster is, and who calls it. */
public final class ClusterOptions {
  private static final String PASSWORD = "GRIDFILE_PASSWORD";
  private static final String API_KEY = "GRIDFILE_API_KEY";

  @Option(
      names = "--url",
      required = true,
      paramLabel = "URL",
      description = "The cluster, as https://HOST:9200.")
  String url;

  @Option(
      names = "--user",
      paramLabel = "NAME",
      description =
          "Log in with the password in $"
              + PASSWORD
              + ". Without it, $"
              + API_KEY
              + " is used if set.")
  String user;

  @Option(
      names = "--ca",
      paramLabel = "FILE",
      description = "Trust the certificates in this PEM file, in place of Java's own.")
  Path ca;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Give up on a search after this long; by default 60.")
  int timeout = 60;

  public Cluster connect(Console console) throws IOException {
    if (timeout < 1) {
      throw Failure.usage("--timeout is " + timeout + "; it must be at least 1");
    }
    URI address = address();
    HttpClient.Builder client = HttpClient.newBuilder();
    if (ca != null) {
      client.sslContext(trusting(ca));
    }
    Cluster.Login login = login(console);
    if (login != null
        && address.getScheme().equals("http")
        && !address.getHost().matches("localhost|127(\\.\\d+){3}|\\[::1]")) {
      console.warn("the URL is not https, so the credentials are sent unencrypted");
    }
    return new Cluster(address, client, login, Duration.ofSeconds(timeout));
  }

  /** No message repeats the URL, which may hold a password. */
  private URI address() {
    if (url.contains("@")) {
      throw Failure.usage(
          "--url must not hold credentials; use --user and " + PASSWORD + ", or " + API_KEY);
    }
    try {
      URI address = new URI(url.replaceFirst("/+$", ""));
      if (url.matches("https?://[^?#]+")
          && address.getHost() != null
          && address.getPort() <= 0xFFFF) {
        if (address.getPath().contains("/_")) {
          throw Failure.usage(
              "--url must end before the index and the API, as in https://HOST:9200");
        }
        return address;
      }
    } catch (URISyntaxException e) {
      // The same message serves.
    }
    throw Failure.usage("--url must be like https://HOST:9200 or http://HOST:9200/PREFIX");
  }

  private Cluster.Login login(Console console) {
    if (user != null) {
      String password = console.variable(PASSWORD);
      if (user.contains(":") || password == null) {
        throw Failure.usage("--user takes only a name, and needs the password in " + PASSWORD);
      }
      String token = base64(user + ":" + password);
      return new Cluster.Login("Basic " + token, List.of(token, password));
    }
    String key = console.variable(API_KEY);
    if (key == null) {
      if (console.variable(PASSWORD) != null) {
        throw Failure.usage(PASSWORD + " is set, but --user is not given");
      }
      return null;
    }
    key = key.strip();
    String token = key.contains(":") ? base64(key) : key;
    if (!token.matches("[\\w+/=-]+")) {
      throw Failure.usage(API_KEY + " must be the encoded key, or ID:KEY");
    }
    return new Cluster.Login("ApiKey " + token, List.of(token, key));
  }

  private static String base64(String text) {
    return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
  }

  private static SSLContext trusting(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null, null);
      for (Certificate each : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
        store.setCertificateEntry("ca" + store.size(), each);
      }
      if (store.size() == 0) {
        throw new Failure(file + " holds no certificate");
      }
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(store);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return context;
    } catch (GeneralSecurityException e) {
      throw new Failure(file + " is not a PEM file of certificates: " + e.getMessage());
    }
  }
}
