// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.io.IOException;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PointValues.Relation;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.Version;
import org.gridfile.query.internal.segment.LeafPoints;

/**
 * Facts about an index that {@link Query#rewrite} uses. A highlighter or monitor passes it a reader
 * on which most methods throw {@link UnsupportedOperationException}, so each may be unknown.
 */
final class ReaderFacts {
  private ReaderFacts() {}

  /**
   * Returns whether {@code numDocs()} and {@code hasDeletions()} may ignore hidden documents. A
   * wrapper for access control may narrow only the live docs, and then has no reader cache helper.
   */
  static boolean mayOvercount(LeafReader reader) {
    return reader.getLiveDocs() != null && reader.getReaderCacheHelper() == null;
  }

  /** Returns whether a field is known to have points, and sorted numeric doc values with them. */
  static boolean hasDocValues(IndexReader reader, String field) throws IOException {
    boolean found = false;
    try {
      for (LeafReaderContext leaf : reader.leaves()) {
        if (leaf.reader().getPointValues(field) != null) {
          FieldInfo info = leaf.reader().getFieldInfos().fieldInfo(field);
          if (info == null || info.getDocValuesType() != DocValuesType.SORTED_NUMERIC) {
            return false;
          }
          found = true;
        }
      }
    } catch (UnsupportedOperationException partialReader) {
      return false;
    }
    return found;
  }

  /**
   * Returns a simpler query if the boxes contain all of the field's points or none, and otherwise
   * null. Lucene's own range query does the same, which lets a {@code BooleanQuery} drop the
   * clause.
   */
  @SuppressWarnings("deprecation") // Lucene 9 has no shared instance
  static Query simplify(IndexReader reader, GridBoxQuery query) throws IOException {
    // Lucene 9's range query does not. There a sort cannot skip in a MatchAllDocsQuery beside an
    // exclusion, and the remaining clauses may not be cached.
    if (Version.LATEST.major == 9) {
      return null;
    }
    Relation all = null;
    boolean everyDoc = true;
    try {
      for (LeafReaderContext leaf : reader.leaves()) {
        LeafPoints points = LeafPoints.of(leaf.reader(), query.field, query.type, null);
        if (mayOvercount(leaf.reader())) {
          // The simpler queries count by numDocs().
          return null;
        }
        everyDoc &= points != null && points.docCount() == points.maxDoc();
        if (points != null) {
          Relation relation = GridWeight.relate(query.areas(), points);
          if (relation == Relation.CELL_CROSSES_QUERY || (all != null && relation != all)) {
            return null;
          }
          all = relation;
        }
      }
    } catch (UnsupportedOperationException partialReader) {
      return null;
    }
    if (all == Relation.CELL_OUTSIDE_QUERY) {
      return new MatchNoDocsQuery("the box misses all points");
    } else if (all == null) {
      return null;
    } else if (everyDoc) {
      return new MatchAllDocsQuery();
    }
    // Lucene gives a field the same structures in every document that has it.
    return hasDocValues(reader, query.field) ? new FieldExistsQuery(query.field) : null;
  }
}
