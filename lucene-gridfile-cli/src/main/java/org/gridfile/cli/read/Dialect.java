// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.read;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** How the lines of a table split into fields. */
record Dialect(char delimiter, boolean quotes) {
  /** Returns the dialects that the options allow, the likeliest first. */
  static List<Dialect> allowedBy(InputOptions options) {
    return options
        .delimiters()
        .chars()
        .mapToObj(c -> new Dialect((char) c, !options.noQuotes))
        .toList();
  }

  Dialect withoutQuotes() {
    return new Dialect(delimiter, false);
  }

  CSVFormat format() {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(delimiter)
        .setQuote(quotes ? Character.valueOf('"') : null)
        .setIgnoreSurroundingSpaces(true)
        .get();
  }

  /** Returns the record at a position, which is empty if it does not parse. */
  List<String> recordAt(String text, int position) throws IOException {
    List<List<String>> found = records(text, position, 1, record -> true);
    return found.isEmpty() ? List.of() : found.get(0);
  }

  /** Returns the first rows from a position that are not blank, as far as they parse. */
  List<List<String>> sample(String text, int position) throws IOException {
    return records(text, position, Sample.MAX_ROWS, row -> !row.stream().allMatch(String::isBlank));
  }

  /** Returns the last record from a position on, in a text that may stop within a quoted field. */
  List<String> lastRecord(String text, int position) throws IOException {
    List<List<String>> plain = records(text, position, Integer.MAX_VALUE, record -> true);
    List<List<String>> closed = records(text + '"', position, Integer.MAX_VALUE, record -> true);
    List<List<String>> found = closed.size() > plain.size() ? closed : plain;
    return found.isEmpty() ? List.of() : found.get(found.size() - 1);
  }

  private List<List<String>> records(
      String text, int position, int most, Predicate<List<String>> wanted) throws IOException {
    StringReader reader = new StringReader(text);
    long unused = reader.skip(position);
    List<List<String>> found = new ArrayList<>();
    try (CSVParser parser = format().parse(reader)) {
      for (Iterator<CSVRecord> records = parser.iterator();
          found.size() < most && records.hasNext(); ) {
        List<String> record = records.next().toList();
        if (wanted.test(record)) {
          found.add(record);
        }
      }
    } catch (UncheckedIOException brokenQuoting) {
      // Ignored here. If this dialect is chosen, reading the file reports the error and its line.
    }
    return found;
  }

  /** Returns the rows that a record would be if the quotes round one of its fields were text. */
  List<List<String>> unquoted(List<String> record, int field) {
    List<List<String>> rows = new ArrayList<>();
    for (String line : record.get(field).split("\r\n|[\r\n]", -1)) {
      rows.add(new ArrayList<>(List.of(line.split(Pattern.quote(String.valueOf(delimiter)), -1))));
    }
    rows.get(0).addAll(0, record.subList(0, field));
    rows.get(rows.size() - 1).addAll(record.subList(field + 1, record.size()));
    return rows;
  }
}
