// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.search;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.gridfile.cli.CommandFixture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Works on an index of stock Lucene, with several points a document and a soft deletion. */
class OtherProgramsIndexTest extends CommandFixture {
  private static final String ALL = "id,n,lat,lon\na,\"[1,2]\",47.37,8.54\nb,,-90,180\n";
  private Path index;

  @BeforeEach
  void write() throws IOException {
    index = newPath();
    try (Directory directory = FSDirectory.open(index);
        IndexWriter writer =
            new IndexWriter(directory, new IndexWriterConfig().setSoftDeletesField("gone"))) {
      writer.addDocument(
          List.of(
              id("a"),
              new StoredField("n", 1),
              new StoredField("n", 2),
              new LatLonPoint("at", 47.37, 8.54),
              new LongPoint("big", Long.MAX_VALUE - 1, 5)));
      writer.addDocument(List.of(id("b"), new LatLonPoint("at", 1, 1)));
      writer.softUpdateDocument(
          new Term("id", "b"),
          List.of(id("b"), new LatLonPoint("at", -90, 180)),
          new NumericDocValuesField("gone", 1));
      writer.addDocument(
          List.of(id("c"), new LatLonPoint("stops", 1, 1), new LatLonPoint("stops", 2, 2)));
    }
  }

  private static Field id(String id) {
    return new StringField("id", id, Field.Store.YES);
  }

  @Test
  void printsStoredFieldsAndTheIndexedPoint() {
    run("query", index).fails(2, "--field", "\"at\", \"big\", \"stops\"");
    assertEquals(ALL, run("query", index, "--field=at").ok());
  }

  @Test
  void printsThePointThatMatched() {
    assertEquals("id,lat,lon\nc,2,2\n", run("query", index, "--field=stops", "--lat=1.5..").ok());
    assertEquals(
        "id,lat,lon,distance_m\nc,2,2,0.0\n",
        run("query", index, "--field=stops", "--near=2,2", "--nearest=5").ok());
  }

  @Test
  void tilesAndJoinsCountEachLiveDocumentOnce() throws IOException {
    assertEquals(
        "tile,count,lat,lon\n0/0/0,1,1.5,1.5\n",
        run("tiles", index, "--field=stops", "--zoom=0").ok());
    assertEquals(List.of("2/2/1", "2/3/3"), run("tiles", index, "--field=at", "--zoom=2").names());
    Path zones = file("id,lat,lon\nx,47,8\ny,1,1\nz,48,8\n");
    assertEquals(
        """
        id,n,lat,lon,zone.id,zone.lat,zone.lon
        a,"[1,2]",47.37,8.54,x,47,8
        a,"[1,2]",47.37,8.54,z,48,8
        """,
        run("join", index, zones, "--field=at", "--radius=200km").ok());
    assertEquals(
        List.of("c"),
        run("join", index, zones, "--field=stops", "--radius=200km")
            .says("several points")
            .names());
  }

  @Test
  void otherTypesMustBeNamedAndKeepEveryDigit() {
    run("query", index, "--field=big").fails(2, "--type=long or double");
    assertEquals(
        "[\n{\"id\":\"a\",\"n\":[1,2],\"x\":9223372036854775806,\"y\":5}\n]\n",
        run(
                "query",
                index,
                "--field=big",
                "--type=long",
                "--x=9223372036854775806",
                "--format=json")
            .ok());
    assertEquals(
        "0\n",
        run("query", index, "--field=big", "--type=long", "--x=9223372036854775807", "--count")
            .ok());
  }

  @Test
  void convertsToGridsAndBack() throws IOException {
    run("stats", index, "--field=at").says("convert").ok();
    run("draw", index, "--field=at").fails(1, "convert");
    for (Map.Entry<String, String> target :
        List.of(Map.entry("grid", "GridFile"), Map.entry("bkd", Codec.getDefault().getName()))) {
      run("convert", index, "--to", target.getKey()).ok();
      try (Directory directory = FSDirectory.open(index)) {
        assertEquals(
            target.getValue(),
            SegmentInfos.readLatestCommit(directory).info(0).info.getCodec().getName());
      }
      assertEquals(ALL, run("query", index, "--field=at").ok());
      assertEquals("OK: 3 documents in 1 segment\n", run("check", index).ok());
    }
  }

  @Test
  void refusesToAppend() throws IOException {
    run("index", file("lat,lon\n1,2\n"), index, "--append").fails(1, "another program wrote");
  }
}
