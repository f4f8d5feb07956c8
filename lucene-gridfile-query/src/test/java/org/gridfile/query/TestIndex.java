// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.XYDocValuesField;
import org.apache.lucene.document.XYPointField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;
import org.gridfile.codec.GridFileCodec;
import org.gridfile.codec.GridFileStats;
import org.junit.jupiter.api.function.Executable;

/**
 * An index in memory, beside the points that went into it. A point is two doubles. Document {@code
 * i} has doc ID {@code i}, and the term {@link #multipleOf} for each of a few divisors of it.
 */
public final class TestIndex implements AutoCloseable {
  public static final String FIELD = "point";
  static final int[] DIVISORS = {2, 7, 100, 1999};

  /** What is awkward about an index. */
  public enum Layout {
    ONE_GRID(1, false),
    GRIDS_WITH_DELETIONS(3, false),
    SEVERAL_POINTS_A_DOC(2, true),
    GRIDS_AND_TREES(4, false),
    TREES_WITH_SEVERAL_POINTS(2, true);

    private final int segments;
    private final boolean multiValued;

    Layout(int segments, boolean multiValued) {
      this.segments = segments;
      this.multiValued = multiValued;
    }

    private boolean isGrid(int segment) {
      return this != TREES_WITH_SEVERAL_POINTS && (this != GRIDS_AND_TREES || segment % 2 == 0);
    }

    /** Returns a generator that differs between layouts. */
    public Random random() {
      return Seeds.random(name().hashCode());
    }
  }

  /** Adds a document's points to it. */
  @FunctionalInterface
  public interface Indexer {
    void add(Document document, double[][] points);
  }

  public static final Indexer LAT_LON =
      (document, points) -> {
        for (double[] p : points) {
          document.add(new LatLonPoint(FIELD, p[0], p[1]));
          document.add(new LatLonDocValuesField(FIELD, p[0], p[1]));
        }
      };

  public static final Indexer XY =
      (document, points) -> {
        for (double[] p : points) {
          document.add(new XYPointField(FIELD, (float) p[0], (float) p[1]));
          document.add(new XYDocValuesField(FIELD, (float) p[0], (float) p[1]));
        }
      };

  private final Directory directory = new ByteBuffersDirectory();
  private final List<double[][]> docs;
  private final boolean hasDeletions;
  public final DirectoryReader reader;
  public final IndexSearcher searcher;

  TestIndex(Layout layout, Indexer indexer, List<double[][]> docs) throws IOException {
    this.docs = docs;
    hasDeletions = layout != Layout.ONE_GRID;
    int grids = 0;
    for (int segment = 0; segment < layout.segments; segment++) {
      IndexWriterConfig config = new IndexWriterConfig().setMergePolicy(NoMergePolicy.INSTANCE);
      if (layout.isGrid(segment)) {
        config.setCodec(GridFileCodec.builder().bucketCapacity(segment == 1 ? 200 : 24).build());
        grids++;
      }
      try (IndexWriter writer = new IndexWriter(directory, config.setRAMBufferSizeMB(256))) {
        int end = docs.size() * (segment + 1) / layout.segments;
        for (int id = docs.size() * segment / layout.segments; id < end; id++) {
          writer.addDocument(document(id, indexer));
        }
        writer.deleteDocuments(new Term("tag", "deleted"));
      }
    }
    reader = DirectoryReader.open(directory);
    searcher = uncached(reader);
    if (grids > 0) {
      assertEquals(grids, GridFileStats.of(reader, FIELD).segments());
    }
  }

  /** Makes an index of documents with points from a supplier. */
  public static TestIndex of(Layout layout, Indexer indexer, int size, Supplier<double[]> points)
      throws IOException {
    Random random = layout.random();
    List<double[][]> docs = new ArrayList<>();
    while (docs.size() < size) {
      int count = layout.multiValued ? random.nextInt(4) : 1;
      docs.add(Stream.generate(points).limit(count).toArray(double[][]::new));
    }
    return new TestIndex(layout, indexer, docs);
  }

  public static IndexSearcher uncached(IndexReader reader) {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    return searcher;
  }

  private Document document(int id, Indexer indexer) {
    Document document = new Document();
    indexer.add(document, docs.get(id));
    for (int divisor : DIVISORS) {
      if (id % divisor == 0) {
        document.add(new StringField("tag", Integer.toString(divisor), Field.Store.NO));
      }
    }
    if (isDeleted(id)) {
      document.add(new StringField("tag", "deleted", Field.Store.NO));
    }
    return document;
  }

  private boolean isDeleted(int doc) {
    return hasDeletions && doc % 11 == 3;
  }

  /** Matches every document. */
  @SuppressWarnings("deprecation") // Lucene 9 has no shared instance
  public static Query everything() {
    return new MatchAllDocsQuery();
  }

  /** Matches the doc IDs that are multiples of 2, 7, 100 or 1999. */
  public static Query multipleOf(int divisor) {
    return new TermQuery(new Term("tag", Integer.toString(divisor)));
  }

  /** Returns the points of a document, or none if it is deleted. */
  public double[][] points(int doc) {
    return isDeleted(doc) ? new double[0][] : docs.get(doc);
  }

  /** Returns one of the indexed points. */
  public double[] somePoint(Random random) {
    double[][] points = docs.get(random.nextInt(docs.size()));
    return points.length > 0 ? points[0] : somePoint(random);
  }

  /** Returns the live documents that have points. */
  public IntStream docs() {
    return IntStream.range(0, docs.size()).filter(doc -> points(doc).length > 0);
  }

  /** Returns the live documents with a point that passes a test. */
  public int[] withAny(Predicate<double[]> test) {
    return docs().filter(doc -> Arrays.stream(points(doc)).anyMatch(test)).toArray();
  }

  /** Returns the live documents that have points, all of which pass a test. */
  public int[] withAll(Predicate<double[]> test) {
    return docs().filter(doc -> Arrays.stream(points(doc)).allMatch(test)).toArray();
  }

  /** Returns a query's hits. */
  public int[] hits(Query query) throws IOException {
    return Searches.collect(searcher, query);
  }

  /** Checks each query by collecting, by counting and by asking for the first few. */
  public void assertHits(int[] expected, Query... queries) throws IOException {
    for (Query query : queries) {
      assertArrayEquals(expected, hits(query), query::toString);
      assertEquals(expected.length, searcher.count(query), query::toString);
      assertArrayEquals(
          Arrays.copyOf(expected, Math.min(5, expected.length)),
          Searches.docs(searcher.search(query, 5)),
          query::toString);
    }
  }

  /** Checks that a call is refused with a message that has some text in it. */
  public static void assertRefused(String text, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.contains(text), message);
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(reader, directory);
  }
}
