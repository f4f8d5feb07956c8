// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.ConcurrentMergeScheduler;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.SearcherManager;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.Bits;
import org.junit.After;
import org.junit.Before;
import org.junit.Test;

/** Threads that index, merge and search at once. */
public class ConcurrencyTest extends LuceneTestCase {
  private static final int THREADS = 3;

  private ExecutorService pool;
  private List<Point> points;

  @Before
  public void start() {
    pool = Executors.newCachedThreadPool();
    points = Shape.CLUSTERED.draw(random(), 6000, Integer.SIZE);
  }

  @After
  public void stop() {
    TestUtil.shutdownExecutorService(pool);
  }

  @Test
  public void searchesMatchBruteForceWhileOthersIndexAndMerge() throws Exception {
    ConcurrentMergeScheduler scheduler =
        new ConcurrentMergeScheduler() {
          /** Lucene gives only large merges threads of their own. */
          @Override
          public Executor getIntraMergeExecutor(MergePolicy.OneMerge merge) {
            return pool;
          }
        };
    scheduler.setMaxMergesAndThreads(6, THREADS);
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(Indexes.spillingCodec())
            .setMaxBufferedDocs(200)
            .setMergePolicy(newLogMergePolicy(3))
            .setMergeScheduler(scheduler);
    try (Directory directory = newMockFSDirectory(createTempDir())) {
      try (IndexWriter writer = new IndexWriter(directory, config);
          SearcherManager manager = new SearcherManager(writer, null)) {
        AtomicInteger next = new AtomicInteger();
        List<Callable<Void>> tasks = new ArrayList<>();
        for (int i = 0; i < THREADS; i++) {
          Random random = new Random(random().nextLong());
          tasks.add(() -> index(writer, next));
          tasks.add(() -> searchUntilIndexed(manager, next, random));
        }
        runAll(tasks);
        writer.forceMerge(1);
        assertEquals(points.size() - points.size() / 10, writer.getDocStats().numDocs);
      }
      Indexes.check(directory);
      assertEquals(List.of(), Indexes.files(directory, ".tmp"));
    }
  }

  @Test
  public void threadsShareOneSegmentAndItsSlices() throws Exception {
    try (Directory directory = Indexes.mapped(createTempDir())) {
      IndexWriterConfig config = Indexes.config(Indexes.spillingCodec());
      try (IndexWriter writer = new IndexWriter(directory, config)) {
        index(writer, new AtomicInteger());
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        assertEquals(1, reader.leaves().size());
        IndexSearcher searcher = SlicedSearchers.of(reader, pool);
        searcher.setQueryCache(null);
        List<Callable<Void>> tasks = new ArrayList<>();
        for (int i = 0; i < THREADS; i++) {
          Random random = new Random(random().nextLong());
          tasks.add(() -> search(searcher, random, 50));
        }
        runAll(tasks);
      }
    }
  }

  private void runAll(List<Callable<Void>> tasks) throws Exception {
    for (Future<Void> result : pool.invokeAll(tasks)) {
      result.get();
    }
  }

  private Void index(IndexWriter writer, AtomicInteger next) throws IOException {
    try {
      for (int id; (id = next.getAndIncrement()) < points.size(); ) {
        List<Field> doc = new ArrayList<>();
        doc.add(new StringField("id", Integer.toString(id), Field.Store.NO));
        doc.add(new NumericDocValuesField("serial", id));
        doc.add(new IntPoint("number", id));
        doc.add(points.get(id).field(Indexes.FIELD, Integer.SIZE));
        if (id % 50 == 0) {
          doc.add(new KnnFloatVectorField("vector", new float[] {id, 1}));
        }
        writer.addDocument(doc);
        if (id % 10 == 9) {
          writer.deleteDocuments(new Term("id", Integer.toString(id)));
        }
      }
      return null;
    } finally {
      // After a failure too, the searchers must stop.
      next.set(points.size());
    }
  }

  private Void searchUntilIndexed(SearcherManager manager, AtomicInteger next, Random random)
      throws IOException {
    for (boolean last = false; !last; ) {
      last = next.get() >= points.size();
      manager.maybeRefresh();
      IndexSearcher searcher = manager.acquire();
      try {
        search(searcher, random, 10);
      } finally {
        manager.release(searcher);
      }
    }
    return null;
  }

  private Void search(IndexSearcher searcher, Random random, int boxes) throws IOException {
    for (int i = 0; i < boxes; i++) {
      BoxQueries box = BoxQueries.between(random, points, points.size());
      List<Integer> expected = bruteForce(searcher, box);
      for (Query query : box.queries(Indexes.FIELD, Integer.SIZE)) {
        assertEquals(expected, BoxQueries.hits(searcher, query));
      }
    }
    return null;
  }

  private List<Integer> bruteForce(IndexSearcher searcher, BoxQueries box) throws IOException {
    List<Integer> docs = new ArrayList<>();
    for (LeafReaderContext leaf : searcher.getIndexReader().leaves()) {
      NumericDocValues serials = leaf.reader().getNumericDocValues("serial");
      Bits live = leaf.reader().getLiveDocs();
      for (int doc = 0; doc < leaf.reader().maxDoc() && serials.advanceExact(doc); doc++) {
        boolean inside = box.contains(points.get((int) serials.longValue()));
        if (inside && (live == null || live.get(doc))) {
          docs.add(leaf.docBase + doc);
        }
      }
    }
    return docs;
  }
}
