// SPDX-License-Identifier: Apache-2.0
package org.gridfile.examples;

import static org.apache.lucene.geo.GeoEncodingUtils.encodeLatitude;
import static org.apache.lucene.geo.GeoEncodingUtils.encodeLongitude;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LongField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.gridfile.core.DynamicTwinGridFile;
import org.gridfile.core.GridFile;
import org.gridfile.core.GridFileConfig;
import org.junit.jupiter.api.Test;

/** Lucene holds what vehicles are, and a grid file where they are: a move reindexes nothing. */
class MovingVehiclesTest {
  /** The vehicles' last known positions. */
  private static final class Fleet {
    private record Position(int x, int y) {}

    private final GridFile grid = new DynamicTwinGridFile(GridFileConfig.DEFAULT);
    private final Map<Long, Position> positions = new HashMap<>();

    void report(long id, double lat, double lon) {
      Position now = new Position(encodeLongitude(lon), encodeLatitude(lat));
      Position before = positions.put(id, now);
      if (before == null) {
        grid.insert(now.x(), now.y(), id);
      } else {
        grid.move(before.x(), before.y(), id, now.x(), now.y());
      }
    }

    /** Returns a query for the vehicles that are in a box now. */
    Query within(double minLat, double maxLat, double minLon, double maxLon) {
      LongStream.Builder ids = LongStream.builder();
      grid.range(
          encodeLongitude(minLon),
          encodeLongitude(maxLon),
          encodeLatitude(minLat),
          encodeLatitude(maxLat),
          (x, y, id) -> ids.add(id));
      return LongField.newSetQuery("id", ids.build().toArray());
    }
  }

  @Test
  void searchFollowsTheVehiclesWhileTheIndexStaysAsItIs() throws IOException {
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      addVehicle(writer, 1, "taxi");
      addVehicle(writer, 2, "taxi");
      addVehicle(writer, 3, "van");
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        Fleet fleet = new Fleet();
        assertEquals(Set.of(), taxisInZurich(searcher, fleet));

        fleet.report(1, 47.37, 8.54);
        fleet.report(2, 46.95, 7.45);
        fleet.report(3, 47.38, 8.53);
        assertEquals(Set.of(1L), taxisInZurich(searcher, fleet));

        fleet.report(1, 47.56, 7.59);
        fleet.report(2, 47.40, 8.55);
        assertEquals(Set.of(2L), taxisInZurich(searcher, fleet));
      }
    }
  }

  private static void addVehicle(IndexWriter writer, long id, String kind) throws IOException {
    writer.addDocument(
        List.of(
            new LongField("id", id, Field.Store.YES),
            new StringField("kind", kind, Field.Store.NO)));
  }

  private static Set<Long> taxisInZurich(IndexSearcher searcher, Fleet fleet) throws IOException {
    Query query =
        new BooleanQuery.Builder()
            .add(new TermQuery(new Term("kind", "taxi")), Occur.MUST)
            .add(fleet.within(47.32, 47.43, 8.45, 8.62), Occur.FILTER)
            .build();
    Set<Long> ids = new HashSet<>();
    for (ScoreDoc hit : searcher.search(query, 10).scoreDocs) {
      ids.add(searcher.storedFields().document(hit.doc).getField("id").numericValue().longValue());
    }
    return ids;
  }
}
