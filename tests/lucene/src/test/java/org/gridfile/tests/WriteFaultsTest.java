// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.index.ConcurrentMergeScheduler;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.tests.store.MockDirectoryWrapper;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.junit.Before;
import org.junit.Test;

/**
 * Breaks a flush and a merge that both spill. The last commit must stay whole, and no file or
 * handle may be left; the mock directory checks the handles when it closes.
 */
public class WriteFaultsTest extends LuceneTestCase {
  private List<Point> points;
  private Directory committed;
  private List<String> contents;

  @Before
  public void commitTwoSegments() throws IOException {
    points = new ArrayList<>(Shape.UNIFORM.draw(random(), 900, Integer.SIZE));
    points.addAll(Shape.IDENTICAL.draw(random(), 400, Integer.SIZE));
    // A merge spills only if one of its segments is not a grid.
    commit(Codec.getDefault());
  }

  private void commit(Codec first) throws IOException {
    committed = Indexes.of(first, points.subList(0, 200), Integer.SIZE, 1);
    try (IndexWriter writer = new IndexWriter(committed, Indexes.config(Indexes.spillingCodec()))) {
      Indexes.add(writer, points.subList(200, 400), Integer.SIZE);
    }
    contents = Contents.of(committed);
  }

  @Test
  public void anErrorAtAnyOfOurFileOperationsLosesAndLeaksNothing() throws IOException {
    failAtEachSite(MockDirectoryWrapper.FakeIOException::new, "", "SpillFile");
  }

  @Test
  public void anErrorInAMergeOfGridsAloneLosesAndLeaksNothing() throws IOException {
    commit(Indexes.spillingCodec());
    failAtEachSite(MockDirectoryWrapper.FakeIOException::new, "merge ", "BucketWriter");
  }

  /** This is how Lucene stops a merge: its rate limiter throws from a write. */
  @Test
  public void mergeAbortedAtAnyWriteLosesAndLeaksNothing() throws IOException {
    failAtEachSite(MergePolicy.MergeAbortedException::new, "merge writeByte", "SpillFile");
  }

  private void failAtEachSite(Supplier<IOException> error, String prefix, String reached)
      throws IOException {
    Map<String, Integer> sites = new TreeMap<>();
    try (MockDirectoryWrapper directory = copy()) {
      onEachOperation(directory, site -> sites.merge(site, 1, Integer::sum));
      assertTrue(flushAndMerge(directory));
    }
    sites.keySet().removeIf(site -> !site.startsWith(prefix));
    for (String part : List.of(reached, "GridFilePointsWriter")) {
      assertTrue(part + " is not in " + sites, sites.toString().contains(part));
    }
    for (Map.Entry<String, Integer> site : sites.entrySet()) {
      for (int nth : new TreeSet<>(List.of(1, 1 + random().nextInt(site.getValue())))) {
        try (MockDirectoryWrapper directory = copy()) {
          int[] seen = {0};
          onEachOperation(
              directory,
              here -> {
                if (here.equals(site.getKey()) && ++seen[0] == nth) {
                  throw error.get();
                }
              });
          assertFalse("the fault was swallowed", flushAndMerge(directory));
          assertTrue("the fault was not reached", seen[0] >= nth);
          // A file whose deletion was the fault waits for the next writer.
          assertWhole(directory, !site.getKey().contains("deleteFile"));
        } catch (AssertionError | RuntimeException e) {
          throw new AssertionError("operation " + nth + " at " + site.getKey(), e);
        }
      }
    }
  }

  @Test
  public void fullDiskAtAnySizeLosesAndLeaksNothing() throws IOException {
    int failures = 0;
    for (long room = 1; ; room += 1 + random().nextInt(2000)) {
      try (MockDirectoryWrapper directory = copy()) {
        directory.setMaxSizeInBytes(directory.sizeInBytes() + room);
        boolean done = flushAndMerge(directory);
        directory.setMaxSizeInBytes(0);
        if (done) {
          assertEquals(points.size(), Contents.of(directory).size());
          break;
        }
        failures++;
        assertWhole(directory, true);
      }
    }
    assertTrue(failures > 10);
  }

  @Test
  public void rollbackDuringSpillingMergeLosesAndLeaksNothing() throws Exception {
    try (MockDirectoryWrapper directory = copy()) {
      CountDownLatch spilling = new CountDownLatch(1);
      IndexWriterConfig config =
          Indexes.config(Indexes.spillingCodec())
              .setMergeScheduler(
                  new ConcurrentMergeScheduler() {
                    @Override
                    public Directory wrapForMerge(MergePolicy.OneMerge merge, Directory in) {
                      return new FilterDirectory(super.wrapForMerge(merge, in)) {
                        @Override
                        public IndexOutput createTempOutput(String a, String b, IOContext context)
                            throws IOException {
                          IndexOutput out = super.createTempOutput(a, b, context);
                          if (!out.getName().contains("_grid_")) {
                            return out; // of stored fields, which are merged first
                          }
                          spilling.countDown();
                          while (!merge.isAborted()) {
                            LockSupport.parkNanos(1_000_000);
                          }
                          return out;
                        }
                      };
                    }
                  });
      IndexWriter writer = new IndexWriter(directory, config);
      try {
        addUncommittedPoints(writer);
        writer.forceMerge(1, false);
        assertTrue(spilling.await(2, TimeUnit.MINUTES));
      } finally {
        writer.rollback();
      }
      assertWhole(directory, true);
    }
  }

  private MockDirectoryWrapper copy() throws IOException {
    MockDirectoryWrapper directory =
        new MockDirectoryWrapper(random(), Indexes.copy(committed, new ByteBuffersDirectory()));
    directory.setThrottling(MockDirectoryWrapper.Throttling.NEVER);
    directory.setUseSlowOpenClosers(false);
    directory.setCheckIndexOnClose(false);
    directory.setFailOnOpenInput(true);
    directory.setFailOnCreateOutput(true);
    return directory;
  }

  /** Told of a file operation: which one, and from where in our code. */
  @FunctionalInterface
  private interface Hook {
    void at(String site) throws IOException;
  }

  private static void onEachOperation(MockDirectoryWrapper directory, Hook hook) {
    directory.failOn(
        new MockDirectoryWrapper.Failure() {
          @Override
          public void eval(MockDirectoryWrapper unused) throws IOException {
            String site = site(new Throwable().getStackTrace());
            if (site != null) {
              hook.at(site);
            }
          }
        });
  }

  private static String site(StackTraceElement[] stack) {
    String operation = "";
    List<String> ours = new ArrayList<>();
    boolean merge = false;
    for (StackTraceElement frame : stack) {
      String name = frame.getClassName();
      merge |= name.endsWith(".SegmentMerger");
      if (name.contains(".Mock") && ours.isEmpty()) {
        operation = frame.getMethodName();
      } else if (name.startsWith("org.gridfile.codec") && ours.size() < 2) {
        ours.add(frame.getFileName() + ":" + frame.getLineNumber());
      }
    }
    boolean points = !ours.isEmpty() && !ours.get(0).startsWith("Wrapped");
    return points ? (merge ? "merge " : "") + operation + ours : null;
  }

  /** Returns whether the work was committed. */
  private boolean flushAndMerge(Directory directory) throws IOException {
    IndexWriter writer = new IndexWriter(directory, Indexes.config(Indexes.spillingCodec()));
    try {
      addUncommittedPoints(writer);
      writer.forceMerge(1);
      writer.commit();
      return true;
    } catch (IOException e) {
      return false;
    } finally {
      writer.rollback();
    }
  }

  /** The committed points alone fit in the buffer; with these, a merge spills. */
  private void addUncommittedPoints(IndexWriter writer) throws IOException {
    for (Point point : points.subList(400, points.size())) {
      writer.addDocument(
          List.of(point.field(Indexes.FIELD, Integer.SIZE), new IntPoint("number", 1)));
    }
  }

  private void assertWhole(MockDirectoryWrapper directory, boolean noTempFiles) throws IOException {
    if (noTempFiles) {
      assertEquals(List.of(), Indexes.files(directory, ".tmp"));
    }
    assertEquals(contents, Contents.of(directory));
    Indexes.check(directory);
    new IndexWriter(directory, Indexes.config(Indexes.spillingCodec())).rollback();
    assertEquals(Indexes.files(committed, ""), Indexes.files(directory, ""));
  }
}
