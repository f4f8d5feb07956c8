// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.search;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.data.Numbers;
import org.gridfile.cli.data.PointType;

/** Reads the value of {@code --radius}. */
public final class Radius {
  public static final String HELP = "With a unit: m, km, ft, mi or nmi. On a plane, a bare number.";

  private static final Pattern DISTANCE =
      Pattern.compile("(" + Numbers.DECIMAL + ")\\s*([a-zA-Z]*)");
  private static final Map<String, Double> METRES =
      Map.of("m", 1.0, "km", 1000.0, "ft", 0.3048, "mi", 1609.344, "nmi", 1852.0);

  private Radius() {}

  /** Returns metres, or on a plane its own unit. */
  public static double parse(String radius, PointType type) {
    boolean planar = type != PointType.LATLON;
    Matcher parts = DISTANCE.matcher(radius.strip());
    if (parts.matches()) {
      String unit = parts.group(2).toLowerCase(Locale.ROOT);
      double distance = Double.parseDouble(parts.group(1)) * METRES.getOrDefault(unit, 1.0);
      if ((planar ? unit.isEmpty() : METRES.containsKey(unit))
          && distance >= 0
          && Double.isFinite(distance)) {
        return distance;
      }
    }
    throw Failure.usage(
        "--radius: "
            + Failure.quote(radius)
            + " is not a distance; give a number from 0 up, "
            + (planar
                ? "with no unit, as the points are planar"
                : "and one of m, km, ft, mi or nmi, such as 25km"));
  }
}
