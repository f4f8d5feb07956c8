// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.io.IOException;
import java.util.function.Supplier;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Accountable;
import org.gridfile.query.internal.area.Area;
import org.gridfile.query.internal.area.KeyType;
import org.gridfile.query.internal.hits.TwoPhaseWeight;

/**
 * Tests doc values against a grid query's own areas, so that the two agree. A value has the first
 * key in its high half, and the second in its low half.
 */
public final class DocValuesAreaQuery extends Query implements Accountable {
  // The match costs of Lucene's own queries on these doc values.
  private static final float BOX_MATCH_COST = 5;
  private static final float SHAPE_MATCH_COST = 1000;

  private final GridQuery grid;

  public DocValuesAreaQuery(GridQuery grid) {
    this.grid = grid;
  }

  /** Lucene has doc values for these two types only. A set has too many areas to test each. */
  static boolean supports(GridQuery query) {
    return (query.type == KeyType.LAT_LON || query.type == KeyType.XY)
        && !(query instanceof GridSetQuery);
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    return new TwoPhaseWeight(this, scoreMode, boost) {
      // Prepared lazily, since most searches use the index query instead. A race is harmless.
      private volatile Area[] areas;

      private Area[] areas() {
        if (areas == null) {
          areas = grid.areas().toArray(new Area[0]);
        }
        return areas;
      }

      @Override
      protected TwoPhaseIterator iterator(LeafReaderContext context) throws IOException {
        SortedNumericDocValues values = context.reader().getSortedNumericDocValues(grid.field);
        return values == null ? null : matcher(values, this::areas);
      }

      @Override
      public boolean isCacheable(LeafReaderContext context) {
        return DocValues.isCacheable(context, grid.field);
      }
    };
  }

  private TwoPhaseIterator matcher(SortedNumericDocValues values, Supplier<Area[]> areas) {
    NumericDocValues single = DocValues.unwrapSingleton(values);
    if (single != null) {
      return new Matcher(single, areas) {
        @Override
        public boolean matches() throws IOException {
          return contains(single.longValue());
        }
      };
    }
    boolean every = grid.needsEveryPoint();
    return new Matcher(values, areas) {
      @Override
      public boolean matches() throws IOException {
        for (int left = values.docValueCount(); left > 0; left--) {
          if (contains(values.nextValue()) != every) {
            return !every;
          }
        }
        return every;
      }
    };
  }

  private abstract class Matcher extends TwoPhaseIterator {
    private final Supplier<Area[]> shared;
    private Area[] areas;

    Matcher(DocIdSetIterator values, Supplier<Area[]> shared) {
      super(values);
      this.shared = shared;
    }

    final boolean contains(long value) {
      if (areas == null) {
        areas = shared.get();
      }
      long x = value >> 32;
      long y = (int) value;
      for (Area area : areas) {
        if (area.bounds().contains(x, y) && area.contains(x, y)) {
          return true;
        }
      }
      return false;
    }

    @Override
    public final float matchCost() {
      return grid instanceof GridBoxQuery ? BOX_MATCH_COST : SHAPE_MATCH_COST;
    }
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(grid.field)) {
      visitor.visitLeaf(this);
    }
  }

  @Override
  public long ramBytesUsed() {
    return grid.ramBytesUsed();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof DocValuesAreaQuery that && grid.equals(that.grid);
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + grid.hashCode();
  }

  @Override
  public String toString(String defaultField) {
    return "DocValuesAreaQuery(" + grid.toString(defaultField) + ")";
  }
}
