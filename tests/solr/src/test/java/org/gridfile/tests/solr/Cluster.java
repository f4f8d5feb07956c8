// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.solr;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.zookeeper.server.ServerCnxnFactory;
import org.apache.zookeeper.server.ZooKeeperServer;

/** SolrCloud on loopback: two node processes, and a ZooKeeper inside this one. */
final class Cluster implements AutoCloseable {
  /** One copy of a shard. It is settled once neither it nor its shard is being built. */
  record Replica(String shard, String core, Node node, boolean leader, boolean settled) {}

  private final List<Node> nodes = new ArrayList<>();
  private ServerCnxnFactory zooKeeper;
  private Path backups;

  void start(Path pluginJar) throws Exception {
    // Only ZooKeeper's main classes start the admin server, and they are not used here.
    System.setProperty("zookeeper.admin.enableServer", "false");
    File data = Node.emptyDirectory("zookeeper").toFile();
    zooKeeper =
        ServerCnxnFactory.createFactory(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 100);
    zooKeeper.startup(new ZooKeeperServer(data, data, 1000));
    backups = Node.emptyDirectory("backups");
    for (String name : List.of("cloud1", "cloud2")) {
      Node node =
          Node.fresh(
              name, "-DzkHost=127.0.0.1:" + zooKeeper.getLocalPort(), "-Dbackups=" + backups);
      nodes.add(node);
      node.install(pluginJar);
      node.launch();
    }
    for (Node node : nodes) {
      node.awaitReady();
    }
  }

  List<Node> nodes() {
    return nodes;
  }

  /** Returns a directory that both nodes may write backups to. */
  String backups() {
    return backups.toString();
  }

  JsonNode admin(String... parameters) throws IOException {
    return nodes.get(0).at("admin/collections").call(parameters);
  }

  Core createCollection(String name, Config config, int shards, int copies, String... more)
      throws Exception {
    Node first = nodes.get(0);
    first
        .at("admin/configs")
        .post("application/octet-stream", config.zip(), "action", "UPLOAD", "name", name);
    List<String> create = new ArrayList<>(List.of("action", "CREATE", "name", name));
    create.addAll(List.of("collection.configName", name, "numShards", String.valueOf(shards)));
    create.addAll(List.of("replicationFactor", String.valueOf(copies)));
    create.addAll(List.of(more));
    admin(create.toArray(new String[0]));
    awaitActive(name);
    return first.core(name);
  }

  List<Replica> replicas(String collection) throws IOException {
    return replicas(collection, nodes.get(0));
  }

  private List<Replica> replicas(String collection, Node witness) throws IOException {
    List<Replica> replicas = new ArrayList<>();
    JsonNode status =
        witness.at("admin/collections").call("action", "CLUSTERSTATUS", "collection", collection);
    for (var shard : status.at("/cluster/collections/" + collection + "/shards").properties()) {
      // A shard that has been split is inactive for good.
      boolean built = shard.getValue().get("state").asText().matches("active|inactive");
      for (JsonNode replica : shard.getValue().get("replicas")) {
        String host = replica.get("node_name").asText();
        replicas.add(
            new Replica(
                shard.getKey(),
                replica.get("core").asText(),
                nodes.stream().filter(node -> node.name().equals(host)).findAny().orElseThrow(),
                replica.path("leader").asBoolean(),
                built && replica.get("state").asText().equals("active")));
      }
    }
    return replicas;
  }

  void awaitActive(String collection) throws Exception {
    for (Node witness : nodes) {
      Await.until(
          "every replica of " + collection + " is active",
          () -> replicas(collection, witness).stream().allMatch(Replica::settled));
    }
  }

  @Override
  public void close() {
    nodes.forEach(Node::close);
    if (zooKeeper != null) {
      zooKeeper.shutdown();
    }
  }
}
