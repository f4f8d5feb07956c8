// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest.security;

import java.io.IOException;
import java.util.List;
import java.util.stream.StreamSupport;
import org.apache.lucene.codecs.StoredFieldsReader;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.opensearch.common.lucene.index.SequentialStoredFieldsLeafReader;

/**
 * Hides documents and fields of a segment. Like the reader that it imitates, it leaves {@code
 * numDocs()} as it was, so that still counts the hidden documents.
 */
final class RestrictedSegment extends SequentialStoredFieldsLeafReader {
  private final List<String> hiddenFields;
  private final FieldInfos fieldInfos;

  /** The documents that are shown, or null if none is hidden. */
  private final FixedBitSet shown;

  /** Shows the documents that have the term {@code required}, or with null all. */
  RestrictedSegment(LeafReader in, Term required, List<String> hiddenFields) throws IOException {
    super(in);
    this.hiddenFields = hiddenFields;
    fieldInfos =
        new FieldInfos(
            StreamSupport.stream(in.getFieldInfos().spliterator(), false)
                .filter(field -> !hiddenFields.contains(field.name))
                .toArray(FieldInfo[]::new));
    shown = required == null ? null : liveWith(in, required);
  }

  private static FixedBitSet liveWith(LeafReader segment, Term term) throws IOException {
    FixedBitSet documents = new FixedBitSet(segment.maxDoc());
    PostingsEnum postings = segment.postings(term, PostingsEnum.NONE);
    Bits live = segment.getLiveDocs();
    while (postings != null && postings.nextDoc() != PostingsEnum.NO_MORE_DOCS) {
      if (live == null || live.get(postings.docID())) {
        documents.set(postings.docID());
      }
    }
    return documents;
  }

  @Override
  public Bits getLiveDocs() {
    return shown == null ? in.getLiveDocs() : shown;
  }

  @Override
  public boolean hasDeletions() {
    return shown != null || in.hasDeletions();
  }

  @Override
  public CacheHelper getCoreCacheHelper() {
    return in.getCoreCacheHelper();
  }

  @Override
  public CacheHelper getReaderCacheHelper() {
    return shown == null ? in.getReaderCacheHelper() : null;
  }

  @Override
  protected StoredFieldsReader doGetSequentialStoredFieldsReader(StoredFieldsReader reader) {
    return reader;
  }

  @Override
  public FieldInfos getFieldInfos() {
    return fieldInfos;
  }

  @Override
  public PointValues getPointValues(String field) throws IOException {
    // The host's sort by distance asks for the points of no field at all.
    return field != null && hiddenFields.contains(field) ? null : in.getPointValues(field);
  }

  @Override
  public Terms terms(String field) throws IOException {
    return hiddenFields.contains(field) ? null : in.terms(field);
  }

  @Override
  public NumericDocValues getNormValues(String field) throws IOException {
    return hiddenFields.contains(field) ? null : in.getNormValues(field);
  }

  @Override
  public NumericDocValues getNumericDocValues(String field) throws IOException {
    return hiddenFields.contains(field) ? null : in.getNumericDocValues(field);
  }

  @Override
  public SortedNumericDocValues getSortedNumericDocValues(String field) throws IOException {
    return hiddenFields.contains(field) ? null : in.getSortedNumericDocValues(field);
  }

  @Override
  public BinaryDocValues getBinaryDocValues(String field) throws IOException {
    return hiddenFields.contains(field) ? null : in.getBinaryDocValues(field);
  }

  @Override
  public SortedDocValues getSortedDocValues(String field) throws IOException {
    return hiddenFields.contains(field) ? null : in.getSortedDocValues(field);
  }

  @Override
  public SortedSetDocValues getSortedSetDocValues(String field) throws IOException {
    return hiddenFields.contains(field) ? null : in.getSortedSetDocValues(field);
  }
}
