// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.race;

import org.gridfile.benchmarks.data.Points;
import org.gridfile.timing.Answer;
import org.gridfile.timing.Stopwatch;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.ItemVisitor;
import org.locationtech.jts.index.hprtree.HPRtree;

/** JTS's packed R-tree, on the heap. It has less to do than an index: its hits are unordered. */
final class Yardstick implements Stopwatch.Runner {
  private final HPRtree tree = new HPRtree();

  Yardstick(Points points) {
    for (int i = 0; i < points.size(); i++) {
      tree.insert(new Envelope(points.x(i), points.x(i), points.y(i), points.y(i)), i);
    }
    tree.build();
  }

  @Override
  public Answer run(double[] box) {
    Summer summer = new Summer();
    tree.query(new Envelope(box[0], box[1], box[2], box[3]), summer);
    return new Answer(summer.hits, summer.sum);
  }

  private static final class Summer implements ItemVisitor {
    private long hits;
    private long sum;

    @Override
    public void visitItem(Object doc) {
      hits++;
      sum += (Integer) doc;
    }
  }
}
