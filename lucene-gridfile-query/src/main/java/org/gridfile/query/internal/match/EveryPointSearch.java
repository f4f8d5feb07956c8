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
   * Even one hit takes reading all other points, so a pair should turn to doc values early. This is
   * a leaf of Lucene's tree, by about which its own estimate is too high.
   */
  private static final int SURCHARGE = 512;

  private final SegmentSearch wanted;
  private final SegmentSearch unwanted;
  private final boolean allHavePoints;

  EveryPointSearch(LeafReader reader, LeafPoints points, List<? extends Area> areas) {
    super(points.maxDoc());
    wanted = new SegmentSearch(reader, points, areas);
    unwanted = new SegmentSearch(reader, points, Outside.of(areas));
    allHavePoints = points.docCount() == maxDoc;
  }

  @Override
  public long cost() throws IOException {
    return Math.min(maxDoc, wanted.cost() + SURCHARGE);
  }

  @Override
  public Hits hits() throws IOException {
    HitsBuilder others = unwanted.gather(maxDoc);
    return allHavePoints ? others.buildComplement() : wanted.gather(maxDoc).buildWithout(others);
  }
}
