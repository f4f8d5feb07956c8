// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.modules;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field.Store;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.facet.FacetsConfig;
import org.apache.lucene.facet.sortedset.SortedSetDocValuesFacetField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.BytesRef;

/**
 * An index with a field for each of Lucene's modules, in three segments with deletions. It holds
 * blocks of three shops and their owner, and all have a place or two.
 */
final class Shops implements Closeable {
  static final String PLACE = "place";
  static final FacetsConfig FACETS = new FacetsConfig();

  private static final List<String> TRADES = List.of("bakery", "butcher", "florist");
  private static final int BLOCKS = 600;

  private final DirectoryReader reader;

  Shops(Codec codec) throws IOException {
    Random random = new Random(1);
    IndexWriterConfig config =
        new IndexWriterConfig().setCodec(codec).setMergePolicy(NoMergePolicy.INSTANCE);
    try (IndexWriter writer = new IndexWriter(new ByteBuffersDirectory(), config)) {
      for (int block = 0; block < BLOCKS; block++) {
        List<Document> documents = new ArrayList<>();
        for (String role : List.of("shop", "shop", "shop", "owner")) {
          // Only the last segment has documents with several points.
          Document document = document(random, 3 * block >= 2 * BLOCKS);
          addSearchAids(document, random);
          document.add(new StringField("role", role, Store.NO));
          document.add(new StringField("block", Integer.toString(block), Store.NO));
          documents.add(FACETS.build(document));
        }
        writer.addDocuments(documents);
        if ((block + 1) % (BLOCKS / 3) == 0) {
          writer.flush();
        }
      }
      for (int block = BLOCKS / 3; block < BLOCKS; block += 17) {
        writer.deleteDocuments(new Term("block", Integer.toString(block)));
      }
      reader = DirectoryReader.open(writer);
    }
  }

  /** Returns a text and its places. */
  static Document document(Random random, boolean severalPlaces) {
    Document document = new Document();
    for (int n = severalPlaces ? random.nextInt(3) : 1; n > 0; n--) {
      double lat = random.nextDouble(40, 50);
      double lon = random.nextDouble(0, 10);
      document.add(new LatLonPoint(PLACE, lat, lon));
      document.add(new LatLonDocValuesField(PLACE, lat, lon));
    }
    String trade = TRADES.get(random.nextInt(TRADES.size()));
    document.add(new TextField("text", "the old " + trade, Store.YES));
    return document;
  }

  private static void addSearchAids(Document document, Random random) {
    document.add(new SortedDocValuesField("chain", new BytesRef("c" + random.nextInt(500))));
    document.add(new SortedSetDocValuesFacetField("trade", document.get("text").split(" ", -1)[2]));
    document.add(new SortedSetDocValuesFacetField("stars", "s" + random.nextInt(5)));
    document.add(
        new KnnFloatVectorField("taste", new float[] {random.nextFloat(), random.nextFloat()}));
  }

  IndexSearcher searcher() {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    return searcher;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
