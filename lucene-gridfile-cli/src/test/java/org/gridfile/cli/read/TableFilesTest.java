// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.gridfile.cli.CommandFixture;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TableFilesTest extends CommandFixture {
  private static final String CLEAN = "name,lat,lon\nZürich,47.37,8.540\nSão Paulo,-23.55,-46.63\n";

  private static Named<byte[]> utf8(String name, String text) {
    return Named.of(name, text.getBytes(UTF_8));
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  static Stream<Named<byte[]>> asPeopleSaveIt() throws IOException {
    return Stream.of(
        Named.of("gzip", gzip(CLEAN)),
        utf8("byte-order mark", "\uFEFF" + CLEAN),
        Named.of("UTF-16 with a mark", ("\uFEFF" + CLEAN).getBytes(UTF_16LE)),
        Named.of("UTF-16 without", CLEAN.getBytes(UTF_16BE)),
        Named.of("Windows-1252", CLEAN.getBytes(Charset.forName("windows-1252"))),
        utf8("CRLF", CLEAN.replace("\n", "\r\n")),
        utf8("CR", CLEAN.replace('\n', '\r')),
        utf8("no last line end", CLEAN.strip()),
        utf8("tabs", CLEAN.replace(',', '\t')),
        utf8("decimal commas", "sep=;\n" + CLEAN.replace(',', ';').replace('.', ',')),
        utf8("quotes and spaces", CLEAN.replaceAll("[^,\n]+", " \"$0\" ")),
        utf8("empty rows", CLEAN.replace("\n", "\n\n,,\n \n")),
        utf8("empty columns", CLEAN.replace("\n", ",,\n")),
        utf8("title", "\"Places\" of 2020; by lat, mostly\n\n" + CLEAN),
        utf8(
            "hemispheres",
            "name,lat,lon\nZürich,47.37° N,8.540°\nSão Paulo,S 23.55,\u221246.63\n"));
  }

  @ParameterizedTest
  @MethodSource("asPeopleSaveIt")
  void givesTheSameRowsAsACleanFile(byte[] saved) throws IOException {
    Path index = newPath();
    run("index", file(saved), index).ok();
    assertEquals(CLEAN, run("query", index).ok());
  }

  @Test
  void findsColumnsInAnyOrderAndCase() {
    Path index = index("name,LNG,Latitude (deg)\na,8,47\nb,47,8\n");
    assertEquals(List.of("a"), run("query", index, "--lat=47").names());
  }

  @Test
  void optionsNameTheColumnsOrSupplyTheHeader() {
    Path named = index("name,B,L\na,47,8\nb,8,47\n", "--lat-column=b", "--lon-column=L");
    assertEquals(List.of("a"), run("query", named, "--lat=47").names());
    Path headless = index("a 47 8\nb 8 47\n", "--columns=name,lat,lon", "--delimiter= ");
    assertEquals(List.of("a"), run("query", headless, "--lat=47").names());
  }

  @Test
  void keepsUnnamedAndRepeatedColumns() {
    Path index = index(",lat,lon,n,n,location\n0,1,2,a,b,c\n");
    assertEquals("lat,lon,n,n_5,location,column_1\n1,2,a,b,c,0\n", run("query", index).ok());
  }

  @Test
  void findsTheEncodingFarIntoTheFile() throws IOException {
    String text = "name,lat,lon\n" + ("x".repeat(999) + ",0,0\n").repeat(1200) + "Zürich,47,8\n";
    Path index = newPath();
    run("index", file(text.getBytes(ISO_8859_1)), index).says("windows-1252", "line 1202").ok();
    assertEquals(List.of("Zürich"), run("query", index, "--lat=47").names());
  }

  @Test
  void asksForAnEncodingThatItCannotTell() throws IOException {
    Path file = file("name,lat,lon\nМосква,55,37\n".getBytes(Charset.forName("windows-1251")));
    Path index = newPath();
    run("index", file, index).fails(1, "line 2", "--encoding");
    run("index", file, index, "--encoding=windows-1251").ok();
    assertEquals(List.of("Москва"), run("query", index).names());
  }

  @Test
  void refusesMixedEncodings() {
    InputStream mixed =
        new SequenceInputStream(
            stream(CLEAN), new ByteArrayInputStream("Genève,46,6\n".getBytes(ISO_8859_1)));
    pipe(mixed, false, "index", "-", newPath()).fails(1, "line 4", "0xE8", "not UTF-8");
  }

  @Test
  void readsEveryMemberOfAGzipStream() throws IOException {
    InputStream members =
        new SequenceInputStream(
            new ByteArrayInputStream(gzip(CLEAN)), new ByteArrayInputStream(gzip("c,1,2\n")));
    pipe(members, false, "index", "-", newPath()).says("3 points").ok();
  }

  @Test
  void refusesAGzipFileThatIsCutShort() throws IOException {
    byte[] whole = gzip(CLEAN);
    run("index", file(Arrays.copyOf(whole, whole.length - 9)), newPath()).fails(1, "cut short");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          b,NaN,1       | latitude "NaN"
          b,1,NaN       | longitude "NaN"
          b,1,Infinity  | "Infinity"
          b,0x10,1      | "0x10"
          b,1d,1        | "1d"
          b,12 E,1      | "12 E"
          b,,1          | latitude is empty
          b,139.7,35    | latitude 139.7 is outside -90..90; are lat and lon swapped?
          b,1,181       | longitude 181 is outside
          b,1           | found 2
          b,47,3,8,5    | found 5
          """)
  void badRowStopsTheRunUnlessSkipped(String row, String problem) {
    String text = "title\nname,lat,lon\n\"two\nlines\",0,0\n\n" + row + "\nc,1,1\n";
    tryIndex(text).fails(1, "line 6", problem, "--skip-bad-rows");
    tryIndex(text, "--skip-bad-rows").says("line 6", "skipped 1 bad row", "2 points").ok();
  }

  @Test
  void namesWhatIsAmbiguousOrMissing() {
    tryIndex("lat,Latitude,lon\n1,2,3\n").fails(1, "\"lat\", \"Latitude\"", "--lat-column");
    tryIndex("x,y\n1,2\n").fails(1, "--planar");
    tryIndex("47.3,8.5\n1,2\n").fails(1, "--columns");
    tryIndex("lat,len\n1,2\n").fails(1, "no longitude column", "\"len\"");
    tryIndex("").fails(1, "empty");
    tryIndex("lat,lon\n").fails(1, "no row");
    tryIndex("PK\3\4").fails(1, "workbook");
    tryIndex("lat,lon\n1,2\0\n").fails(1, "line 2", "binary");
  }

  @Test
  void planarThousandsNeedTheDecimalMark() {
    String text = "x,y\n\"1,234\",5\n";
    tryIndex(text, "--planar").fails(1, "line 2", "\"1,234\"", "--decimal-mark");
    assertEquals(
        List.of("1234"), run("query", index(text, "--planar", "--decimal-mark=point")).names());
    assertEquals(
        List.of("1.234"), run("query", index(text, "--planar", "--decimal-mark=comma")).names());
  }

  @Test
  void strayQuoteNeverSwallowsRows() {
    String text = "name\tlat\tlon\n\"Big Rock\t1\t2\n\"b\"\t3\t4\n";
    tryIndex(text, "--skip-bad-rows").fails(1, "line 2", "--no-quotes");
    tryIndex(text, "--no-quotes").says("2 points").ok();
  }

  @Test
  void refusesAnEndlessRecord() {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return 'x';
          }

          @Override
          public int read(byte[] bytes, int offset, int length) {
            Arrays.fill(bytes, offset, offset + length, (byte) 'x');
            return length;
          }
        };
    pipe(
            new SequenceInputStream(stream("lat,lon\n1,2\n\""), endless),
            false,
            "index",
            "-",
            newPath())
        .fails(1, "line 3", "limit");
  }
}
