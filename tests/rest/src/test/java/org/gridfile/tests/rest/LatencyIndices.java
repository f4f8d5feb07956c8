// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import static org.gridfile.tests.rest.Sightings.clamp;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Builds the three indices that {@link Latency} times, with the same documents in the same
 * segments.
 */
final class LatencyIndices {
  static final List<String> NAMES = List.of("stock", "search", "grids");

  private static final int SEGMENTS = 10;
  private static final int UPDATE_EVERY = 50;
  private static final int BULK = 10_000;
  private static final double UNITS = 1e7;

  private final Rest rest;
  private final Indices indices;
  private final List<Place> places;
  private final Random random = new Random(1);
  private long[] given;

  LatencyIndices(Rest rest, List<Place> places) {
    this.rest = rest;
    this.places = places;
    indices = new Indices(rest);
  }

  /**
   * Does nothing if an earlier run has left the indices.
   *
   * @param source how many points to scatter around the places, or a file of "lat,lon" under a
   *     title
   */
  void build(String source) throws IOException {
    if (source.matches("[0-9]+")) {
      build(Integer.parseInt(source));
    } else {
      given = readShuffled(Path.of(source));
      build(given.length);
    }
  }

  private long[] readShuffled(Path file) throws IOException {
    long[] points;
    try (Stream<String> lines = Files.lines(file)) {
      points =
          lines
              .skip(1)
              .map(line -> line.split(",", -1))
              .mapToLong(cells -> pack(Double.parseDouble(cells[0]), Double.parseDouble(cells[1])))
              .toArray();
    }
    for (int i = points.length - 1; i > 0; i--) {
      int other = random.nextInt(i + 1);
      long point = points[other];
      points[other] = points[i];
      points[i] = point;
    }
    return points;
  }

  /** Keeps both coordinates in ten-millionths of a degree. */
  private static long pack(double lat, double lon) {
    return Math.round(lat * UNITS) << Integer.SIZE
        | Integer.toUnsignedLong((int) Math.round(lon * UNITS));
  }

  private long point(int n) {
    if (given != null) {
      return given[n];
    }
    Place near = places.get(random.nextInt(places.size()));
    return pack(
        clamp(near.lat() + 0.05 * random.nextGaussian(), 90),
        clamp(near.lon() + 0.05 * random.nextGaussian(), 180));
  }

  private void build(int points) {
    if (rest.succeeds("GET", "/grids/_alias/complete-" + points)) {
      return;
    }
    NAMES.forEach(index -> rest.send("DELETE", "/" + index, ""));
    String settings =
        """
        {'number_of_shards': 1, 'number_of_replicas': 0, 'refresh_interval': -1, 'translog.durability': 'async',
         'merge.policy.segments_per_tier': 50}
        """;
    indices.create("stock", Rest.parse(settings), Sightings.MAPPING);
    for (long segment = 0; segment < SEGMENTS; segment++) {
      int end = (int) ((segment + 1) * points / SEGMENTS);
      for (int first = (int) (segment * points / SEGMENTS); first < end; first += BULK) {
        send("stock", lines(IntStream.range(first, Math.min(end, first + BULK))));
      }
      rest.call("POST", "/stock/_refresh");
    }
    rest.call("PUT", "/stock/_block/write");
    copy("search", "'index.gridfile.search': true");
    copy("grids", Indices.ENABLED);
    rest.call("POST", "/grids/_forcemerge?max_num_segments=1000");
    rest.call("PUT", "/_all/_settings", "{'index.blocks.write': null}");
    update(points);
    if (indices.gridSegments("grids").contains(false)
        || indices.gridSegments("search").contains(true)) {
      throw new AssertionError("a copy has segments of the wrong format");
    }
    rest.call("POST", "/_flush");
    rest.call("PUT", "/grids/_alias/complete-" + points);
  }

  private void copy(String index, String setting) {
    rest.call(
        "POST",
        "/stock/_clone/" + index,
        "{'settings': {'number_of_replicas': 0, " + setting + "}}");
    indices.awaitGreen(index);
  }

  /** Comes after the conversion, which would drop the deleted documents. */
  private void update(int points) {
    for (int first = 0; first < points; first += BULK * UPDATE_EVERY) {
      int end = Math.min(points, first + BULK * UPDATE_EVERY);
      CharSequence lines = lines(IntStream.iterate(first, n -> n < end, n -> n + UPDATE_EVERY));
      NAMES.forEach(index -> send(index, lines));
    }
    rest.call("POST", "/_refresh");
  }

  /** Only the documents that will be updated have an ID of ours, which makes loading faster. */
  private CharSequence lines(IntStream numbers) {
    StringBuilder lines = new StringBuilder();
    numbers.forEach(
        n -> {
          long point = point(n);
          double lat = (int) (point >> Integer.SIZE) / UNITS;
          double lon = (int) point / UNITS;
          String kind = random.nextInt(2000) == 0 ? "rare" : "k" + random.nextInt(10);
          lines.append(n % UPDATE_EVERY == 0 ? Place.action("index", n) : "{\"index\":{}}\n");
          lines.append(
              "{\"n\":" + n + ",\"kind\":\"" + kind + "\",\"half\":\"h" + random.nextInt(2));
          lines.append("\",\"location\":[" + lon + "," + lat + "]}\n");
        });
    return lines;
  }

  private void send(String index, CharSequence lines) {
    if (rest.bulk("/" + index + "/_bulk?filter_path=errors", lines).get("errors").asBoolean()) {
      throw new AssertionError("indexing into " + index + " failed");
    }
  }
}
