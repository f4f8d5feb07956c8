// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import javax.net.ssl.SSLContext;

/** A server on loopback that answers as a test tells it to, and records what it is sent. */
final class MockCluster implements AutoCloseable {
  record Call(String method, URI uri, String authorization, JsonNode body) {
    boolean withPlugin() {
      return stats().contains("gridfile");
    }

    boolean isProfiled() {
      return body.path("profile").asBoolean();
    }

    List<String> stats() {
      return body.path("stats").valueStream().map(JsonNode::asText).toList();
    }
  }

  /** The body may quote with apostrophes. */
  record Response(int status, String body) {
    static Response took(int millis, String more) {
      return new Response(200, "{'took': " + millis + (more.isEmpty() ? "" : ", ") + more + "}");
    }
  }

  static final JsonMapper JSON = new JsonMapper();

  static {
    System.setProperty("sun.net.httpserver.nodelay", "true");
  }

  final List<Call> calls = new CopyOnWriteArrayList<>();
  final AtomicInteger mostAtOnce = new AtomicInteger();
  volatile Function<Call, Response> answers = call -> Response.took(1, "");

  private final AtomicInteger running = new AtomicInteger();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;

  /** Serves plain HTTP if {@code tls} is null. */
  MockCluster(SSLContext tls) throws IOException {
    InetSocketAddress address = new InetSocketAddress("localhost", 0);
    if (tls == null) {
      server = HttpServer.create(address, 0);
    } else {
      HttpsServer secure = HttpsServer.create(address, 0);
      secure.setHttpsConfigurator(new HttpsConfigurator(tls));
      server = secure;
    }
    server.setExecutor(threads);
    server.createContext("/", this::handle);
    server.start();
  }

  String url() {
    String scheme = server instanceof HttpsServer ? "https" : "http";
    return scheme + "://localhost:" + server.getAddress().getPort();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      mostAtOnce.accumulateAndGet(running.incrementAndGet(), Math::max);
      Call call =
          new Call(
              exchange.getRequestMethod(),
              exchange.getRequestURI(),
              exchange.getRequestHeaders().getFirst("Authorization"),
              JSON.readTree(exchange.getRequestBody()));
      calls.add(call);
      Response response = answers.apply(call);
      running.decrementAndGet();
      byte[] bytes = response.body().replace('\'', '"').getBytes(UTF_8);
      exchange.getResponseHeaders().add("Location", url() + "/elsewhere");
      exchange.sendResponseHeaders(response.status(), bytes.length);
      exchange.getResponseBody().write(bytes);
    }
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
