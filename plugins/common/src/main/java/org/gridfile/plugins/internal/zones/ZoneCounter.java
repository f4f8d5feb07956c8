// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.zones;

import java.io.IOException;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.gridfile.query.internal.area.KeyType;
import org.gridfile.query.internal.join.Join;
import org.gridfile.query.internal.plan.Planner;
import org.gridfile.query.internal.segment.SearchFilter;

/** The work of an aggregator of zones, over the segments of one thread. */
public final class ZoneCounter {
  private final ZoneRequest request;
  private final IndexSearcher searcher;
  private final Supplier<Query> query;
  private final boolean weightPerSegment;
  private final LongConsumer memory;

  /** For the other bucket, the documents that were collected less those that are in a zone. */
  private final long[] counts;

  private SearchFilter filter;

  /**
   * @param query the host's query, which a security plugin may change until collection starts
   * @param weightPerSegment whether the host lets a weight serve only one segment
   * @param memory takes more bytes in use, and may refuse by throwing. The caller gives them back.
   */
  public ZoneCounter(
      ZoneRequest request,
      IndexSearcher searcher,
      Supplier<Query> query,
      boolean weightPerSegment,
      LongConsumer memory) {
    this.request = request;
    this.searcher = searcher;
    this.query = query;
    this.weightPerSegment = weightPerSegment;
    this.memory = memory;
    counts = new long[request.zones + 1];
  }

  /** Counts a segment, and returns whether the host must also {@link #collect} its documents. */
  public boolean segment(LeafReaderContext segment) throws IOException {
    PointValues points = segment.reader().getPointValues(request.field());
    if (points != null) {
      int[] found = join().count(List.of(segment));
      for (int zone = 0; zone < found.length; zone++) {
        counts[zone] += zone < request.zones ? found[zone] : -found[zone];
      }
      // The host's reader checks the timeout on each call. Just after this, OpenSearch would fail
      // on one instead of reporting it.
      long unused = points.size();
    }
    return request.otherBucket;
  }

  private Join join() throws IOException {
    if (filter == null || weightPerSegment) {
      filter = SearchFilter.of(searcher, query.get());
    }
    return new Join(
        searcher,
        request.field(),
        KeyType.LAT_LON,
        request.index(memory),
        filter,
        Planner.of(true));
  }

  /** Takes note of one document that the query matches. */
  public void collect() {
    counts[request.zones]++;
  }

  /** Returns the documents in a bucket. The other bucket follows the zones. */
  public long count(int bucket) {
    // A timeout may have ended the collecting of a segment that was joined.
    return Math.max(0, counts[bucket]);
  }
}
