// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One server process, which listens on loopback only. It binds any free ports at each start and
 * reports them, since a port that is chosen for it may be taken before it has booted.
 */
final class Node {
  final Installation installation;
  final String name;
  final Path directory;
  final Rest rest = new Rest(() -> this.httpAddress);

  private final Node leader;
  private final String javaOptions;
  private Process process;
  private String httpAddress;
  private String transportAddress;

  /**
   * Configures a node that joins {@code leader}, or with null the leader itself. There is just one,
   * since of two that may both lead, neither can be lost.
   */
  Node(Installation installation, String name, Node leader, String javaOptions) throws IOException {
    this.installation = installation;
    this.name = name;
    this.leader = leader;
    this.javaOptions = javaOptions;
    directory = Files.createDirectory(installation.root.resolve(name));
    installation.copyConfig(directory.resolve("config"));
  }

  /** Starts the process, and waits until it listens. Its leader must be running. */
  void start() throws IOException {
    Path config = directory.resolve("config");
    Files.writeString(config.resolve(installation.host.id() + ".yml"), settings());
    Path http = directory.resolve("logs/http.ports");
    Path transport = directory.resolve("logs/transport.ports");
    Files.deleteIfExists(http);
    Files.deleteIfExists(transport);
    Map<String, String> variables =
        Map.of("PATH_CONF", config.toString(), "JAVA_OPTS", javaOptions);
    process = installation.start(installation.host.id(), List.of(), variables, log());
    awaitWhileAlive("its ports", () -> Files.exists(http) && Files.exists(transport));
    httpAddress = Files.readString(http).strip();
    transportAddress = Files.readString(transport).strip();
  }

  private String settings() {
    Host host = installation.host;
    // Even the leader lists its seeds: without the setting, it would probe the default ports.
    String role =
        leader != null
            ? "node.roles: [data]\ndiscovery.seed_hosts: ['%s']\n"
                .formatted(leader.transportAddress)
            : "node.roles: [data, %s]\ndiscovery.seed_hosts: []\ncluster.initial_%s_nodes: [%s]\n"
                .formatted(host.leaderRole, host.leaderRole, name);
    String common =
        """
        node.name: %s
        network.host: 127.0.0.1
        http.port: 0
        node.portsfile: true
        path.logs: %s
        path.repo: %s
        cluster.routing.allocation.disk.threshold_enabled: false
        cluster.routing.rebalance.enable: none
        cluster.fault_detection.follower_check.timeout: 60s
        cluster.fault_detection.leader_check.timeout: 60s
        """
            .formatted(name, directory.resolve("logs"), installation.root.resolve("snapshots"));
    StringBuilder all = new StringBuilder(common + role);
    Map<String, String> settings = new HashMap<>(installation.settings);
    settings.putIfAbsent("transport.port", "0");
    settings.putIfAbsent("path.data", directory.resolve("data").toString());
    settings.forEach((key, value) -> all.append(key + ": " + value + "\n"));
    return all.toString();
  }

  String url() {
    return "http://" + httpAddress;
  }

  /** Has a node that is alone in its installation restart where the others look for it. */
  void keepTransportPort() {
    installation.settings.put("transport.port", transportAddress.replaceFirst(".*:", ""));
  }

  /** Waits until a cluster of this size has formed, with no index's health below {@code status}. */
  void awaitCluster(int nodes, String status) {
    String health =
        "/_cluster/health?timeout=1s&wait_for_no_initializing_shards=true"
            + "&wait_for_nodes="
            + nodes
            + "&wait_for_status="
            + status;
    awaitWhileAlive("a " + status + " cluster of " + nodes, () -> rest.succeeds("GET", health));
  }

  private void awaitWhileAlive(String what, BooleanSupplier condition) {
    Wait.until(
        () -> what + "; " + logTail(),
        () -> {
          if (!process.isAlive()) {
            throw new IllegalStateException("the node ended; " + logTail());
          }
          return condition.getAsBoolean();
        });
  }

  /** Shuts down as a service manager would. */
  void stop() {
    process.destroy();
    Wait.until(() -> "the node to stop; " + logTail(), () -> !process.isAlive());
  }

  void kill() {
    Installation.kill(process);
  }

  /** Returns whether the node answers again, or false if its process ends first. */
  boolean survives() {
    // The breakers refuse no request for this page, however full the heap is.
    Wait.until(
        () -> "the node to answer; " + logTail(),
        () -> !process.isAlive() || rest.succeeds("GET", "/_nodes/_local/process"));
    return process.isAlive();
  }

  /** Collects all garbage, and returns the size of what is left. */
  long liveHeapBytes() throws IOException, InterruptedException {
    String pid = rest.call("GET", "/_nodes/_local/process").findValue("process").get("id").asText();
    Path tool = Path.of(System.getProperty("java.home"), "bin", "jcmd");
    Process jcmd =
        new ProcessBuilder(tool.toString(), pid, "GC.class_histogram")
            .redirectErrorStream(true)
            .start();
    String histogram = new String(jcmd.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    Matcher total = Pattern.compile("(?m)^Total +\\d+ +(\\d+)").matcher(histogram);
    if (jcmd.waitFor() != 0 || !total.find()) {
      throw new IOException("jcmd failed:\n" + histogram);
    }
    return Long.parseLong(total.group(1));
  }

  private Path log() {
    return directory.resolve("output.log");
  }

  /** Returns what the node has written since its last start. */
  String output() throws IOException {
    return Files.readString(log());
  }

  /** Returns the end of the node's output, for a failure's message. */
  String logTail() {
    try {
      List<String> lines = Files.readAllLines(log());
      return "node "
          + name
          + " wrote:\n"
          + String.join("\n", lines.subList(Math.max(0, lines.size() - 60), lines.size()));
    } catch (IOException e) {
      return "node " + name + " has no readable output: " + e;
    }
  }
}
