// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.join;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.segment.Node;
import org.gridfile.query.internal.segment.PointVisitor;

/** Looks up the zones of each document by itself, where documents have several points. */
final class DocumentVisitor implements PointVisitor {
  private final ZoneIndex index;
  private final Sink sink;
  private final List<Part> found = new ArrayList<>();
  private final int[] doc = new int[1];

  DocumentVisitor(ZoneIndex index, Sink sink) {
    this.index = index;
    this.sink = sink;
  }

  @Override
  public Box bounds() {
    return index.groups.bounds;
  }

  @Override
  public PointVisitor visit(Node node) {
    throw new IllegalStateException("a walk by document has no nodes");
  }

  @Override
  public void scan(Bucket bucket) throws IOException {
    bucket.decodePoints();
    int[] docs = bucket.docs();
    for (int i = 0; i < bucket.count(); i++) {
      find(bucket.xs()[i], bucket.ys()[i]);
      if (i + 1 == bucket.count() || docs[i + 1] != docs[i]) {
        doc[0] = docs[i];
        report();
      }
    }
  }

  private void find(long x, long y) {
    for (Part part : index.find(Box.point(x, y), Integer.MAX_VALUE)) {
      if (part.area().contains(x, y)) {
        found.add(part);
      }
    }
  }

  private void report() throws IOException {
    found.sort(Comparator.comparingInt(Part::zone));
    for (int i = 0; i < found.size(); i++) {
      if (i == 0 || found.get(i).zone() != found.get(i - 1).zone()) {
        sink.add(found.get(i).zone(), doc, 1);
      }
    }
    found.clear();
  }
}
