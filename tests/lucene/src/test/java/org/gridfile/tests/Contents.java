// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.Bits;

/** What an index holds, in a form that no codec or segmentation changes. */
final class Contents {
  /** Receives a point. */
  @FunctionalInterface
  interface PointConsumer {
    void accept(int doc, byte[] packed);
  }

  private Contents() {}

  static List<String> of(Directory directory) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      return of(reader);
    }
  }

  /** Returns each live document's points, terms, numeric doc values and stored fields, in order. */
  static List<String> of(IndexReader reader) throws IOException {
    List<String> contents = new ArrayList<>();
    for (LeafReaderContext context : reader.leaves()) {
      LeafReader leaf = context.reader();
      List<List<String>> docs = new ArrayList<>();
      StoredFields stored = leaf.storedFields();
      for (int doc = 0; doc < leaf.maxDoc(); doc++) {
        docs.add(new ArrayList<>());
        for (IndexableField field : stored.document(doc)) {
          docs.get(doc).add(field.name() + " stores " + field.stringValue());
        }
      }
      for (FieldInfo field : leaf.getFieldInfos()) {
        addField(leaf, field, docs);
      }
      Bits live = leaf.getLiveDocs();
      for (int doc = 0; doc < leaf.maxDoc(); doc++) {
        if (live == null || live.get(doc)) {
          Collections.sort(docs.get(doc));
          contents.add(docs.get(doc).toString());
        }
      }
    }
    return contents;
  }

  private static void addField(LeafReader leaf, FieldInfo field, List<List<String>> docs)
      throws IOException {
    String name = field.name;
    PointValues points = leaf.getPointValues(name);
    if (points != null) {
      points.intersect(
          visitor((doc, at) -> docs.get(doc).add(name + " at " + HexFormat.of().formatHex(at))));
    }
    if (field.getDocValuesType() == DocValuesType.NUMERIC) {
      NumericDocValues values = leaf.getNumericDocValues(name);
      while (values.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        docs.get(values.docID()).add(name + " = " + values.longValue());
      }
    }
    for (TermsEnum terms = Terms.getTerms(leaf, name).iterator(); terms.next() != null; ) {
      PostingsEnum postings = terms.postings(null);
      while (postings.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        docs.get(postings.docID()).add(name + " has " + terms.term().utf8ToString());
      }
    }
  }

  /** Returns a visitor that asks for every point. */
  static PointValues.IntersectVisitor visitor(PointConsumer consumer) {
    return new PointValues.IntersectVisitor() {
      @Override
      public void visit(int doc) {
        throw new AssertionError("doc " + doc + " came without its point");
      }

      @Override
      public void visit(int doc, byte[] packed) {
        consumer.accept(doc, packed);
      }

      @Override
      public PointValues.Relation compare(byte[] min, byte[] max) {
        return PointValues.Relation.CELL_CROSSES_QUERY;
      }
    };
  }
}
