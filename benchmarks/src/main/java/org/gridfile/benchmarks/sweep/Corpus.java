// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.sweep;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.IntField;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.XYDocValuesField;
import org.apache.lucene.document.XYPointField;
import org.apache.lucene.geo.Point;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Sort;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.Version;
import org.gridfile.codec.GridFileCodec;
import org.gridfile.query.GridOrder;

/** The same documents in the same segments, once with BKD trees and once with grids. */
record Corpus(Layout layout, DirectoryReader bkd, DirectoryReader grid) implements Closeable {
  static final String PLACE = "place";
  static final String XY = "xy";
  static final String TAG = "tag";

  /** A number from 0 up to {@link #MAX_PRICE}, as a point and a doc value. */
  static final String PRICE = "price";

  static final int MAX_PRICE = 1_000_000;

  private static final String ORDER = "order";
  private static final String DOOMED = "doomed";
  private static final double DELETED_SHARE = 0.03;

  /** Opens both indexes, after building those that a folder does not hold yet. */
  static Corpus open(Layout layout, int docs, Path work) throws IOException {
    Path folder = work.resolve(Row.word(layout) + "-" + docs + "-lucene" + Version.LATEST.major);
    return new Corpus(
        layout,
        open(layout, docs, folder.resolve("bkd"), Codec.getDefault()),
        open(layout, docs, folder.resolve("grid"), new GridFileCodec()));
  }

  private static DirectoryReader open(Layout layout, int docs, Path path, Codec codec)
      throws IOException {
    Directory directory = new MMapDirectory(path);
    if (!DirectoryReader.indexExists(directory)) {
      IndexWriterConfig config =
          new IndexWriterConfig()
              .setCodec(codec)
              .setCommitOnClose(false)
              .setMergePolicy(NoMergePolicy.INSTANCE)
              .setMaxBufferedDocs(Integer.MAX_VALUE)
              .setRAMBufferSizeMB(IndexWriterConfig.DISABLE_AUTO_FLUSH)
              .setUseCompoundFile(layout == Layout.FRESH);
      if (layout == Layout.SORTED) {
        config.setIndexSort(new Sort(GridOrder.newSortField(ORDER)));
      }
      try (IndexWriter writer = new IndexWriter(directory, config)) {
        fill(writer, layout, docs);
      }
    }
    return DirectoryReader.open(directory);
  }

  private static void fill(IndexWriter writer, Layout layout, int docs) throws IOException {
    SplittableRandom random = new SplittableRandom(docs);
    for (int left = docs; left > 0; ) {
      for (int size = layout.segmentSize(docs, left); size > 0; size--, left--) {
        writer.addDocument(document(layout, docs, random));
      }
      writer.flush();
    }
    if (layout.hasDeletions()) {
      writer.deleteDocuments(new Term(TAG, DOOMED));
    }
    writer.commit();
  }

  private static Document document(Layout layout, int docs, SplittableRandom random) {
    Document document = new Document();
    for (int points = layout.pointsOfDoc(random); points > 0; points--) {
      Point point = layout.draw(random, docs);
      document.add(new LatLonPoint(PLACE, point.getLat(), point.getLon()));
      document.add(new LatLonDocValuesField(PLACE, point.getLat(), point.getLon()));
      if (layout == Layout.REPEATED) {
        document.add(new XYPointField(XY, (float) point.getLon(), (float) point.getLat()));
        document.add(new XYDocValuesField(XY, (float) point.getLon(), (float) point.getLat()));
      } else if (layout == Layout.SORTED) {
        document.add(GridOrder.newLatLonField(ORDER, point.getLat(), point.getLon()));
      }
    }
    for (Row.Other other : Row.Other.values()) {
      if (other.isTerm() && random.nextDouble() < other.share) {
        document.add(new StringField(TAG, Row.word(other), Field.Store.NO));
      }
    }
    if (random.nextDouble() < DELETED_SHARE) {
      document.add(new StringField(TAG, DOOMED, Field.Store.NO));
    }
    document.add(new IntField(PRICE, random.nextInt(MAX_PRICE), Field.Store.NO));
    return document;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(bkd, grid, bkd.directory(), grid.directory());
  }
}
