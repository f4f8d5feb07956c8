// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.cost;

/**
 * Decides what a ranking may spend in order to skip hits. Scoring a hit takes about 100 ns, and a
 * step of the {@link SkippingBudget} a tenth of that.
 */
public final class RankingCosts {
  /** A cut is worked out anew, for a higher floor, only after so many steps. */
  public static final int STEPS_BETWEEN_CUTS = 384;

  /** Sifting a hit reads doc values that mostly miss the processor's cache. */
  public static final int STEPS_PER_HIT = 3;

  /** Beyond so many parts, a text query gives one bound for all. */
  public static final int MOST_TEXT_PARTS = 6;

  /** Of the gap between the floor and the score of a far, plain hit, what is left to distance. */
  public static final double SHARE_OF_DISTANCE = 0.1;

  private RankingCosts() {}

  /** Returns whether a segment has enough hits to pay for setting up its bounds. */
  public static boolean isWorthBounding(long hits) {
    return hits >= 256;
  }

  /**
   * Returns how many hits are scored before any is skipped. A search with fewer pays nothing, nor
   * does a host that scores the top hits again as it fetches them.
   */
  public static long plainHits(int wanted) {
    return Math.max(256, 2L * wanted);
  }

  /** Returns whether so many hits say how dense a segment's hits are. */
  public static boolean showsDensity(long hits) {
    return hits >= 32;
  }

  /**
   * Returns how many of the nearest documents to try for a first floor, or 0 if too few of those
   * that are affordable would be hits.
   *
   * @param density the share of all documents that are hits
   */
  public static int probedDocs(int wanted, double density, int maxDoc) {
    double docs = Math.min(4.0 * wanted / density, density * maxDoc / 4);
    return docs * density < 1.5 * wanted ? 0 : (int) docs;
  }

  /** Returns how many points of one segment a probe for so many documents may read. */
  public static long mostProbedPoints(int docs) {
    return 3L * docs + 256;
  }

  /** Returns the most bytes that finding so many of the nearest documents takes. */
  public static long probeBytes(int docs) {
    return 16 * mostProbedPoints(docs);
  }

  /** Returns whether searches have scored enough hits to pay for reading a whole field once. */
  public static boolean isWorthScanning(long hits, int maxDoc) {
    return hits >= maxDoc / 32;
  }

  /** Returns whether a part of the text is so rare that its every document is a window. */
  public static boolean isRare(long matches, long hits) {
    return matches < hits / 32;
  }

  /** Returns whether a part of the text is so common that few hits would share a window. */
  public static boolean isCommon(long matches, long hits) {
    return matches / 16 > hits;
  }
}
