// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests;

import java.lang.reflect.Method;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.tests.index.BasePointsFormatTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TestRule;

/** Lucene's suite for points formats, whole, and steered to the fields that the grid takes. */
public class PointsFormatSuiteTest extends BasePointsFormatTestCase {
  private static final GridWitness WITNESS = new GridWitness();
  @ClassRule public static final TestRule GRIDS_WERE_WRITTEN = WITNESS;

  private Codec codec;

  @Override
  protected Codec getCodec() {
    if (codec == null) {
      codec = WITNESS.newCodec(random());
    }
    return codec;
  }

  /** Puts grids in the tests of merge stability, checksums and random exceptions. */
  @Override
  protected void addRandomFields(Document doc) {
    super.addRandomFields(doc);
    for (int i = random().nextInt(3); i > 0; i--) {
      doc.add(new IntPoint("int2", random().nextInt(), random().nextInt()));
      doc.add(new LongPoint("long2", random().nextLong(), random().nextLong()));
    }
  }

  /** The suite draws a field that suits the grid about once in a hundred times. */
  @Test
  public void everyShapePassesTheSuitesOwnVerification() throws Exception {
    Method verify =
        BasePointsFormatTestCase.class.getDeclaredMethod(
            "verify", byte[][][].class, int[].class, int.class, int.class, int.class);
    verify.setAccessible(true);
    for (Shape shape : Shape.values()) {
      int bytes = random().nextBoolean() ? Integer.BYTES : Long.BYTES;
      List<Point> points = shape.draw(random(), TestUtil.nextInt(random(), 200, 1500), 8 * bytes);
      byte[][][] values = new byte[points.size()][2][bytes];
      int[] docs = new int[points.size()];
      boolean several = random().nextBoolean();
      for (int i = 0; i < values.length; i++) {
        BytesRef packed = points.get(i).field("", 8 * bytes).binaryValue();
        System.arraycopy(packed.bytes, 0, values[i][0], 0, bytes);
        System.arraycopy(packed.bytes, bytes, values[i][1], 0, bytes);
        docs[i] = i == 0 ? 0 : docs[i - 1] + (several ? random().nextInt(2) : 1);
      }
      Codec.setDefault(WITNESS.newCodec(random()));
      verify.invoke(this, values, docs, 2, 2, bytes);
    }
  }
}
