// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The README's Java is a three-line fragment and then a whole program. */
class ReadmeTest {
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  @TempDir private Path folder;

  private static List<String> javaBlocks() throws IOException {
    List<String> blocks =
        Pattern.compile("```java\\R(.*?)```", Pattern.DOTALL)
            .matcher(Files.readString(Path.of("../../README.md")))
            .results()
            .map(block -> block.group(1))
            .toList();
    assertEquals(2, blocks.size(), "each block needs a test");
    return blocks;
  }

  @Test
  void theFragmentCompilesWithTheProgramsImports() throws IOException {
    List<String> blocks = javaBlocks();
    String imports =
        blocks
            .get(1)
            .lines()
            .filter(line -> line.startsWith("import "))
            .collect(Collectors.joining());
    compile(
        imports
            + "class Example { void run(Document doc, IndexSearcher searcher) throws Exception {"
            + blocks.get(0)
            + "}}");
  }

  @Test
  void theProgramFindsItsPoint() throws IOException, InterruptedException {
    compile(javaBlocks().get(1));
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Process process =
        new ProcessBuilder(
                java.toString(), "-cp", folder + File.pathSeparator + CLASS_PATH, "Example")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor());
    assertEquals("1", output.strip());
  }

  private void compile(String source) throws IOException {
    Path file = Files.writeString(folder.resolve("Example.java"), source);
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, errors, "-proc:none", "-cp", CLASS_PATH, file.toString());
    assertEquals(0, status, errors.toString(StandardCharsets.UTF_8));
  }
}
