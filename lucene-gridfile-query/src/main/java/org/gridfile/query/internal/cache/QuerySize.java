// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.cache;

import java.util.function.Supplier;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.automaton.ByteRunAutomaton;

/**
 * Estimates the heap that a query holds. Lucene takes 1 KB for a query that is not {@link
 * Accountable}, which for a polygon may be a thousandth of the truth. But such a query prints all
 * its arguments, so the length of its text stands in for its size.
 */
final class QuerySize extends QueryVisitor {
  /** A vertex prints as 10 characters or more, and takes about 80 bytes with its edge tree. */
  private static final int BYTES_PER_CHARACTER = 8;

  private static final int QUERY_BYTES = 256;

  private long bytes;

  private QuerySize() {}

  static long of(Query query) {
    QuerySize size = new QuerySize();
    query.visit(size);
    return QUERY_BYTES + size.bytes;
  }

  @Override
  public void visitLeaf(Query leaf) {
    bytes +=
        QUERY_BYTES
            + (leaf instanceof Accountable known
                ? known.ramBytesUsed()
                : (long) BYTES_PER_CHARACTER * leaf.toString().length());
  }

  @Override
  public void consumeTerms(Query leaf, Term... terms) {
    for (Term term : terms) {
      bytes += QUERY_BYTES + term.ramBytesUsed();
    }
  }

  @Override
  public void consumeTermsMatching(Query leaf, String field, Supplier<ByteRunAutomaton> automaton) {
    visitLeaf(leaf);
  }

  @Override
  public QueryVisitor getSubVisitor(Occur occur, Query parent) {
    bytes += QUERY_BYTES;
    return this;
  }
}
