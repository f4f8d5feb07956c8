// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.IndexWriter;

/** Runs a main class in a new JVM. */
final class Jvm {
  /** How a JVM ended, and what it printed on both streams. */
  record Result(int exitCode, String output) {}

  private Jvm() {}

  static String testClassPath() {
    return System.getProperty("java.class.path");
  }

  /** Returns a class path of lucene-core alone. */
  static String stockLucene() throws URISyntaxException {
    return Path.of(IndexWriter.class.getProtectionDomain().getCodeSource().getLocation().toURI())
        .toString();
  }

  static Process start(String classPath, String heap, Class<?> main, Object... arguments)
      throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command = new ArrayList<>(List.of(java, "-Xmx" + heap, "-XX:+UseSerialGC"));
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-cp", classPath, main.getName()));
    for (Object argument : arguments) {
      command.add(argument.toString());
    }
    return new ProcessBuilder(command).redirectErrorStream(true).start();
  }

  static Result run(String classPath, String heap, Class<?> main, Object... arguments)
      throws IOException, InterruptedException {
    Process process = start(classPath, heap, main, arguments);
    try {
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return new Result(process.waitFor(), output);
    } finally {
      process.destroyForcibly();
    }
  }
}
