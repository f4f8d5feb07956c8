// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * A host's distribution in a temporary directory, and the processes started from it. Both hosts
 * refuse to run as root, so root runs them as nobody, who may be unable to enter the source tree.
 */
final class Installation implements AutoCloseable {
  /** The node setting without which the query cache passes over segments as small as a test's. */
  static final String CACHE_SMALL_SEGMENTS = "indices.queries.cache.all_segments";

  private static final int NOBODY = 65534;

  final Host host;
  final Path root = Files.createTempDirectory("gridfile-").toRealPath();

  /** What each node gets at its next start, beside its addresses and paths. */
  final Map<String, String> settings = new TreeMap<>();

  private final Path home = root.resolve("home");
  private final Path zips = Path.of(System.getProperty("servers.directory"));
  private final boolean asNobody = Files.getAttribute(root, "unix:uid").equals(0);
  private final List<Process> processes = new CopyOnWriteArrayList<>();

  Installation(Host host) throws IOException {
    this.host = host;
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    try (ZipFile zip = new ZipFile(zips.resolve(host.id() + ".zip").toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!entry.isDirectory()) {
          unpack(zip, entry);
        }
      }
    }
    for (Path empty : List.of(home.resolve("logs"), home.resolve("plugins"), root.resolve("tmp"))) {
      Files.createDirectories(empty);
    }
    settings.putAll(host.settings);
    if (!hasXPack()) {
      settings.remove("xpack.security.enabled");
    }
    // The older OpenSearch distributions for tests lack the grid aggregations and the joins.
    if (host == Host.OPENSEARCH && !Files.exists(home.resolve("modules/geo"))) {
      addModule("geo", "org.opensearch.geo.GeoModulePlugin");
      boolean isRelease2 = !Files.exists(home.resolve("agent"));
      addModule(
          "parent-join-client",
          "org.opensearch.join.ParentJoin" + (isRelease2 ? "Plugin" : "ModulePlugin"));
    }
  }

  /** Returns whether this is an Elasticsearch with X-Pack, which one assembled from jars lacks. */
  boolean hasXPack() {
    return host == Host.ELASTICSEARCH
        && !Files.exists(home.resolve("modules/x-pack-core/without-x-pack.jar"));
  }

  /** Adds a module of OpenSearch from the jar of that name. */
  private void addModule(String name, String className) throws IOException {
    Path module = describe(home.resolve("modules").resolve(name), className);
    Files.copy(zips.resolve(name + ".jar"), module.resolve(name + ".jar"));
  }

  /** Adds a plugin to OpenSearch, made of the test classes in the package of {@code className}. */
  void addTestPlugin(String name, String className) throws IOException {
    Path jar = describe(home.resolve("plugins").resolve(name), className).resolve(name + ".jar");
    Path classes = zips.resolveSibling("test-classes");
    Path directory = classes.resolve(className.replace('.', '/')).getParent();
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Path file : tree(directory).stream().filter(Files::isRegularFile).toList()) {
        out.putNextEntry(new ZipEntry(classes.relativize(file).toString()));
        Files.copy(file, out);
      }
    }
  }

  /** Makes the directory of a module or a plugin, with a descriptor for this very version. */
  private Path describe(Path directory, String className) throws IOException {
    String descriptor = "plugin-descriptor.properties";
    Files.writeString(
        Files.createDirectory(directory).resolve(descriptor),
        Files.readString(home.resolve("modules/transport-netty4").resolve(descriptor))
            + "\nname=%s\nclassname=%s\n".formatted(directory.getFileName(), className));
    return directory;
  }

  /** Replaces a file of the configuration that new nodes copy. */
  void writeConfig(String file, String text) throws IOException {
    Files.writeString(home.resolve("config").resolve(file), text);
  }

  private void unpack(ZipFile zip, ZipEntry entry) throws IOException {
    String name = entry.getName().substring(entry.getName().indexOf('/') + 1);
    Path file = home.resolve(name);
    Files.createDirectories(file.getParent());
    try (InputStream in = zip.getInputStream(entry)) {
      Files.copy(in, file);
    }
    if (name.startsWith("bin/") && !file.toFile().setExecutable(true)) {
      throw new IOException("cannot make " + file + " executable");
    }
  }

  /** Gives a node its own copy of the default configuration. */
  void copyConfig(Path target) throws IOException {
    Path config = home.resolve("config");
    for (Path file : tree(config)) {
      Files.copy(file, target.resolve(config.relativize(file)));
    }
  }

  void installPlugin() throws IOException, InterruptedException {
    installPlugin(zips.resolve("lucene-gridfile-" + host.id() + ".zip"));
  }

  void installPlugin(Path built) throws IOException, InterruptedException {
    Path zip = root.resolve("plugin.zip");
    Files.copy(built, zip, StandardCopyOption.REPLACE_EXISTING);
    handOver(root);
    String said = pluginTool("install", "--silent", zip.toUri().toString());
    if (said.contains("policy")) {
      throw new IOException("the manual's command warns:\n" + said);
    }
  }

  /** Installs the plugin, and starts a cluster of one node. */
  Node startAlone(String javaOptions) throws IOException, InterruptedException {
    Node node = new Node(this, "node", null, javaOptions);
    installPlugin();
    node.start();
    node.awaitCluster(1, "green");
    return node;
  }

  void removePlugin() throws IOException, InterruptedException {
    pluginTool("remove", "gridfile");
  }

  private String pluginTool(String... arguments) throws IOException, InterruptedException {
    Path log = root.resolve("plugin-tool.log");
    Process tool = start(host.id() + "-plugin", List.of(arguments), Map.of(), log);
    if (!tool.waitFor(Wait.DEADLINE.toSeconds(), TimeUnit.SECONDS) || tool.exitValue() != 0) {
      throw new IOException("the plugin tool failed:\n" + Files.readString(log));
    }
    return Files.readString(log);
  }

  /** Gives a directory to the user that runs the host. */
  void handOver(Path directory) throws IOException {
    if (asNobody) {
      for (Path file : tree(directory)) {
        Files.setAttribute(file, "unix:uid", NOBODY);
      }
    }
  }

  /** Starts a script of the host. Each variable's name gets the host's prefix. */
  Process start(String script, List<String> arguments, Map<String, String> variables, Path log)
      throws IOException {
    List<String> command = new ArrayList<>();
    if (asNobody) {
      command.addAll(
          List.of("setpriv", "--reuid=" + NOBODY, "--regid=" + NOBODY, "--clear-groups"));
    }
    command.add(home.resolve("bin").resolve(script).toString());
    command.addAll(arguments);
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    Map<String, String> environment = builder.environment();
    environment.keySet().retainAll(List.of("PATH"));
    environment.put("CLI_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    environment.put(host.variablePrefix + "_JAVA_HOME", System.getProperty("java.home"));
    environment.put(host.variablePrefix + "_TMPDIR", root.resolve("tmp").toString());
    variables.forEach((name, value) -> environment.put(host.variablePrefix + "_" + name, value));
    Process process = builder.start();
    processes.add(process);
    return process;
  }

  /** Kills a process and its children, which get no chance to flush or to say goodbye. */
  static void kill(Process process) {
    if (process.isAlive()) {
      List<ProcessHandle> all =
          Stream.concat(process.descendants(), Stream.of(process.toHandle())).toList();
      all.forEach(ProcessHandle::destroyForcibly);
      // An orphan that nobody reaps never counts as ended, so this must not wait for ever.
      all.forEach(each -> each.onExit().completeOnTimeout(each, 10, TimeUnit.SECONDS).join());
    }
  }

  /** Lists a directory and all below it, parents first. */
  static List<Path> tree(Path directory) throws IOException {
    try (Stream<Path> files = Files.walk(directory)) {
      return files.toList();
    }
  }

  @Override
  public synchronized void close() {
    processes.forEach(Installation::kill);
    try {
      List<Path> files = Files.exists(root) ? tree(root) : List.of();
      for (int i = files.size() - 1; i >= 0; i--) {
        Files.delete(files.get(i));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
