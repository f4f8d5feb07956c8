// SPDX-License-Identifier: Apache-2.0
package org.gridfile.solr;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.apache.solr.common.util.NamedList;

/** Solr's two forms of a heat map's counts. Both run from north to south. */
final class HeatMapFormats {
  private static final String PNG = "counts_png";
  private static final String INTS = "counts_ints2D";

  /** A pixel is its count with the alpha byte inverted, so that small counts are opaque. */
  private static final int OPAQUE = 0xFF000000;

  private HeatMapFormats() {}

  /** Sets the counts that Solr left null, as they stay if all are 0. */
  static void fill(NamedList<Object> heatMap, HeatMapCells cells) throws IOException {
    if (cells.isEmpty()) {
      return;
    }
    int png = heatMap.indexOf(PNG, 0);
    if (png >= 0) {
      heatMap.setVal(png, png(cells));
    } else {
      heatMap.setVal(heatMap.indexOf(INTS, 0), ints(cells));
    }
  }

  /** A row of zeros is null. */
  private static List<List<Integer>> ints(HeatMapCells cells) {
    List<List<Integer>> rows = new ArrayList<>();
    for (int row = cells.rows() - 1; row >= 0; row--) {
      int[] counts = cells.row(row);
      boolean any = Arrays.stream(counts).anyMatch(count -> count > 0);
      rows.add(any ? Arrays.stream(counts).boxed().toList() : null);
    }
    return rows;
  }

  private static byte[] png(HeatMapCells cells) throws IOException {
    BufferedImage image =
        new BufferedImage(cells.columns(), cells.rows(), BufferedImage.TYPE_4BYTE_ABGR);
    for (int y = 0; y < cells.rows(); y++) {
      int[] counts = cells.row(cells.rows() - 1 - y);
      for (int x = 0; x < counts.length; x++) {
        image.setRGB(x, y, counts[x] ^ OPAQUE);
      }
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    // Given a plain stream, ImageIO would go through a temporary file.
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    }
    return bytes.toByteArray();
  }
}
