// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.read;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipException;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IOSupplier;
import org.gridfile.cli.console.Console;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.data.Json;
import org.gridfile.cli.data.Layout;
import org.gridfile.cli.data.PointType;
import org.gridfile.cli.data.Row;
import org.gridfile.cli.text.TextInput;

/** A user's file of points, in whichever format its content shows, read once as a stream. */
public final class PointFile implements Closeable {
  private final String name;
  private final InputStream in;
  private final InputOptions options;
  private final Console console;
  private final RowSource source;
  private final BadRow.Skipper badRows;

  /** Takes ownership of the stream. {@code name} identifies it in messages. */
  public PointFile(String name, InputStream in, InputOptions options, Console console)
      throws IOException {
    this.name = name;
    this.in = in;
    this.options = options;
    this.console = console;
    badRows = new BadRow.Skipper(options.skipBadRows, this::note);
    try {
      source = reading(name, this::detect);
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  /** Opens a file, or for "-" standard input. */
  public static PointFile open(Path file, InputOptions options, Console console)
      throws IOException {
    String name = file.toString().equals("-") ? "standard input" : file.toString();
    return new PointFile(name, stream(file, console), options, console);
  }

  /** Opens a file, or for "-" standard input, as bytes. */
  public static InputStream stream(Path file, Console console) throws IOException {
    if (file.toString().equals("-")) {
      return console.in();
    }
    if (Files.isDirectory(file)) {
      throw new Failure(file + " is a directory, where a file is expected");
    }
    return Files.newInputStream(file);
  }

  /** Runs a step, and prefixes the file's name to any error about its content. */
  static <T> T reading(String name, IOSupplier<T> step) throws IOException {
    try {
      return step.get();
    } catch (Failure e) {
      throw new Failure(e.exitCode(), name + ": " + e.getMessage());
    } catch (EOFException | ZipException e) {
      throw new Failure(name + ": the gzip data is cut short or damaged");
    }
  }

  private RowSource detect() throws IOException {
    TextInput text = new TextInput(in, options.encoding, this::note);
    if (text.head().isBlank()) {
      throw new Failure("the file is empty");
    }
    if (FeatureReader.isJson(text.head())) {
      List<Json> first = FeatureReader.sample(text);
      boolean trusted = options.degrees || options.type() != PointType.LATLON;
      FeatureReader values = new FeatureReader(text, new Crs(trusted, this::note));
      return first.isEmpty() || first.stream().anyMatch(FeatureReader::isGeoJson)
          ? new GeoJsonSource(values, options)
          : new RecordSource(values, first, options, this::note);
    }
    try {
      return new TableSource(text, options, this::note);
    } catch (Failure notATable) {
      FeatureReader.checkNotBelowALine(text.head());
      throw notATable;
    }
  }

  private void note(String message) {
    console.warn(name + ": " + message);
  }

  public Layout layout() {
    return source.layout();
  }

  /** Passes on every good row, and returns how many there were: at least one. */
  public long forEach(IOConsumer<Row> consumer) throws IOException {
    long rows = 0;
    for (Row row; (row = reading(name, this::nextGoodRow)) != null; ) {
      consumer.accept(row);
      if (++rows % 4096 == 0) {
        console.progress(Console.count(rows, "row") + " read");
      }
    }
    badRows.report();
    if (rows == 0) {
      throw new Failure(name + ": there is no row with a point");
    }
    return rows;
  }

  private Row nextGoodRow() throws IOException {
    try {
      return badRows.skipping(source::next);
    } catch (BadRow e) {
      throw new Failure(e.getMessage() + " (--skip-bad-rows leaves out such rows)");
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
