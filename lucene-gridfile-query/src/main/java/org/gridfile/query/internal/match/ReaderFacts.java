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
 * What {@link Query#rewrite} may learn of an index. A highlighter or a monitor hands it a reader
 * that stands in for the real one and refuses most questions, so any answer may be "unknown".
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
    } catch (UnsupportedOperationException standIn) {
      return false;
    }
    return found;
  }

  /**
   * Returns a simpler query for boxes that are known to hold all of a field's points or none, or
   * else null. Lucene can drop such a clause, where a scorer of all documents still costs a step.
   */
  @SuppressWarnings("deprecation") // Lucene 9 has no shared instance
  static Query simplify(IndexReader reader, GridBoxQuery query) throws IOException {
    // In Lucene 9 a filter of everything skips for no sort, and what is left may not be cached.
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
    } catch (UnsupportedOperationException standIn) {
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
