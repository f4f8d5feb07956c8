// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.replay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.gridfile.cli.replay.MockCluster.Response;
import org.junit.jupiter.api.Test;

class ClusterTest extends ReplayFixture {
  private static final String SEARCH = term("a", 1);

  /** The example of RFC 7617. */
  private static final String ALADDIN = "QWxhZGRpbjpvcGVuIHNlc2FtZQ==";

  @Test
  void credentialsComeFromTheEnvironment() {
    assertNull(authorization());
    environment = Map.of("GRIDFILE_PASSWORD", "open sesame");
    assertEquals("Basic " + ALADDIN, authorization("--user=Aladdin"));
    replay(SEARCH).fails(2, "--user");
    environment = Map.of("GRIDFILE_API_KEY", ALADDIN + "\n");
    assertEquals("ApiKey " + ALADDIN, authorization());
    environment = Map.of("GRIDFILE_API_KEY", "Aladdin:open sesame");
    assertEquals("ApiKey " + ALADDIN, authorization());
    replay(SEARCH, "--user=Aladdin").fails(2, "GRIDFILE_PASSWORD");
  }

  private String authorization(String... options) {
    replay(SEARCH, options).ok();
    return cluster.calls.get(cluster.calls.size() - 1).authorization();
  }

  @Test
  void secretsAreNeverPrinted() {
    List<Result> results = new ArrayList<>();
    environment = Map.of("GRIDFILE_PASSWORD", "open sesame");
    cluster.answers = call -> new Response(502, "open sesame " + call.authorization());
    results.add(replay(SEARCH, "--user=Aladdin").says("status 502: *** Basic ***"));
    cluster.answers = call -> new Response(401, call.authorization());
    results.add(replay(SEARCH, "--user=Aladdin").says("does not accept the credentials"));
    results.add(replay(SEARCH, "--user=Aladdin:sesame").says("only a name"));
    String url = cluster.url().replace("//", "//Aladdin:sesame@");
    results.add(replayTo(url, SEARCH).says("must not hold credentials"));
    environment = Map.of("GRIDFILE_API_KEY", "open\nsesame");
    results.add(replay(SEARCH).says("GRIDFILE_API_KEY"));
    for (Result result : results) {
      String printed = result.out() + result.err();
      assertFalse(printed.contains("sesame") || printed.contains(ALADDIN), printed);
    }
  }

  @Test
  void urlMustBeGivenAndBeOfACluster() {
    run("replay", "-", "--index=a").fails(2, "--url");
    replayTo(cluster.url().replace("http://", ""), SEARCH).fails(2, "https://HOST:9200");
    replayTo(cluster.url() + "?pretty", SEARCH).fails(2, "https://HOST:9200");
    replayTo(cluster.url() + "/places/_doc", SEARCH).fails(2, "must end before");
    assertEquals(List.of(), cluster.calls);
    replayTo(cluster.url() + "/proxy/", SEARCH, "--index=a").ok();
    assertEquals("/proxy/a/_search", cluster.calls.get(0).uri().getPath());

    cluster.answers = call -> new Response(200, "<html>");
    replay(SEARCH).fails(1, "does not answer as Elasticsearch");
    cluster.answers = call -> new Response(401, "who?");
    replay(SEARCH).fails(1, "wants credentials");
    cluster.calls.clear();
    cluster.answers = call -> new Response(307, "moved");
    replay(SEARCH).fails(1, "redirects");
    assertEquals(1, cluster.calls.size());
  }

  @Test
  void noIndexNameLeadsToAnotherApi() {
    replayTo(cluster.url(), SEARCH, "--index=_scripts").fails(2, "_scripts");
    String lines = "{'index': '_scripts'}\n%s{'index': 'a/_doc?b#', 'routing': 'c&d'}\n%s";
    replayTo(cluster.url(), lines.formatted(SEARCH, SEARCH)).says("line 2", "_scripts").ok();
    for (MockCluster.Call call : cluster.calls) {
      assertEquals("/a%2F_doc%3Fb%23/_search", call.uri().getRawPath());
      assertEquals("routing=c%26d", call.uri().getRawQuery().replaceFirst(".*&", ""));
    }
  }

  @Test
  void privateAuthorityIsTrustedOnlyIfNamed()
      throws IOException, GeneralSecurityException, InterruptedException {
    char[] password = "only-for-tests".toCharArray();
    KeyStore keys = selfSigned(password);
    KeyManagerFactory managers = KeyManagerFactory.getInstance("PKIX");
    managers.init(keys, password);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(managers.getKeyManagers(), null, null);
    String encoded =
        Base64.getMimeEncoder().encodeToString(keys.getCertificate("node").getEncoded());
    Path ca = file("-----BEGIN CERTIFICATE-----\n" + encoded + "\n-----END CERTIFICATE-----\n");

    try (MockCluster secure = new MockCluster(tls)) {
      replayTo(secure.url(), SEARCH, "--index=a").fails(1, "--ca");
      replayTo(secure.url(), SEARCH, "--index=a", "--ca=" + file("text")).fails(1, "PEM");
      assertEquals(List.of(), secure.calls);
      replayTo(secure.url(), SEARCH, "--index=a", "--ca=" + ca).ok();
    }
  }

  private KeyStore selfSigned(char[] password)
      throws IOException, GeneralSecurityException, InterruptedException {
    Path store = newPath();
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    command.addAll(List.of("-genkeypair", "-alias", "node", "-keyalg", "EC"));
    command.addAll(List.of("-dname", "CN=localhost", "-ext", "san=dns:localhost"));
    command.addAll(List.of("-keystore", store.toString(), "-storepass", new String(password)));
    Process keytool =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(newPath().toFile())
            .start();
    assertEquals(0, keytool.waitFor());
    return KeyStore.getInstance(store.toFile(), password);
  }
}
