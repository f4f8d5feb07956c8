// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.function.Supplier;

/** A client of one node. Bodies may quote with apostrophes, which keeps them legible in Java. */
final class Rest {
  static final JsonMapper JSON =
      JsonMapper.builder().enable(JsonReadFeature.ALLOW_SINGLE_QUOTES).build();

  /** A node without security ignores who calls. */
  static final String ADMIN = "admin";

  static final String PASSWORD = "only-for-tests";

  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private final Supplier<String> address;
  private final String credentials;
  private String version;

  /** Takes the node's current host and port, which a restart changes. */
  Rest(Supplier<String> address) {
    this(address, ADMIN);
  }

  private Rest(Supplier<String> address, String user) {
    this.address = address;
    credentials =
        Base64.getEncoder()
            .encodeToString((user + ":" + PASSWORD).getBytes(StandardCharsets.UTF_8));
  }

  /** Returns whether the node is an OpenSearch 3. It asks just once. */
  synchronized boolean isOpenSearch3() {
    if (version == null) {
      version = as(ADMIN).call("GET", "/_nodes/_local/process").findValue("version").asText();
    }
    return version.startsWith("3.");
  }

  /** Returns a client of the same node for another user. */
  Rest as(String user) {
    return new Rest(address, user);
  }

  static JsonNode parse(String json) {
    try {
      return JSON.readTree(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  JsonNode call(String method, String path) {
    return call(method, path, "");
  }

  /** Sends a request that must succeed, on every shard. */
  JsonNode call(String method, String path, String body) {
    return checked(path + " " + body, send(method, path, body));
  }

  /** Sends lines of strict JSON to the bulk API, and leaves each item's result to the caller. */
  JsonNode bulk(String path, CharSequence lines) {
    return checked(path, exchange("POST", path, lines.toString()));
  }

  /** Returns the answer to a request that must have succeeded, on every shard. */
  static JsonNode checked(String request, HttpResponse<String> response) {
    JsonNode answer = parse(response.body());
    if (response.statusCode() >= 300 || answer.at("/_shards/failed").asInt() > 0) {
      throw new AssertionError(request + " gave " + response.statusCode() + ": " + response.body());
    }
    return answer;
  }

  /** Returns whether the node is up and accepts a request. */
  boolean succeeds(String method, String path) {
    try {
      return send(method, path, "").statusCode() == 200;
    } catch (UncheckedIOException notListening) {
      return false;
    }
  }

  HttpResponse<String> send(String method, String path, String body) {
    return exchange(method, path, body.isEmpty() ? "" : parse(body).toString());
  }

  /** Sends a body as it is. */
  HttpResponse<String> exchange(String method, String path, String body) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://" + address.get() + path))
            .timeout(Wait.DEADLINE)
            .header("Content-Type", "application/json")
            .header("Authorization", "Basic " + credentials)
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .build();
    try {
      return client.send(request, HttpResponse.BodyHandlers.ofString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }
}
