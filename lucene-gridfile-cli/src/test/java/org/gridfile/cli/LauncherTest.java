// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir Path root;

  /** The JVM checks its options, prints its version and stops, so the jar needs no classes. */
  @ParameterizedTest
  @ValueSource(strings = {"-Xmx64m", "-Xmx24m -XX:+UseG1GC"})
  void usersOptionsWinOverTheDefaults(String options) throws IOException, InterruptedException {
    Path script = Files.copy(Path.of("..", "gridfile"), root.resolve("gridfile"));
    Path module = root.resolve("lucene-gridfile-cli");
    Files.createDirectories(module.resolve("src/main"));
    Path target = Files.createDirectories(module.resolve("target/lucene9"));
    Files.createFile(root.resolve("pom.xml"));
    Files.createFile(module.resolve("pom.xml"));
    Manifest manifest =
        new Manifest(
            new ByteArrayInputStream("Manifest-Version: 1.0\nMain-Class: None\n".getBytes(UTF_8)));
    new JarOutputStream(Files.newOutputStream(target.resolve("gridfile.jar")), manifest).close();
    Files.createFile(target.resolve("built"));
    ProcessBuilder launch = new ProcessBuilder("bash", script.toString()).redirectErrorStream(true);
    launch
        .environment()
        .putAll(
            Map.of(
                "JAVA_HOME",
                System.getProperty("java.home"),
                "JAVA_OPTS",
                options + " -version",
                "GRIDFILE_LUCENE",
                "9"));
    Process process = launch.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, process.waitFor(), output);
  }
}
