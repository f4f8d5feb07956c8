// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.sweep;

import java.util.SplittableRandom;
import org.apache.lucene.geo.Point;

/** A kind of index. Points are uniform up to {@link #MAX_LATITUDE} unless it says otherwise. */
enum Layout {
  /** One segment, with one point a document. */
  PLAIN(1),
  /** One to three points a document. */
  SEVERAL(2),
  /** A hundred documents at each place, with an XY field too. */
  REPEATED(1),
  /** Eleven segments of clustered points. */
  SEGMENTS(4),
  /** The same, with 3% deleted. */
  DELETED(4),
  /** A third of the documents have no point. */
  GAPS(4),
  /** Eleven segments, 3% deleted, and no to three points a document. */
  MIXED(4),
  /** Sorted in grid order. */
  SORTED(4),
  /** Some forty segments, most of them tiny. */
  FRESH(200);

  /** Leaves room for areas away from all points. */
  static final double MAX_LATITUDE = 80;

  private static final int COPIES = 100;
  private static final int CLUSTERS = 60;

  private final int shrink;

  Layout(int shrink) {
    this.shrink = shrink;
  }

  /** Returns its number of documents, given that of the plain index. */
  int docs(int plainDocs) {
    return Math.max(COPIES, plainDocs / shrink);
  }

  boolean hasDeletions() {
    return this == DELETED || this == MIXED;
  }

  /** Returns the size of the next segment. */
  int segmentSize(int docs, int docsLeft) {
    return switch (this) {
      case SEGMENTS, DELETED, MIXED -> docsLeft < docs / 50 ? docsLeft : 1 + docsLeft / 3;
      case FRESH -> Math.min(docsLeft, 5 + docsLeft / 8);
      default -> docs;
    };
  }

  int pointsOfDoc(SplittableRandom random) {
    return switch (this) {
      case SEVERAL -> 1 + random.nextInt(3);
      case GAPS -> Math.min(1, random.nextInt(3));
      case MIXED -> random.nextInt(4);
      default -> 1;
    };
  }

  /** Returns one of the points of an index of so many documents, or one that is spread as they. */
  Point draw(SplittableRandom random, int docs) {
    if (this == REPEATED) {
      return uniform(new SplittableRandom(random.nextInt(docs / COPIES)));
    }
    if (this != SEGMENTS && this != DELETED) {
      return uniform(random);
    }
    SplittableRandom cluster = new SplittableRandom(random.nextInt(CLUSTERS));
    Point centre = uniform(cluster);
    double spread = Math.pow(10, cluster.nextDouble(-1, 1));
    double latitude = centre.getLat() + spread * random.nextGaussian();
    double longitude = centre.getLon() + spread * random.nextGaussian();
    boolean fits = Math.abs(latitude) <= MAX_LATITUDE && Math.abs(longitude) < 180;
    return fits ? new Point(latitude, longitude) : uniform(random);
  }

  private static Point uniform(SplittableRandom random) {
    return new Point(random.nextDouble(-MAX_LATITUDE, MAX_LATITUDE), random.nextDouble(-180, 180));
  }
}
