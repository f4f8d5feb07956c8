// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.zone;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.RamUsageEstimator;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.polygon.BoxTree;

/** Things that can be found by their bounds, which are keys of four bytes. */
final class Boxes<T> implements Accountable {
  final List<T> all;
  final Box bounds;
  private final BoxTree tree;

  Boxes(List<T> things, Function<T, Box> boundsOf) {
    all = List.copyOf(things);
    bounds = things.stream().map(boundsOf).reduce(Box.EMPTY, Box::union);
    tree = BoxTree.of(flatten(things, boundsOf));
  }

  /** Returns things in an order in which neighbours mostly lie near each other. */
  static <T> List<T> sort(List<T> things, Function<T, Box> boundsOf) {
    return things.isEmpty()
        ? things
        : Arrays.stream(BoxTree.order(flatten(things, boundsOf))).mapToObj(things::get).toList();
  }

  private static <T> double[] flatten(List<T> things, Function<T, Box> boundsOf) {
    double[] boxes = new double[4 * things.size()];
    int at = 0;
    for (T thing : things) {
      Box box = boundsOf.apply(thing);
      boxes[at++] = (double) box.minX();
      boxes[at++] = (double) box.maxX();
      boxes[at++] = (double) box.minY();
      boxes[at++] = (double) box.maxY();
    }
    return boxes;
  }

  boolean anyMatch(Box box, Predicate<T> test) {
    return tree.anyMatch(
        (double) box.minX(),
        (double) box.maxX(),
        (double) box.minY(),
        (double) box.maxY(),
        i -> test.test(all.get(i)));
  }

  /** Adds the things whose bounds meet a box to a list, but stops if it grows beyond a limit. */
  void find(Box box, List<T> found, int limit) {
    anyMatch(box, thing -> found.add(thing) && found.size() > limit);
  }

  /** Leaves out the things themselves. */
  @Override
  public long ramBytesUsed() {
    return (long) RamUsageEstimator.NUM_BYTES_OBJECT_REF * all.size() + tree.ramBytesUsed();
  }
}
