// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.util.Random;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.gridfile.codec.GridFileCodec;
import org.gridfile.query.GridLatLonPoint;
import org.gridfile.query.internal.match.Rewriter;
import org.junit.jupiter.api.Test;

class SmallViewTest {
  private static final Query SMALL = GridLatLonPoint.newBoxQuery("at", 10, 11, 20, 21);
  private static final Query TERM = new TermQuery(new Term("kind", "shop"));

  @Test
  void treeIsSmallOnlyUnderASmallFilterThatIsRequired() throws IOException {
    check(new IndexWriterConfig(), true);
  }

  @Test
  void gridIsAlwaysCountedFromItsPoints() throws IOException {
    check(new IndexWriterConfig().setCodec(new GridFileCodec()), false);
  }

  private static void check(IndexWriterConfig config, boolean small) throws IOException {
    try (Directory directory = index(config);
        DirectoryReader reader = DirectoryReader.open(directory)) {
      LeafReader segment = reader.leaves().get(0).reader();
      for (Query query :
          new Query[] {
            SMALL,
            Rewriter.asRoot(SMALL),
            besideTerm(SMALL, Occur.FILTER),
            GridLatLonPoint.newDistanceQuery("at", 10, 180, 50_000)
          }) {
        assertEquals(small, new SmallView(query, "at").isIn(segment), query::toString);
      }
      for (Query query :
          new Query[] {
            TERM,
            besideTerm(SMALL, Occur.SHOULD),
            besideTerm(SMALL, Occur.MUST_NOT),
            GridLatLonPoint.newBoxQuery("at", -40, 40, -90, 90),
            GridLatLonPoint.newBoxQuery("elsewhere", 10, 11, 20, 21)
          }) {
        assertFalse(new SmallView(query, "at").isIn(segment), query::toString);
      }
    }
  }

  private static Query besideTerm(Query query, Occur occur) {
    return new BooleanQuery.Builder().add(TERM, Occur.MUST).add(query, occur).build();
  }

  private static Directory index(IndexWriterConfig config) throws IOException {
    Random random = new Random(1);
    Directory directory = new ByteBuffersDirectory();
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (int doc = 0; doc < 20_000; doc++) {
        Document document = new Document();
        document.add(
            new LatLonPoint("at", random.nextDouble(-80, 80), random.nextDouble(-180, 180)));
        writer.addDocument(document);
      }
    }
    return directory;
  }
}
