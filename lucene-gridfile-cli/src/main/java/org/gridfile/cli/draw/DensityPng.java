// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.draw;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Locale;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Draws a density as a map, on a logarithmic scale of colours, above its legend. */
public final class DensityPng {
  /** Written in the metadata of every picture, so that it can be recognised and overwritten. */
  public static final String MARK = "gridfile tiles";

  /** A map of few cells is enlarged to about this many pixels across. */
  private static final int SIDE = 1024;

  private static final int MARGIN = 24;
  private static final int GAP = 8;
  private static final int BAR_WIDTH = 560;
  private static final int BAR_HEIGHT = 16;
  private static final int LEGEND_HEIGHT = 2 * (Canvas.TEXT_HEIGHT + GAP) + BAR_HEIGHT;
  private static final int BACKGROUND = 0x0B0E1A;
  private static final int INK = 0xC8CEDC;

  /** Each is lighter than the one before, so the scale also reads in grey. */
  private static final int[] RAMP = {0x35449C, 0x9C3FA8, 0xEE5A5A, 0xFDB23C, 0xFFFBD0};

  private final Density density;
  private final long max;

  private DensityPng(Density density) {
    this.density = density;
    max = density.max();
  }

  public static byte[] draw(Density density) throws IOException {
    return encode(new DensityPng(density).paint());
  }

  private BufferedImage paint() {
    int aspect = density.tileLevel.aspect();
    int tall = Math.max(1, SIDE / Math.max(density.width * aspect, density.height));
    int wide = tall * aspect;
    int width = Math.max(density.width * wide, Math.max(BAR_WIDTH, Canvas.widthOf(caption())));
    int height = density.height * tall;
    Canvas canvas = new Canvas(width + 2 * MARGIN, height + LEGEND_HEIGHT + 3 * MARGIN, BACKGROUND);
    int left = MARGIN + (width - density.width * wide) / 2;
    for (int y = 0; y < density.height; y++) {
      for (int x = 0; x < density.width; x++) {
        if (density.count(x, y) > 0) {
          canvas.fill(
              left + x * wide, MARGIN + y * tall, wide, tall, colour(share(density.count(x, y))));
        }
      }
    }
    legend(canvas, height + 2 * MARGIN);
    return canvas.image;
  }

  private String caption() {
    String cell = density.tileLevel.geohash() ? "CELL" : "TILE";
    return String.format(
        Locale.ROOT,
        "POINTS PER %s, %s %d, LOG SCALE",
        density.merged == 1 ? cell : density.merged + "X" + density.merged + " " + cell + "S",
        density.tileLevel.geohash() ? "GEOHASH" : "ZOOM",
        density.tileLevel.level());
  }

  private void legend(Canvas canvas, int top) {
    canvas.write(caption(), MARGIN, top, INK);
    int bar = top + Canvas.TEXT_HEIGHT + GAP;
    for (int x = 0; x < BAR_WIDTH; x++) {
      canvas.fill(MARGIN + x, bar, 1, BAR_HEIGHT, colour(max == 1 ? 1 : x / (BAR_WIDTH - 1.0)));
    }
    // The labels go from the right, so that the greatest count is always one of them.
    int free = MARGIN + BAR_WIDTH + 2 * GAP;
    for (long count = max; count > 0; count = powerOfTenBelow(count)) {
      String label = String.format(Locale.ROOT, "%,d", count);
      int x = MARGIN + (int) Math.round(share(count) * (BAR_WIDTH - 2));
      int left =
          Math.min(x - Canvas.widthOf(label) / 2, MARGIN + BAR_WIDTH - Canvas.widthOf(label));
      if (left + Canvas.widthOf(label) + 2 * GAP <= free) {
        canvas.fill(x, bar + BAR_HEIGHT, 2, GAP / 2, INK);
        canvas.write(label, left, bar + BAR_HEIGHT + GAP, INK);
        free = left;
      }
    }
  }

  /** Returns 0 below 1. */
  private static long powerOfTenBelow(long count) {
    return count == 1 ? 0 : (long) Math.pow(10, Long.toString(count - 1).length() - 1);
  }

  /** Returns a count's place on the scale, from 0 to 1. */
  private double share(long count) {
    return max == 1 ? 1 : Math.log((double) count) / Math.log((double) max);
  }

  private static int colour(double share) {
    double place = share * (RAMP.length - 1);
    int below = Math.min((int) place, RAMP.length - 2);
    int rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = (RAMP[below] >> shift) & 0xFF;
      int to = (RAMP[below + 1] >> shift) & 0xFF;
      rgb |= (int) Math.round(from + (to - from) * (place - below)) << shift;
    }
    return rgb;
  }

  private static byte[] encode(BufferedImage image) throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
    IIOMetadataNode entry = new IIOMetadataNode("tEXtEntry");
    entry.setAttribute("keyword", "Software");
    entry.setAttribute("value", MARK);
    IIOMetadataNode root = new IIOMetadataNode(metadata.getNativeMetadataFormatName());
    root.appendChild(new IIOMetadataNode("tEXt")).appendChild(entry);
    metadata.mergeTree(metadata.getNativeMetadataFormatName(), root);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.write(new IIOImage(image, null, metadata));
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }
}
