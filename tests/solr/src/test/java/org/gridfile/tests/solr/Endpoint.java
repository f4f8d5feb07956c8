// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.solr;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.StringJoiner;

/** A URL of a node that answers in JSON. Parameters come as name, value, name, value. */
record Endpoint(String url) {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final HttpClient HTTP =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();

  /** An answer with a status other than 200. */
  static final class Refusal extends IOException {
    private static final long serialVersionUID = 1;
    final int status;

    Refusal(int status, String message) {
      super(status + " " + message);
      this.status = status;
    }
  }

  Endpoint at(String path) {
    return new Endpoint(url + "/" + path);
  }

  JsonNode call(String... parameters) throws IOException {
    return send(request(parameters));
  }

  JsonNode postJson(Object body, String... parameters) throws IOException {
    return post("application/json", JSON.writeValueAsBytes(body), parameters);
  }

  JsonNode post(String contentType, byte[] body, String... parameters) throws IOException {
    return send(
        request(parameters)
            .header("Content-Type", contentType)
            .POST(HttpRequest.BodyPublishers.ofByteArray(body)));
  }

  private HttpRequest.Builder request(String... parameters) {
    StringJoiner query = new StringJoiner("&", url + "?", "");
    for (int i = 0; i < parameters.length; i += 2) {
      query.add(parameters[i] + "=" + URLEncoder.encode(parameters[i + 1], UTF_8));
    }
    return HttpRequest.newBuilder(URI.create(query.toString())).timeout(Await.DEADLINE);
  }

  private static JsonNode send(HttpRequest.Builder request) throws IOException {
    HttpResponse<String> response;
    try {
      response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException(e);
    }
    if (response.statusCode() != 200) {
      throw new Refusal(response.statusCode(), message(response.body()));
    }
    return JSON.readTree(response.body());
  }

  /** Returns what Solr tells the user, without the echoed request or the stack trace. */
  private static String message(String body) throws IOException {
    if (!body.startsWith("{")) {
      return body;
    }
    JsonNode error = JSON.readTree(body).path("error");
    return error.has("msg") ? error.get("msg").asText() + error.path("details") : body;
  }
}
