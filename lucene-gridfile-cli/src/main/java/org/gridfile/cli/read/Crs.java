// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.read;

import java.util.Arrays;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.data.Json;

/** Checks the coordinate systems that a file names, so that metres do not pass for degrees. */
final class Crs {
  private static final Pattern CODE = Pattern.compile("(?i)(?:.*EPSG.*\\D|)(\\d{1,5})\\D*");
  private static final Pattern CRS84 = Pattern.compile("(?i).*CRS:?84h?");

  /** WGS 84 and datums within a few metres of it. PostGIS has 0 for none. */
  private static final Set<Integer> LIKE_WGS84 =
      Set.of(
          0, 4326, 4979, 3824, 4148, 4167, 4171, 4258, 4269, 4283, 4490, 4612, 4617, 4674, 4686,
          4737, 4937, 5340, 6318, 6365, 6668, 6706, 7844);

  /** The larger ranges of EPSG codes whose systems all use degrees from Greenwich. */
  private static final int[][] IN_DEGREES = {
    {4127, 4139},
    {4141, 4171},
    {4173, 4184},
    {4188, 4216},
    {4218, 4225},
    {4236, 4259},
    {4261, 4286},
    {4297, 4326},
    {4600, 4633},
    {4635, 4646},
    {4657, 4765},
    {8972, 9000},
    {9053, 9069}
  };

  private final boolean trusted;
  private final Consumer<String> notes;
  private String accepted;

  /** If {@code trusted}, the points are planar, or the user vouches for their degrees. */
  Crs(boolean trusted, Consumer<String> notes) {
    this.trusted = trusted;
    this.notes = notes;
  }

  /** Checks the member that GeoJSON had before RFC 7946, in each of its forms. */
  void check(Json crs) {
    Json properties = crs.get("properties");
    Stream.of(properties.get("name"), properties.get("code"), properties.get("href"), crs)
        .filter(name -> name.kind().isScalarValue() && !name.isNull())
        .findFirst()
        .ifPresent(name -> check(name.text()));
  }

  void check(String name) {
    if (trusted || name.equals(accepted)) {
      return;
    }
    Matcher match = CODE.matcher(name.length() < 200 ? name : "");
    int code =
        CRS84.matcher(name).matches()
            ? 4326
            : match.matches() ? Integer.parseInt(match.group(1)) : -1;
    if (!LIKE_WGS84.contains(code)) {
      if (Arrays.stream(IN_DEGREES).noneMatch(run -> run[0] <= code && code <= run[1])) {
        throw new Failure(
            "the coordinates are in "
                + Failure.quote(name)
                + ", which is not known to be in degrees; if it is, pass --degrees,"
                + " and if not, reproject to WGS 84, or index the points with --planar");
      }
      if (accepted == null) {
        notes.accept(
            "the degrees of "
                + Failure.quote(name)
                + " are taken as WGS 84; an old datum can be hundreds of metres off");
      }
    }
    accepted = name;
  }
}
