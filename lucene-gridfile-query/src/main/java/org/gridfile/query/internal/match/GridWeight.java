// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PointValues.Relation;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.gridfile.query.internal.area.Area;
import org.gridfile.query.internal.hits.AllDocs;
import org.gridfile.query.internal.hits.HitSource;
import org.gridfile.query.internal.hits.HitSourceWeight;
import org.gridfile.query.internal.segment.LeafPoints;
import org.gridfile.query.internal.segment.Walk;

/** Runs a {@link GridQuery} on each segment. */
class GridWeight extends HitSourceWeight {
  private final GridQuery query;

  /** Prepared lazily, since the query cache may answer for every segment. A race is harmless. */
  private volatile List<? extends Area> areas;

  /** {@code owner} is the key for the query cache: the query itself, or a wrapper around it. */
  GridWeight(Query owner, GridQuery query, ScoreMode scoreMode, float boost) {
    super(owner, scoreMode, boost);
    this.query = query;
  }

  private List<? extends Area> areas() {
    if (areas == null) {
      areas = query.areas();
    }
    return areas;
  }

  /**
   * Relates areas to the bounds of a segment's points. It says "crosses" if that is not cheap to
   * tell.
   */
  static Relation relate(List<? extends Area> areas, LeafPoints points) {
    Relation all = Relation.CELL_OUTSIDE_QUERY;
    for (Area area : areas) {
      if (area.bounds().contains(points.bounds())) {
        return area.relate(points.bounds());
      } else if (area.bounds().intersects(points.bounds())) {
        all = Relation.CELL_CROSSES_QUERY;
      }
    }
    return all;
  }

  @Override
  protected final HitSource search(LeafReaderContext context) throws IOException {
    LeafReader reader = context.reader();
    LeafPoints points = LeafPoints.of(reader, query.field, query.type, null);
    Relation relation = points == null ? Relation.CELL_OUTSIDE_QUERY : relate(areas(), points);
    if (relation == Relation.CELL_OUTSIDE_QUERY) {
      return null;
    } else if (relation == Relation.CELL_INSIDE_QUERY && points.docCount() == reader.maxDoc()) {
      return new AllDocs(reader.maxDoc());
    }
    if (!query.needsEveryPoint() || points.isSingleValued()) {
      return new SegmentSearch(reader, points, areas());
    }
    // Searching even an empty area reads all other points, so check first, as Lucene's query does.
    return Counter.any(new Walk(points), areas())
        ? new EveryPointSearch(reader, points, areas())
        : null;
  }

  @Override
  public final int count(LeafReaderContext context) throws IOException {
    // Even a count of 0 is unsafe here: a BooleanQuery would combine it with numDocs().
    return ReaderFacts.mayOvercount(context.reader()) ? -1 : countLive(context);
  }

  /**
   * Counts only if that takes constant time, because Lucene calls {@code count} on every clause and
   * usually discards the result. Otherwise a count goes through the bulk scorer's stream, which is
   * only used if this query is the whole search.
   */
  int countLive(LeafReaderContext context) throws IOException {
    LeafReader reader = context.reader();
    LeafPoints points = LeafPoints.of(reader, query.field, query.type, null);
    Relation relation = points == null ? Relation.CELL_OUTSIDE_QUERY : relate(areas(), points);
    if (relation != Relation.CELL_INSIDE_QUERY) {
      return relation == Relation.CELL_OUTSIDE_QUERY ? 0 : -1;
    } else if (reader.getLiveDocs() == null) {
      return points.docCount();
    }
    return points.docCount() == reader.maxDoc() ? reader.numDocs() : -1;
  }

  @Override
  public final boolean isCacheable(LeafReaderContext context) {
    // The query cache counts all its hits in a segment that reports no deletions, hidden or not.
    LeafReader reader = context.reader();
    return reader.getLiveDocs() == null || reader.hasDeletions();
  }
}
