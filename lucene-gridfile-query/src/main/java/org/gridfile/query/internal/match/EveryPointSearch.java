// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.gridfile.query.internal.area.Area;
import org.gridfile.query.internal.area.Outside;
import org.gridfile.query.internal.hits.HitSource;
import org.gridfile.query.internal.hits.Hits;
import org.gridfile.query.internal.hits.HitsBuilder;
import org.gridfile.query.internal.segment.LeafPoints;

/** Finds the documents whose points all lie in some areas, where a document may have several. */
final class EveryPointSearch extends HitSource {
  /**
   * Added to the cost. Even one hit requires reading all points outside the areas, so an {@code
   * IndexOrDocValuesQuery} should prefer doc values at least as soon as it does on BKD. There, the
   * estimate of a small area is too high by about one leaf of this size.
   */
  private static final int BKD_LEAF_SIZE = 512;

  private final SegmentSearch inside;
  private final SegmentSearch outside;
  private final boolean allHavePoints;

  EveryPointSearch(LeafReader reader, LeafPoints points, List<? extends Area> areas) {
    super(points.maxDoc());
    inside = new SegmentSearch(reader, points, areas);
    outside = new SegmentSearch(reader, points, Outside.of(areas));
    allHavePoints = points.docCount() == maxDoc;
  }

  @Override
  public long cost() throws IOException {
    return Math.min(maxDoc, inside.cost() + BKD_LEAF_SIZE);
  }

  @Override
  public Hits hits() throws IOException {
    HitsBuilder others = outside.gather(maxDoc);
    return allHavePoints ? others.buildComplement() : inside.gather(maxDoc).buildWithout(others);
  }
}
