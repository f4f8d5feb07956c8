// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.PointValues.PointTree;
import org.gridfile.codec.internal.format.Keys;
import org.gridfile.core.internal.Box;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The contracts that Lucene's own queries rely on, checked at every node of the tree. */
class PointTreeTest {
  private final Random random = Indexes.seeded();
  private List<Point> points;
  private int bytes;

  @ParameterizedTest
  @EnumSource
  void treeIsBinaryWithExactSizesAndTrueBounds(Shape shape) throws IOException {
    for (int count : new int[] {1, 2, 1 + random.nextInt(100), 1500, 1500, 3000}) {
      bytes = random.nextBoolean() ? Integer.BYTES : Long.BYTES;
      points = shape.draw(random, count, Byte.SIZE * bytes);
      Codec codec = Indexes.randomOptions(random).build();
      try (DirectoryReader reader =
              DirectoryReader.open(Indexes.of(codec, points, Byte.SIZE * bytes, 1));
          DirectoryReader bkd =
              DirectoryReader.open(Indexes.of(Codec.getDefault(), points, Byte.SIZE * bytes, 1))) {
        PointValues values = reader.leaves().get(0).reader().getPointValues(Indexes.FIELD);
        assertEquals(count, values.size());
        assertEquals(count, values.getDocCount());
        assertArrayEquals(
            PointValues.getMinPackedValue(bkd, Indexes.FIELD), values.getMinPackedValue());
        assertArrayEquals(
            PointValues.getMaxPackedValue(bkd, Indexes.FIELD), values.getMaxPackedValue());
        PointTree root = values.getPointTree();
        assertEquals(IntStream.range(0, count).boxed().toList(), walk(root, Box.ALL, 0));
        assertFalse(root.moveToSibling());
        assertFalse(root.moveToParent());
      }
    }
  }

  /** Checks a subtree, leaves the tree where it was, and returns the subtree's sorted doc IDs. */
  private List<Integer> walk(PointTree tree, Box parent, int depth) throws IOException {
    assertTrue(depth < 300, "Lucene's queries recurse once a level");
    Box bounds = bounds(tree);
    assertTrue(parent.contains(bounds), () -> bounds + " leaves " + parent);
    List<Integer> docs = visit(tree, bounds, true);
    assertEquals(docs, visit(tree, bounds, false));
    assertEquals(docs.size(), tree.size());
    assertFalse(docs.isEmpty());

    PointTree clone = tree.clone();
    assertFalse(clone.moveToSibling(), "a clone is a root");
    assertFalse(clone.moveToParent(), "a clone is a root");
    if (tree.moveToChild()) {
      List<Integer> below = new ArrayList<>(walk(tree, bounds, depth + 1));
      assertTrue(tree.moveToSibling(), "one child");
      below.addAll(walk(tree, bounds, depth + 1));
      assertFalse(tree.moveToSibling(), "a third child");
      assertEquals(bounds, bounds(clone), "the clone moved with the tree");
      assertTrue(tree.moveToParent());
      assertEquals(docs, below.stream().sorted().toList());
      assertTrue(clone.moveToChild());
    }
    assertEquals(bounds, bounds(tree), "the tree moved with its clone");
    return docs;
  }

  private Box bounds(PointTree tree) {
    return Keys.box(tree.getMinPackedValue(), tree.getMaxPackedValue(), bytes);
  }

  private List<Integer> visit(PointTree tree, Box bounds, boolean withValues) throws IOException {
    List<Integer> docs = new ArrayList<>();
    PointValues.IntersectVisitor visitor =
        new PointValues.IntersectVisitor() {
          private Box compared = bounds;
          private int reserved;

          @Override
          public void grow(int count) {
            reserved = count;
          }

          @Override
          public void visit(int doc) {
            assertTrue(--reserved >= 0, "a visit beyond grow");
            docs.add(doc);
          }

          @Override
          public void visit(int doc, byte[] packed) {
            assertEquals(points.get(doc), new Point(Keys.x(packed, bytes), Keys.y(packed, bytes)));
            Box point = Keys.box(packed, packed, bytes);
            assertTrue(bounds.contains(point) && compared.contains(point));
            visit(doc);
          }

          @Override
          public PointValues.Relation compare(byte[] min, byte[] max) {
            compared = Keys.box(min, max, bytes);
            return PointValues.Relation.CELL_CROSSES_QUERY;
          }
        };
    if (withValues) {
      tree.visitDocValues(visitor);
    } else {
      tree.visitDocIDs(visitor);
    }
    return docs.stream().sorted().toList();
  }
}
