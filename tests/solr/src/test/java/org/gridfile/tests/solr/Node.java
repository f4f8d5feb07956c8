// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.solr;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/** A Solr node in a process of its own. Its home and log stay under target/ for inspection. */
final class Node implements AutoCloseable {
  /** Options for a node that starts fast and does little. */
  static final List<String> SMALL =
      List.of("-Xmx384m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-ea:org.gridfile...");

  private final Path home;
  private final List<String> jvmOptions = new ArrayList<>();
  private Process process;
  private int port;

  /** Takes a Solr home as it is. */
  Node(Path home, List<String> jvmOptions) throws IOException {
    this.home = Files.createDirectories(home.toAbsolutePath());
    this.jvmOptions.addAll(jvmOptions);
    Files.writeString(home.resolve("solr.xml"), Config.resource("solr.xml"));
  }

  /** Makes a small node with an empty home, and installs the plugin. */
  static Node fresh(String name, String... properties) throws IOException {
    Node node = new Node(emptyDirectory(name), SMALL);
    node.jvmOptions.addAll(List.of(properties));
    node.install(pluginJar());
    return node;
  }

  static Path emptyDirectory(String name) throws IOException {
    Path directory = Path.of("target", "servers", name).toAbsolutePath();
    if (Files.exists(directory)) {
      PathUtils.deleteDirectory(directory);
    }
    return Files.createDirectories(directory);
  }

  /** Returns the one jar that the plugin's module built. */
  static Path pluginJar() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("../../plugins/solr/target"))) {
      List<Path> jars = files.filter(file -> file.toString().endsWith(".jar")).toList();
      if (jars.size() != 1) {
        throw new IOException("expected one plugin jar, found " + jars + "; run mvn clean package");
      }
      return jars.get(0);
    }
  }

  Path home() {
    return home;
  }

  /** Makes a jar the plugin, in place of any other. */
  void install(Path jar) throws IOException {
    Path lib = Files.createDirectories(home.resolve("lib"));
    Files.copy(jar, lib.resolve("gridfile.jar"), StandardCopyOption.REPLACE_EXISTING);
  }

  void uninstall() throws IOException {
    PathUtils.deleteDirectory(home.resolve("lib"));
  }

  /** Starts the process, on its former port if it had one. */
  void launch(String... properties) throws IOException {
    Files.deleteIfExists(home.resolve(NodeMain.PORT_FILE));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(jvmOptions);
    command.addAll(List.of(properties));
    command.add("-Dsolr.install.dir=" + Files.createDirectories(home.resolve("install")));
    command.add("-Dsolr.dns.prevent.reverse.lookup=true");
    command.addAll(List.of(NodeMain.class.getName(), home.toString(), String.valueOf(port)));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    process = builder.redirectOutput(ProcessBuilder.Redirect.appendTo(log().toFile())).start();
  }

  /** Waits until the launched process has loaded its cores. */
  void awaitReady() throws Exception {
    Path portFile = home.resolve(NodeMain.PORT_FILE);
    Await.until(home + " has started", () -> Files.exists(portFile) || !process.isAlive());
    if (!process.isAlive()) {
      throw new IOException("the node did not start:\n" + Files.readString(log()));
    }
    port = Integer.parseInt(Files.readString(portFile));
  }

  void start(String... properties) throws Exception {
    launch(properties);
    awaitReady();
  }

  /** Shuts Solr down in an orderly way. */
  void stop() throws IOException, InterruptedException {
    process.getOutputStream().close();
    if (!process.waitFor(Await.DEADLINE.toSeconds(), TimeUnit.SECONDS)) {
      throw new IOException("the node did not stop; see " + log());
    }
  }

  /** Kills the process with no warning, and returns its exit status. */
  int kill() {
    // Process.destroyForcibly would also close the input, which asks for an orderly stop.
    process.toHandle().destroyForcibly();
    return process.onExit().join().exitValue();
  }

  /** Returns the address of a path below /solr. */
  Endpoint at(String path) {
    return new Endpoint("http://127.0.0.1:" + port + "/solr/" + path);
  }

  /** Returns the name by which SolrCloud knows this node. */
  String name() {
    return "127.0.0.1:" + port + "_solr";
  }

  Core core(String name) {
    return new Core(at(name));
  }

  Core createCore(String name, Config config) throws IOException {
    config.writeTo(home.resolve(name).resolve("conf"));
    at("admin/cores").call("action", "CREATE", "name", name);
    return core(name);
  }

  void reload(String core) throws IOException {
    at("admin/cores").call("action", "RELOAD", "core", core);
  }

  private Path indexDirectory(String core) throws IOException {
    Path data = home.resolve(core).resolve("data");
    // A restore or a recovery moves the index to a directory that this file names.
    Properties moved = new Properties();
    if (Files.exists(data.resolve("index.properties"))) {
      moved.load(new StringReader(Files.readString(data.resolve("index.properties"))));
    }
    return data.resolve(moved.getProperty("index", "index"));
  }

  /** Returns the names of the files in a core's index. */
  List<String> indexFiles(String core) throws IOException {
    try (Stream<Path> files = Files.list(indexDirectory(core))) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  /** Returns the size of a core's grids and BKD trees. */
  long pointBytes(String core) throws IOException {
    long bytes = 0;
    for (String file : indexFiles(core)) {
      if (file.matches(".*\\.kd[dim]")) {
        bytes += Files.size(indexDirectory(core).resolve(file));
      }
    }
    return bytes;
  }

  boolean hasGridFiles(String core) throws IOException {
    return indexFiles(core).stream().anyMatch(file -> file.endsWith("_GridFile_0.kdd"));
  }

  Path log() {
    return home.resolve("solr.log");
  }

  @Override
  public void close() {
    if (process != null) {
      kill();
    }
  }
}
