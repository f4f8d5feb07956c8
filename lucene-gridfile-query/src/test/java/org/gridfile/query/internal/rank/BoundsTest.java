// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.rank;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.gridfile.query.GridQueries;
import org.gridfile.query.Places;
import org.gridfile.query.RandomRankings;
import org.gridfile.query.Seeds;
import org.gridfile.query.TestIndex.Layout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The bounds by themselves: at any floor, and not only at that of the top hits. */
class BoundsTest {
  @ParameterizedTest
  @EnumSource(names = {"GRIDS_AND_TREES", "SEVERAL_POINTS_A_DOC"})
  void sieveRejectsNoHitThatReachesTheFloor(Layout layout) throws IOException {
    long rejected = 0;
    long seen = 0;
    try (RandomRankings cases = new RandomRankings(layout)) {
      IndexSearcher searcher = cases.index.searcher;
      for (int i = 0; i < 40; i++) {
        Query query = i % 3 == 0 ? cases.feature() : cases.next().ranking().toQuery();
        query = searcher.rewrite(GridQueries.rewrite(query));
        ScoreDoc[] hits = cases.all(query);
        // A floor that is some hit's very score leaves no room for rounding.
        float[] floors = new float[6];
        for (int f = 0; f < floors.length; f++) {
          floors[f] = hits[(int) Places.logUniform(cases.random, 1, hits.length) - 1].score;
        }
        Arrays.sort(hits, Comparator.comparingInt(hit -> hit.doc));
        RankedWeight weight = (RankedWeight) query.createWeight(searcher, ScoreMode.TOP_SCORES, 1);
        for (float floor : floors) {
          for (LeafReaderContext leaf : cases.index.reader.leaves()) {
            rejected += sift(weight, leaf, hits, floor);
          }
          seen += hits.length;
        }
      }
    }
    assertTrue(rejected > seen / 3, "only " + rejected + " of " + seen + " were rejected");
  }

  private static int sift(RankedWeight weight, LeafReaderContext leaf, ScoreDoc[] hits, float floor)
      throws IOException {
    int maxDoc = leaf.reader().maxDoc();
    Sieve sieve = weight.sieve(leaf, Math.max(hits.length / 2, maxDoc / 8));
    assertNotNull(sieve, weight.getQuery()::toString);
    int rejected = 0;
    int next = 0;
    for (ScoreDoc hit : hits) {
      int doc = hit.doc - leaf.docBase;
      if (doc >= 0 && doc < maxDoc) {
        next = doc < next ? next : sieve.next(doc, floor);
        if (next > doc) {
          assertTrue(hit.score < floor, () -> hit + " reaches " + floor + ": " + weight.getQuery());
          rejected++;
        }
      }
    }
    return rejected;
  }

  @ParameterizedTest
  @EnumSource
  void curvesStartAtOneMeetTheirDecayAndNeverRise(Decay.Shape shape) {
    Random random = Seeds.random(shape.name().hashCode());
    for (int i = 0; i < 200; i++) {
      double offset = Places.logUniform(random, 1, 1e6);
      double scale = Places.logUniform(random, 1, 1e7);
      double decay = random.nextDouble(0.001, 0.999);
      Decay curve = new Decay(shape, offset, scale, decay);
      assertEquals(1, curve.applyAsDouble(offset));
      assertEquals(decay, curve.applyAsDouble(offset + scale), 1e-8);
      assertEquals(0, curve.applyAsDouble(Double.POSITIVE_INFINITY));
      for (double meters = 1; meters < 3e7; meters *= 1.3) {
        assertTrue(curve.applyAsDouble(1.3 * meters) <= curve.applyAsDouble(meters));
      }
    }
  }
}
