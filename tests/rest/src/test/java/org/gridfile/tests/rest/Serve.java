// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Runs one node until this process is ended. The script {@code tests/rest/serve} starts it. */
public final class Serve {
  private Serve() {}

  /** Takes the host's name, the node's JVM flags, and any settings as NAME=VALUE. */
  public static void main(String[] args) throws IOException, InterruptedException {
    try (Installation installation =
        new Installation(Host.valueOf(args[0].toUpperCase(Locale.ROOT)))) {
      for (String setting : List.of(args).subList(2, args.length)) {
        String[] parts = setting.split("=", 2);
        if (parts.length < 2) {
          throw new IllegalArgumentException("the setting '" + setting + "' is not NAME=VALUE");
        }
        installation.settings.put(parts[0], parts[1]);
      }
      String data = installation.settings.get("path.data");
      if (data != null) {
        installation.handOver(Files.createDirectories(Path.of(data)));
      }
      Node node = installation.startAlone(args[1]);
      System.err.println("The node's logs are in " + node.directory.resolve("logs"));
      System.out.println(node.url());

      ProcessHandle.current().children().forEach(server -> server.onExit().join());
      // On a signal, the installation's hook has ended the node and is deleting its output.
      synchronized (installation) {
        if (Files.exists(node.directory)) {
          throw new IllegalStateException("the node ended; " + node.logTail());
        }
      }
    }
  }
}
