// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.applications;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A node on loopback, which the script {@code tests/rest/serve} runs. */
final class Server implements AutoCloseable {
  private final Process script;

  /**
   * @param data keeps the indices; null for a temporary directory
   */
  Server(String host, String javaOptions, Path data, List<String> settings) throws IOException {
    List<String> command = new ArrayList<>(List.of(System.getProperty("serve"), host));
    command.addAll(settings);
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().put("NODE_OPTS", javaOptions);
    builder.environment().put("DATA", data == null ? "" : data.toString());
    script = builder.start();
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
  }

  /** Waits until the node has started. */
  URI address() throws IOException {
    String line = script.inputReader(StandardCharsets.UTF_8).readLine();
    if (line == null) {
      throw new IOException("the node did not start");
    }
    return URI.create(line);
  }

  @Override
  public void close() {
    // While the script still builds, its children would outlive it.
    List<ProcessHandle> children = script.descendants().toList();
    script.toHandle().destroy();
    script.onExit().join();
    children.forEach(ProcessHandle::destroy);
  }
}
