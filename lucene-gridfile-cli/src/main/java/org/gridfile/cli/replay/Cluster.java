// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.net.ssl.SSLException;
import org.gridfile.cli.console.Failure;

/** A cluster's search API, and nothing else of it. No redirect is followed. */
public final class Cluster {
  /**
   * @param secrets are blanked in what the server says, since a proxy may repeat a request
   */
  record Login(String authorization, List<String> secrets) {
    @Override
    public String toString() {
      return "a login";
    }
  }

  private static final JsonMapper JSON = new JsonMapper();
  private static final int MAX_REASON = 300;

  private final URI address;
  private final HttpClient client;
  private final Login login;
  private final Duration timeout;

  /** For a cluster that needs no credentials. */
  public Cluster(URI address, Duration timeout) {
    this(address, HttpClient.newBuilder(), null, timeout);
  }

  Cluster(URI address, HttpClient.Builder client, Login login, Duration timeout) {
    this.address = address;
    this.client = client.version(HttpClient.Version.HTTP_1_1).connectTimeout(timeout).build();
    this.login = login;
    this.timeout = timeout;
  }

  /** Sends a search. A refusal is a reply too, unless no other search could succeed either. */
  Reply search(String index, Map<String, String> parameters, JsonNode body) throws IOException {
    String query =
        parameters.entrySet().stream()
            .map(parameter -> parameter.getKey() + "=" + encode(parameter.getValue()))
            .collect(Collectors.joining("&"));
    HttpRequest.Builder builder =
        HttpRequest.newBuilder(URI.create(address + "/" + encode(index) + "/_search?" + query))
            .timeout(timeout)
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofByteArray(JSON.writeValueAsBytes(body)));
    if (login != null) {
      builder.header("Authorization", login.authorization());
    }
    HttpRequest request = builder.build();
    try {
      long start = System.nanoTime();
      HttpResponse<byte[]> response = client.send(request, HttpResponse.BodyHandlers.ofByteArray());
      return reply(response, System.nanoTime() - start);
    } catch (ConnectException | HttpConnectTimeoutException e) {
      throw new Failure("cannot connect to " + address + "; check the host and the port");
    } catch (HttpTimeoutException e) {
      return Reply.failed("no answer within " + timeout.toSeconds() + " s");
    } catch (SSLException e) {
      throw new Failure(
          "no secure connection to "
              + address
              + ": "
              + e.getMessage()
              + "; if a private CA signed its certificate, name that with --ca");
    } catch (IOException e) {
      String hint = address.getScheme().equals("http") ? "; does it need https?" : "";
      throw new Failure("the connection to " + address + " broke: " + shown(e.toString()) + hint);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Failure("interrupted");
    }
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  private Reply reply(HttpResponse<byte[]> response, long nanos) {
    JsonNode answer = parse(response.body());
    int status = response.statusCode();
    if (status == 401) {
      throw new Failure(
          login != null
              ? "the cluster does not accept the credentials"
              : "the cluster wants credentials; use --user and GRIDFILE_PASSWORD, or GRIDFILE_API_KEY");
    } else if (status / 100 == 3) {
      throw new Failure(address + " redirects, which is not followed; give the cluster's own URL");
    } else if (status != 200) {
      JsonNode error = answer.path("error");
      JsonNode cause = error.has("root_cause") ? error.at("/root_cause/0") : error;
      String text = new String(response.body(), UTF_8);
      return Reply.failed("status " + status + ": " + reason(cause, text));
    } else if (!answer.path("took").isNumber()) {
      throw new Failure(address + " does not answer as Elasticsearch or OpenSearch does");
    } else if (answer.at("/_shards/failed").asInt() > 0) {
      return Reply.failed("a shard failed: " + reason(answer.at("/_shards/failures/0/reason"), ""));
    } else if (answer.path("timed_out").asBoolean()) {
      return Reply.failed("the search ran past its own timeout");
    }
    return new Reply(answer, null, nanos);
  }

  private static JsonNode parse(byte[] body) {
    try {
      return JSON.readTree(body);
    } catch (IOException notJson) {
      return MissingNode.getInstance();
    }
  }

  private String reason(JsonNode cause, String otherwise) {
    return shown(
        cause.has("type")
            ? cause.path("type").asText() + ": " + cause.path("reason").asText()
            : otherwise);
  }

  private String shown(String said) {
    for (String secret : login == null ? List.<String>of() : login.secrets()) {
      said = said.replace(secret, "***");
    }
    said = said.replaceAll("\\s+", " ").strip();
    return said.length() > MAX_REASON ? said.substring(0, MAX_REASON) + "..." : said;
  }
}
