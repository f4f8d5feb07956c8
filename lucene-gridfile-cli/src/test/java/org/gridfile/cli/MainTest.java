// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.lucene.util.Version;
import org.gridfile.cli.console.Console;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest extends CommandFixture {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "demo", "index", "query", "tiles", "join", "stats", "compare", "draw", "convert", "check",
        "replay"
      })
  void helpHasExamples(String command) {
    String help = run(command, "--help").ok();
    assertTrue(help.contains("Examples:") && help.contains("  gridfile " + command), help);
  }

  @Test
  void versionNamesLucene() {
    assertTrue(
        run("--version").ok().matches("gridfile \\d.* \\(Lucene " + Version.LATEST + "\\)\\s+"));
  }

  @Test
  void mistakesGetAMessageAndACode() throws IOException {
    run().fails(2, "Usage");
    run("querry").fails(2, "query");
    run("index", "one").fails(2, "DIR");
    run("index", newPath(), newPath()).fails(1, "no such file");
    run("index", temp, newPath()).fails(1, "is a directory");
    run("index", file("lat,lon\n1,2"), file("")).fails(1, "in the way");
    tryIndex("lat,lon\n1,2", "--bucket-capacity=1").fails(2, "2..4096");
    Path missing = newPath();
    run("query", missing).fails(1, "no such directory");
    assertFalse(Files.exists(missing));
    run("stats", temp).fails(1, "no Lucene index");
  }

  @Test
  void closedPipeIsSilentAndFullDiskIsNot() {
    Path index = index("lat,lon\n1,2\n");
    assertEquals(new Result(141, "", ""), queryInto("Broken pipe", index));
    queryInto("No space left on device", index).fails(1, "No space left");
  }

  private static Result queryInto(String error, Path index) {
    OutputStream failing =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException(error);
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code =
        Main.run(
            new Console(InputStream.nullInputStream(), failing, err, false, false, Map.of()),
            "query",
            index.toString());
    return new Result(code, "", err.toString(UTF_8));
  }
}
