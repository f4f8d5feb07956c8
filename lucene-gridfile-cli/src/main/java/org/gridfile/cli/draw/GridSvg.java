// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.draw;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.gridfile.cli.console.Console;
import org.gridfile.cli.data.Place;
import org.gridfile.cli.draw.GridPlan.Layer;
import org.gridfile.cli.draw.GridPlan.Line;
import org.gridfile.cli.draw.GridPlan.Region;
import org.gridfile.cli.draw.Viewport.Rect;
import org.gridfile.cli.search.Shape;

/** Draws a plan as SVG: a panel for each grid, and a key. */
public final class GridSvg {
  public static final String TITLE =
      "<title>The primary and secondary grid of a twin grid file</title>";

  /** Fill up to 50%, and then in steps of 10%. */
  private static final List<String> SHADES =
      List.of("#f7f7e4", "#ebf4df", "#dcefdf", "#cbe7e4", "#badeea", "#a9d1ee");

  /** The same steps for the buckets that a query opens. */
  private static final List<String> OPENED_SHADES =
      List.of("#ffefd2", "#ffe5bb", "#ffdba4", "#ffd08c", "#ffc474", "#ffb85c");

  private static final String STYLE =
      """
      text{font:13px sans-serif;fill:#222}.title{font-weight:bold;font-size:15px}\
      .axis{font-size:11px;fill:#555}.end{text-anchor:end}path{fill:none}\
      .regions rect{stroke:#3d5a73;stroke-width:.5}\
      .scale{stroke:#3d5a73;stroke-opacity:.3;stroke-width:.5;stroke-dasharray:2 2}\
      .ticks{stroke:#3d5a73}.points{stroke:#14202b;stroke-opacity:.75}\
      .opened rect{stroke:#b34f00;stroke-width:.8}\
      .query{stroke:#d0021b;stroke-width:2;stroke-linejoin:round;stroke-linecap:round}""";

  private static final int MARGIN = 56;
  private static final int HEADING = 34;
  private static final int FOOTING = 26;
  private static final int KEY_HEIGHT = 58;
  private static final int TICK = 6;

  private final StringBuilder svg = new StringBuilder();
  private final Viewport view;
  private final List<Shape> searched;

  private GridSvg(Viewport view, List<Shape> searched) {
    this.view = view;
    this.searched = searched;
  }

  public static String draw(GridPlan plan, Viewport view, List<Shape> searched) {
    return new GridSvg(view, searched).picture(plan);
  }

  private String picture(GridPlan plan) {
    int stepX = view.isWide() ? 0 : view.width() + MARGIN;
    int stepY = view.isWide() ? HEADING + view.height() + FOOTING : 0;
    int width = MARGIN + stepX + view.width() + MARGIN / 2;
    int keyTop = stepY + HEADING + view.height() + FOOTING;
    int height = keyTop + KEY_HEIGHT;
    svg.append(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\""
            + width
            + "\" height=\""
            + height
            + "\" viewBox=\"0 0 "
            + width
            + " "
            + height
            + "\">\n");
    svg.append(TITLE + "\n");
    svg.append("<style>" + STYLE + "</style>\n");
    rect(new Rect(0, 0, width, height), " fill=\"#fff\"");
    svg.append("<clipPath id=\"panel\">");
    rect(new Rect(-1, -1, view.width() + 1, view.height() + 1), "");
    svg.append("</clipPath>\n");
    panel("Primary", plan.primary, MARGIN, HEADING);
    panel("Secondary", plan.secondary, MARGIN + stepX, HEADING + stepY);
    key(plan, keyTop);
    return svg.append("</svg>\n").toString();
  }

  private void panel(String name, Layer layer, int left, int top) {
    svg.append(
        "<g id=\""
            + name.toLowerCase(Locale.ROOT)
            + "\" transform=\"translate("
            + left
            + " "
            + top
            + ")\">\n");
    text(0, -12, "title", name + " grid");
    String totals =
        Console.count(layer.buckets, "bucket") + ", " + Console.count(layer.points, "point");
    text(
        view.width(),
        -12,
        "end",
        totals
            + (searched.isEmpty() ? "" : String.format(Locale.ROOT, "; %,d opened", layer.opened)));
    svg.append("<g class=\"regions\">\n");
    layer.regions.forEach(region -> rect(region.rect(), shade(SHADES, region.fill())));
    svg.append("</g>\n<g class=\"opened\">\n");
    layer.regions.stream()
        .filter(Region::opened)
        .forEach(region -> rect(region.rect(), shade(OPENED_SHADES, region.fill())));
    svg.append("</g>\n");
    scales(layer.lines);
    points(layer.pixels);
    outlines();
    rect(new Rect(0, 0, view.width(), view.height()), " fill=\"none\" stroke=\"#3d5a73\"");
    axes();
    svg.append("</g>\n");
  }

  private static String shade(List<String> shades, double fill) {
    int step = Math.max(0, Math.min(shades.size() - 1, (int) (fill * 10) - 4));
    return " fill=\"" + shades.get(step) + "\"";
  }

  private void scales(List<Line> lines) {
    StringBuilder across = new StringBuilder();
    StringBuilder ticks = new StringBuilder();
    for (Line line : lines) {
      Rect rect = line.rect();
      boolean upright = rect.right() - rect.left() < rect.bottom() - rect.top();
      across.append(
          "M"
              + px(rect.left())
              + " "
              + px(rect.top())
              + (upright ? "V" + px(rect.bottom()) : "H" + px(rect.right())));
      if (line.isRoot()) {
        ticks.append(
            upright
                ? "M" + px(rect.left()) + " " + view.height() + "v" + TICK
                : "M0 " + px(rect.top()) + "h-" + TICK);
      }
    }
    path("class=\"scale\"", across);
    path("class=\"ticks\"", ticks);
  }

  /** Each run of pixels is a stroke, placed relative to the last to keep the file small. */
  private void points(BitSet pixels) {
    StringBuilder runs = new StringBuilder("M0 .5");
    int x = 0;
    int y = 0;
    for (int from = pixels.nextSetBit(0), to; from >= 0; from = pixels.nextSetBit(to)) {
      int row = from / view.width();
      int column = from % view.width();
      to = Math.min(pixels.nextClearBit(from), (row + 1) * view.width());
      runs.append((row > y ? "\nm" : "m") + (column - x) + " " + (row - y) + "h" + (to - from));
      x = column + to - from;
      y = row;
    }
    // A few single pixels would be lost among the lines.
    boolean few = pixels.cardinality() < 1000;
    path("class=\"points\"" + (few ? " stroke-width=\"2\" stroke-linecap=\"round\"" : ""), runs);
  }

  private void outlines() {
    StringBuilder edges = new StringBuilder();
    for (Shape shape : searched) {
      for (List<Place> outline : shape.outlines()) {
        String last = null;
        for (Place place : outline) {
          String at = nearby(view.column(place.x())) + " " + nearby(view.row(place.y()));
          // The "h0" gives a dot where the whole outline is within one pixel.
          edges.append(last == null ? "M" + at + "h0" : at.equals(last) ? "" : "L" + at);
          last = at;
        }
      }
    }
    path("class=\"query\" clip-path=\"url(#panel)\"", edges);
  }

  /** An open range ends at infinity. */
  private static long nearby(double pixel) {
    return Math.round(Math.max(-1e5, Math.min(1e5, pixel)));
  }

  private void axes() {
    int across = view.type().horizontalDimension();
    double spanX = view.high().x() - view.low().x();
    double spanY = view.high().y() - view.low().y();
    int below = view.height() + TICK + 12;
    text(0, below, "axis", label(view.low().x(), spanX));
    text(view.width() / 2, below, "axis", view.type().shortName(across));
    text(view.width(), below, "axis end", label(view.high().x(), spanX));
    text(-TICK - 2, view.height(), "axis end", label(view.low().y(), spanY));
    text(-TICK - 2, view.height() / 2, "axis end", view.type().shortName(1 - across));
    text(-TICK - 2, 9, "axis end", label(view.high().y(), spanY));
  }

  /** Keeps enough digits to tell the two ends of an axis apart. */
  private static String label(double value, double span) {
    int digits = 3 + (int) Math.max(0, Math.min(14, Math.log10(Math.abs(value) / span)));
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    return Math.abs(rounded.scale()) < 8 ? rounded.toPlainString() : rounded.toString();
  }

  private void key(GridPlan plan, int top) {
    svg.append("<g transform=\"translate(" + MARGIN + " " + (top + 8) + ")\">\n");
    text(0, 12, "", "Bucket fill");
    text(112, 12, "axis end", "&lt;50%");
    svg.append("<g class=\"regions\">\n");
    for (int i = 0; i < SHADES.size(); i++) {
      rect(new Rect(118 + 20 * i, 0, 138 + 20 * i, 15), " fill=\"" + SHADES.get(i) + "\"");
    }
    svg.append("</g>\n");
    text(244, 12, "axis", "90-100%");
    path("class=\"ticks\" stroke-dasharray=\"2 2\"", "M320 8h22");
    text(348, 12, "", "Scale line (root's have ticks)");
    if (!searched.isEmpty()) {
      path("class=\"query\"", "M560 8h20");
      text(588, 12, "", "Query");
      svg.append("<g class=\"opened\">");
      rect(new Rect(655, 0, 675, 15), shade(OPENED_SHADES, 1));
      svg.append("</g>\n");
      text(682, 12, "", "Bucket that it opens");
    }
    String sampled =
        plan.stride() > 1
            ? String.format(Locale.ROOT, "One point in %,d is drawn. ", plan.stride())
            : "";
    String merged =
        plan.hasClosedPages() ? "Tiny buckets are merged into their directory page." : "";
    text(0, 36, "axis", "White is a region with no bucket. " + sampled + merged);
    svg.append("</g>\n");
  }

  private void rect(Rect rect, String attributes) {
    // A region of one repeated point has no area, and would not be drawn at all.
    double width = Math.max(0.5, rect.right() - rect.left());
    double height = Math.max(0.5, rect.bottom() - rect.top());
    svg.append(
        "<rect x=\""
            + px(rect.left())
            + "\" y=\""
            + px(rect.top())
            + "\" width=\""
            + px(width)
            + "\" height=\""
            + px(height)
            + "\""
            + attributes
            + "/>\n");
  }

  private void path(String attributes, CharSequence steps) {
    if (steps.length() > 0) {
      svg.append("<path " + attributes + " d=\"" + steps + "\"/>\n");
    }
  }

  /** No text from the index gets here, so nothing needs escaping. */
  private void text(int x, int y, String classes, String text) {
    svg.append(
        "<text x=\"" + x + "\" y=\"" + y + "\" class=\"" + classes + "\">" + text + "</text>\n");
  }

  private static String px(double value) {
    return BigDecimal.valueOf(Math.round(value * 10), 1).stripTrailingZeros().toPlainString();
  }
}
