// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.inuse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.LongField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;

/**
 * Builds an index as an application leaves it: 15 segments, 3% of the documents updated, and doc
 * values, terms and a time beside each point.
 */
public final class InUseIndex {
  public static final String FIELD = "point";
  public static final String TAG = "tag";

  /** A document's place in the order of first indexing, which an update leaves as it is. */
  static final String TIME = "time";

  public static final String TENTH = "tenth";
  public static final String RARE = "rare";
  static final String CONTINENT = "south-america";
  private static final String UPDATED = "updated";
  private static final int FLUSHES = 14;

  private InUseIndex() {}

  /**
   * Opens the index in a folder, and first builds it unless an earlier run has.
   *
   * @param places a latitude, a longitude, and so on
   */
  public static DirectoryReader open(Path path, double[] places, Codec codec) throws IOException {
    Directory directory = new MMapDirectory(path);
    if (!DirectoryReader.indexExists(directory)) {
      build(directory, places, codec);
    }
    return DirectoryReader.open(directory);
  }

  private static void build(Directory directory, double[] places, Codec codec) throws IOException {
    int docs = places.length / 2;
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(codec)
            .setCommitOnClose(false)
            .setUseCompoundFile(false)
            .setMergePolicy(NoMergePolicy.INSTANCE)
            .setRAMBufferSizeMB(1024)
            .setMaxBufferedDocs((docs + FLUSHES - 1) / FLUSHES);
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (int doc = 0; doc < docs; doc++) {
        writer.addDocument(document(places, doc));
      }
      writer.flush();
      writer.deleteDocuments(new Term(TAG, UPDATED));
      for (int doc = 0; doc < docs; doc++) {
        if (isUpdated(doc)) {
          writer.addDocument(document(places, doc));
        }
      }
      writer.commit();
    }
  }

  private static List<Field> document(double[] places, int doc) {
    double latitude = places[2 * doc];
    double longitude = places[2 * doc + 1];
    List<Field> fields = new ArrayList<>(5);
    fields.add(new LatLonPoint(FIELD, latitude, longitude));
    fields.add(new LatLonDocValuesField(FIELD, latitude, longitude));
    fields.add(new LongField(TIME, doc, Field.Store.NO));
    tag(fields, TENTH, draw(doc, 1) < 0.1);
    tag(fields, RARE, draw(doc, 2) < 0.0001);
    tag(fields, UPDATED, isUpdated(doc));
    tag(fields, CONTINENT, isOnContinent(latitude, longitude));
    return fields;
  }

  private static void tag(List<Field> fields, String tag, boolean applies) {
    if (applies) {
      fields.add(new StringField(TAG, tag, Field.Store.NO));
    }
  }

  static boolean isOnContinent(double latitude, double longitude) {
    return latitude > -57 && latitude < 13 && longitude > -82 && longitude < -34;
  }

  private static boolean isUpdated(int doc) {
    return draw(doc, 3) < 0.03;
  }

  private static double draw(int doc, int question) {
    return new SplittableRandom(4L * doc + question).nextDouble();
  }
}
