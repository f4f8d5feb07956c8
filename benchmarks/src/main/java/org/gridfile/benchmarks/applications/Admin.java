// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.applications;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;

/** Sends all that is not timed. Bodies may quote with apostrophes, which is legible in Java. */
final class Admin {
  static final JsonMapper JSON =
      JsonMapper.builder().enable(JsonReadFeature.ALLOW_SINGLE_QUOTES).build();

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final URI address;

  Admin(URI address) {
    this.address = address;
  }

  static ObjectNode parse(String json) {
    try {
      return JSON.readValue(json, ObjectNode.class);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  JsonNode call(String method, String path) {
    return checked(send(method, path, ""));
  }

  JsonNode call(String method, String path, String body) {
    return checked(send(method, path, parse(body).toString()));
  }

  boolean accepts(String method, String path, String body) {
    return send(method, path, body.isEmpty() ? "" : parse(body).toString()).statusCode() == 200;
  }

  /** Sends lines of strict JSON to the bulk API. */
  void bulk(String index, CharSequence lines, boolean refresh) {
    String path = "/" + index + "/_bulk?filter_path=items.*.error&refresh=" + refresh;
    JsonNode errors = checked(send("POST", path, lines.toString())).path("items");
    if (!errors.isEmpty()) {
      throw new IllegalStateException("writing to " + index + " failed: " + errors.get(0));
    }
  }

  private static JsonNode checked(HttpResponse<String> response) {
    JsonNode answer = parse(response.body());
    if (response.statusCode() >= 300 || answer.at("/_shards/failed").asInt() > 0) {
      throw new IllegalStateException(response.uri().getPath() + " gave " + response.body());
    }
    return answer;
  }

  private HttpResponse<String> send(String method, String path, String body) {
    HttpRequest request =
        HttpRequest.newBuilder(address.resolve(path))
            .header("Content-Type", "application/json")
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
