// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gridfile.cli.console.Console;
import org.junit.jupiter.api.io.TempDir;

/** Runs the command in this JVM, on files in a temporary directory. */
public abstract class CommandFixture {
  @TempDir Path temp;
  private int names;

  public record Result(int code, String out, String err) {
    /** Returns the output of a run that must have succeeded. */
    public String ok() {
      assertEquals(0, code, err);
      return out;
    }

    /** Returns the first field of each CSV row. */
    public List<String> names() {
      return ok().lines().skip(1).map(line -> line.split(",", -1)[0]).toList();
    }

    public void fails(int expected, String... mentions) {
      assertEquals(expected, code, err);
      assertEquals("", out);
      assertFalse(err.contains("\tat "), err);
      says(mentions);
    }

    public Result says(String... mentions) {
      for (String mention : mentions) {
        assertTrue(err.contains(mention), () -> "no \"" + mention + "\" in: " + err);
      }
      return this;
    }
  }

  public static Result run(Object... args) {
    return pipe(InputStream.nullInputStream(), false, args);
  }

  public static Result pipe(InputStream in, boolean terminal, Object... args) {
    return runWith(Map.of(), in, terminal, args);
  }

  /** Flattens arrays among the arguments. */
  public static Result runWith(
      Map<String, String> environment, InputStream in, boolean terminal, Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String[] words =
        Arrays.stream(args)
            .flatMap(
                arg ->
                    arg instanceof String[] several
                        ? Arrays.stream(several)
                        : Stream.of(arg.toString()))
            .toArray(String[]::new);
    int code = Main.run(new Console(in, out, err, terminal, terminal, environment), words);
    return new Result(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  public static InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }

  public Path newPath() {
    return temp.resolve("path" + names++);
  }

  public Path file(String text) throws IOException {
    return file(text.getBytes(UTF_8));
  }

  public Path file(byte[] bytes) throws IOException {
    return Files.write(newPath(), bytes);
  }

  public Path index(String text, String... options) {
    Path index = newPath();
    pipe(stream(text), false, "index", "-", index, options).ok();
    return index;
  }

  public Result tryIndex(String text, String... options) {
    return pipe(stream(text), false, "index", "-", newPath(), options);
  }

  /** Returns the content of each file of an index. */
  static Map<String, String> snapshot(Path directory) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> list = Files.list(directory)) {
      for (Path file : list.toList()) {
        files.put(
            file.getFileName().toString(), HexFormat.of().formatHex(Files.readAllBytes(file)));
      }
    }
    return files;
  }

  /** Returns a CSV of the points (i, j), for i and j from 0 to below a side. */
  public static String lattice(String header, int side) {
    StringBuilder csv = new StringBuilder(header + "\n");
    for (int i = 0; i < side * side; i++) {
      csv.append(i / side).append(',').append(i % side).append('\n');
    }
    return csv.toString();
  }

  /** Returns each row's "lat lon", in the index of a text. */
  public List<String> points(String text, String... options) {
    return points(index(text, options));
  }

  public static List<String> points(Path index) {
    return Pattern.compile("\"Point\",\"coordinates\":\\[([^,]+),([^,\\]]+)[^\\]]*]},\"properties")
        .matcher(run("query", index, "--format=geojson").ok())
        .results()
        .map(found -> found.group(2) + " " + found.group(1))
        .toList();
  }

  /** Returns a stream of a start, and then of a piece without end. */
  public static InputStream endless(String start, String piece) {
    byte[] bytes = piece.getBytes(UTF_8);
    InputStream pieces =
        new InputStream() {
          private long at;

          @Override
          public int read() {
            return bytes[(int) (at++ % bytes.length)];
          }

          @Override
          public int read(byte[] target, int offset, int length) {
            for (int i = 0; i < length; i++) {
              target[offset + i] = (byte) read();
            }
            return length;
          }
        };
    return new SequenceInputStream(stream(start), pieces);
  }
}
