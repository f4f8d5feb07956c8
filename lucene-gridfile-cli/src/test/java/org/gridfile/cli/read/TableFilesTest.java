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
import java.util.regex.Pattern;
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
  void strayQuotesThatPairUpAreNotOneCell() {
    String text = "id\tplace\tlat\tlon\n1\t\"Weir\t1\t2\n2\tFord\t3\t4\n3\tPipe 6\"\t5\t6\n";
    tryIndex(text, "--skip-bad-rows").fails(1, "line 2", "--no-quotes", "--lenient");
    assertEquals(List.of("1 2", "3 4", "5 6"), points(text, "--no-quotes"));
    assertEquals(List.of("5 6"), points(text, "--lenient"));
    assertEquals(
        List.of("5 6"), points("id,address,lat,lon\n1,\"Weir Rd, Unit 3, Leeds\nWest, UK\",5,6\n"));
  }

  @Test
  void strayDelimiterIsABadRowThoughItPushesOutOnlyAnEmptyCell() {
    String header = "name,rooms,lat,lon,note\n";
    String shifted = "Inn, old,7,3,4,\n";
    String good = "Barn,2,1,2,x\n";
    tryIndex(header + good + shifted).fails(1, "line 3", "expected 5 fields but found 6");
    tryIndex(header + shifted + shifted + good).fails(1, "line 2");
    assertEquals(List.of("1 2"), points(header + shifted + good, "--skip-bad-rows"));
  }

  @Test
  void spareDelimitersMustEndEveryRow() {
    assertEquals(List.of("1 2", "3 4"), points("name,lat,lon\na,1,2,\nb,3,4,\n"));
    assertEquals(List.of("1 2", "3 4"), points("name,lat,lon,,\na,1,2\nb,3,4\n"));
    String ragged = "name,lat,lon\na,1,2,,\nb,3,4\n";
    tryIndex(ragged).fails(1, "--lenient");
    assertEquals(List.of("1 2", "3 4"), points(ragged, "--lenient"));
  }

  @Test
  void commentThatNamesTheCoordinatesIsNotTheHeader() {
    String rows = "a,2,1\n";
    assertEquals(List.of("1 2"), points("# order, lat, lon\nname,lon,lat\n" + rows));
    assertEquals(List.of("1 2"), points("Given as, lat, lon\n\nname,lon,lat\n" + rows));
    assertEquals(
        List.of("1 2"), points("name,lon,lat\n# order, lat, lon\n" + rows, "--skip-bad-rows"));
    assertEquals(List.of("1 2"), points("#name,lon,lat\n" + rows));
    tryIndex("# order, lat, lon\nname,L,B\n" + rows, "--skip-bad-rows").fails(1, "--lat-column");
  }

  @Test
  void laterHeaderInAnotherOrderIsNotSkipped() {
    tryIndex("lat,lon\n1,2\nlon,lat\n4,3\n", "--skip-bad-rows").fails(1, "line 3", "--append");
    assertEquals(List.of("1 2", "3 4"), points("lat,lon\n1,2\nlat,lon\n3,4\n", "--skip-bad-rows"));
  }

  @Test
  void rowOfTotalsIsNoPoint() {
    String rows = "name,lat,lon\na,1.5,2\nb,3,4\n";
    tryIndex(rows + "Total,4.5,6\n").fails(1, "line 4", "total");
    assertEquals(4, points(rows + "c,4.5,6\nTotal,5,6\n").size());
  }

  @Test
  void longitudesUpTo360NeedTheirOption() {
    String text = "lat,lon\n1,180\n2,200.25\n3,360\n";
    tryIndex(text).fails(1, "line 3", "--lon-360");
    assertEquals(List.of("1 180", "2 -159.75", "3 0"), points(text, "--lon-360"));
  }

  static Stream<String> unknownLayouts() {
    return Stream.of(
        "7\tAsh\t\"Ashe,Esche,Fresno,Frassino,Es,Ask\t1.5\t2.5\n8\tElm\tUlme,Orme,Olmo,Iep,Alm,Jilm\t3.5\t4.5\n",
        "Ash;12;1,5;2,5\nElm;14;3,5;4,5\n",
        "Ash,POINT (2.5 1.5)\nElm,POINT (4.5 3.5)\n",
        "Bäume\nName;Geogr. Breite;Geogr. Länge\nAsh;1,5;2,5\nElm;3,5;4,5\n",
        "name,where\nAsh,POINT (2.5 1.5)\nElm,POINT (4.5 3.5)\n",
        "X,Y,name\n2.5,1.5,Ash\n4.5,3.5,Elm\n",
        "[{\"b\":1.5,\"l\":2.5},{\"b\":3.5,\"l\":4.5}]");
  }

  @ParameterizedTest
  @MethodSource("unknownLayouts")
  void firstMessageEndsInOptionsThatWork(String text) {
    Result refused = tryIndex(text);
    refused.fails(1, "no latitude column");
    String[] advice =
        Pattern.compile("--(?!planar)[a-z-]+(=('[^']*'|\\S+))?")
            .matcher(refused.err())
            .results()
            .map(found -> found.group().replace("'", ""))
            .toArray(String[]::new);
    assertEquals(List.of("1.5 2.5", "3.5 4.5"), points(text, advice), refused.err());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <?xml version="1.0"?> <!-- a walk --> <gpx><wpt lat="1" lon="2"/></gpx> | GPX
          <kml xmlns="x"></kml>                                                   | KML
          <!DOCTYPE html><p>Not found                                             | HTML
          <?xml version="1.0"?><rows/>                                            | XML
          {"type": "Topology", "arcs": []}                                        | TopoJSON
          BZh91AY&SY                                                              | bzip2
          """)
  void namesAFormatThatItDoesNotRead(String text, String format) throws IOException {
    tryIndex(text).fails(1, format, "does not read");
    run("index", file(gzip(text)), newPath()).fails(1, format);
  }

  @Test
  void refusesAnEndlessRecord() {
    pipe(endless("lat,lon\n1,2\n\"", "x"), false, "index", "-", newPath())
        .fails(1, "line 3", "limit");
    pipe(endless("lat,lon\n1,2\n", "a,"), false, "index", "-", newPath())
        .fails(1, "line 3", "limit of 500000");
    pipe(endless("", "a,"), false, "index", "-", newPath()).fails(1, "line 1", "limit");
  }
}
