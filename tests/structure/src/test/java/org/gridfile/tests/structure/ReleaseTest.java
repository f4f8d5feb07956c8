// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.structure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Fails the build if a signature, a flag or a plugin class of a release is gone. Each plugin's
 * {@code ReleasedNamesTest} does the same for the names that only its host can list.
 */
class ReleaseTest {
  @ParameterizedTest
  @ValueSource(strings = {"1.0.0", "1.1.0", "1.2.0"})
  void everyPromiseOfAReleaseIsKept(String release) throws IOException {
    Set<String> today = Promises.ofProduct();
    // A release checks this file in beside the older listings, which are never edited.
    Files.write(Path.of("target", "promises.txt"), today);

    List<String> released = listing(release + ".txt");
    assertTrue(released.contains("gridfile convert --to bkd"), "the listing was read");
    assertEquals("", String.join("\n", broken(released, today)), "these promises are broken");
  }

  @Test
  void aChangedClassIsCaught() {
    assertEquals(
        List.of(
            "may be extended by implementing [kept()]",
            "public static int narrowed(long)",
            "public static void removed()"),
        broken(unnamed(Before.class), unnamed(After.class)));
  }

  @Test
  void aRenamedFlagIsCaught() {
    assertEquals(
        List.of("tool --old"),
        broken(Promises.of(tool("--kept", "--old")), Promises.of(tool("--kept", "--new"))));
  }

  /** A released type. */
  public interface Before {
    void kept();

    static int narrowed(long value) {
      return Long.signum(value);
    }

    static void removed() {}
  }

  /** The same type after three breaks and one harmless addition. */
  public interface After {
    void kept();

    void demanded();

    default void offered() {}

    static int narrowed(int value) {
      return Integer.signum(value);
    }
  }

  private static List<String> broken(Collection<String> released, Collection<String> today) {
    return released.stream().filter(promise -> !today.contains(promise)).toList();
  }

  private static List<String> unnamed(Class<?> type) {
    return Promises.of(type).stream().map(fact -> fact.split(": ", 2)[1]).toList();
  }

  private static CommandSpec tool(String... flags) {
    return CommandSpec.create().name("tool").addOption(OptionSpec.builder(flags).build());
  }

  private static List<String> listing(String name) throws IOException {
    try (InputStream in = ReleaseTest.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), UTF_8).lines().toList();
    }
  }
}
