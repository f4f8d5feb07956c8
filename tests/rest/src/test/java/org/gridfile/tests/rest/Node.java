// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** One server process, which listens on loopback only. */
final class Node {
  final String name;
  final Path directory;
  final Rest rest;

  private final Installation installation;
  private final int transportPort = freePort();
  private final String javaOptions;
  private Process process;

  /**
   * Configures a node that joins {@code leader}, or with null the leader itself. There is just one,
   * since of two that may both lead, neither can be lost.
   */
  Node(Installation installation, String name, Node leader, String javaOptions) throws IOException {
    this.installation = installation;
    this.name = name;
    this.javaOptions = javaOptions;
    directory = Files.createDirectory(installation.root.resolve(name));
    int httpPort = freePort();
    rest = new Rest(httpPort);
    Host host = installation.host;
    String role =
        leader != null
            ? "node.roles: [data]\n"
            : "node.roles: [data, %s]\ncluster.initial_%s_nodes: [%s]\n"
                .formatted(host.leaderRole, host.leaderRole, name);
    String settings =
        """
        node.name: %s
        network.host: 127.0.0.1
        http.port: %d
        transport.port: %d
        discovery.seed_hosts: ["127.0.0.1:%d"]
        path.data: %s
        path.logs: %s
        path.repo: %s
        cluster.routing.allocation.disk.threshold_enabled: false
        cluster.routing.rebalance.enable: none
        cluster.fault_detection.follower_check.timeout: 60s
        cluster.fault_detection.leader_check.timeout: 60s
        """
            .formatted(
                name,
                httpPort,
                transportPort,
                Objects.requireNonNullElse(leader, this).transportPort,
                directory.resolve("data"),
                directory.resolve("logs"),
                installation.root.resolve("snapshots"));
    Path config = directory.resolve("config");
    installation.copyConfig(config);
    Files.writeString(config.resolve(host.id() + ".yml"), settings + role + host.settings);
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  /** Starts the process, without waiting for it to answer. */
  void start() throws IOException {
    Map<String, String> variables =
        Map.of("PATH_CONF", directory.resolve("config").toString(), "JAVA_OPTS", javaOptions);
    process = installation.start(installation.host.id(), List.of(), variables, log());
  }

  /** Waits until a cluster of this size has formed, with no index's health below {@code status}. */
  void awaitCluster(int nodes, String status) {
    String health =
        "/_cluster/health?timeout=1s&wait_for_no_initializing_shards=true"
            + "&wait_for_nodes="
            + nodes
            + "&wait_for_status="
            + status;
    Wait.until(
        () -> "a " + status + " cluster of " + nodes + "; " + logTail(),
        () -> {
          if (!process.isAlive()) {
            throw new IllegalStateException("the node ended; " + logTail());
          }
          return rest.succeeds("GET", health);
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

  private Path log() {
    return directory.resolve("output.log");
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
