// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.nearest;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TopFieldDocs;
import org.apache.lucene.search.TotalHits;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.area.KeyType;
import org.gridfile.query.internal.area.Metric;
import org.gridfile.query.internal.cost.Demand;
import org.gridfile.query.internal.plan.Planner;
import org.gridfile.query.internal.plan.Workers;
import org.gridfile.query.internal.segment.LeafPoints;
import org.gridfile.query.internal.segment.SearchFilter;

/** Finds the nearest documents, with one {@link BestFirst} search for each worker. */
public final class NearestSearch {
  final Planner planner;
  final SearchFilter filter;
  final Metric metric;
  final int wanted;
  private final int maxDoc;

  /**
   * The sort key of the worst hit of some worker that has enough. A lost update only prunes less.
   */
  volatile double limit = Double.POSITIVE_INFINITY;

  private NearestSearch(
      Planner planner, SearchFilter filter, Metric metric, int wanted, int maxDoc) {
    this.planner = planner;
    this.filter = filter;
    this.metric = metric;
    this.wanted = wanted;
    this.maxDoc = maxDoc;
  }

  /** The filter may be null. */
  public static TopFieldDocs search(
      IndexSearcher searcher, Planner planner, String field, Metric metric, int n, Query filter)
      throws IOException {
    if (n < 1) {
      throw new IllegalArgumentException("n is " + n + "; ask for at least 1 document");
    }
    SearchFilter accepted = SearchFilter.of(searcher, filter);
    KeyType.checkField(field);
    IndexReader reader = searcher.getIndexReader();
    NearestSearch search = new NearestSearch(planner, accepted, metric, n, reader.maxDoc());
    int workers = Workers.count(searcher);
    int share = (reader.leaves().size() + workers - 1) / workers;
    List<NearestHits> found =
        Workers.run(
            searcher,
            (segments, timeout) -> {
              BestFirst worker = new BestFirst(search);
              LeafReaderContext leaf;
              for (int taken = 0; taken < share && (leaf = segments.get()) != null; taken++) {
                worker.add(leaf, LeafPoints.of(leaf.reader(), field, metric.type(), timeout));
              }
              return worker.run();
            });
    for (int i = 1; i < found.size(); i++) {
      found.get(0).addAll(found.get(i));
    }
    ScoreDoc[] hits = found.get(0).toScoreDocs(metric::distance);
    TotalHits.Relation relation =
        hits.length < n ? TotalHits.Relation.EQUAL_TO : TotalHits.Relation.GREATER_THAN_OR_EQUAL_TO;
    return new TopFieldDocs(
        new TotalHits(hits.length, relation), hits, new SortField[] {metric.sortField(field)});
  }

  /**
   * Returns the demand on a segment, assuming that the hits are spread evenly over all segments.
   */
  Demand demand(LeafPoints segment) {
    double enough = 2.0 * wanted * segment.maxDoc() / maxDoc + 2;
    return Demand.nearest(segment.size(), enough);
  }

  /** For a repeated point the bound is exact, so that doc IDs can rule out most of its buckets. */
  double lowerBound(Box cell) {
    return cell.isPoint() ? metric.sortKey(cell.minX(), cell.minY()) : metric.lowerBound(cell);
  }
}
