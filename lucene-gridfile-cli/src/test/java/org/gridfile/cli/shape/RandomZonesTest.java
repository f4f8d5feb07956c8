// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.shape;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridfile.cli.CommandFixture;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Zones are drawn on a small lattice, where rings often cross, touch, fold back or lie flat. */
class RandomZonesTest extends CommandFixture {
  private static final long SEED = Long.getLong("seed", 1);
  private static final int ZONES = 300;
  private static final int SIDE = 12;

  private record Vertex(int x, int y) {}

  /** Where the lattice lies. */
  private record Lattice(BigDecimal west, BigDecimal south, BigDecimal step) {
    BigDecimal x(Vertex vertex) {
      return west.add(step.multiply(BigDecimal.valueOf(vertex.x())));
    }

    BigDecimal y(Vertex vertex) {
      return south.add(step.multiply(BigDecimal.valueOf(vertex.y())));
    }

    String position(Vertex vertex) {
      return "[" + x(vertex) + "," + y(vertex) + "]";
    }

    /** A point is typed on the map, even if its zone is drawn past the dateline. */
    String row(Vertex vertex) {
      BigDecimal x = x(vertex);
      int turns = x.abs().doubleValue() > 180 ? x.signum() : 0;
      return x.subtract(BigDecimal.valueOf(360L * turns)) + "," + y(vertex);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "lon, 20.1, 40.1, 0.1",
    "lon, -6, -6, 1",
    "lon, 178.8, 88.8, 0.1",
    "lon, -180, -90, 0.1",
    "lon, 179.35, -17, 0.1",
    "lon, -180.6, 60, 0.1",
    "lon, -76.5, 38.9, 0.0000001",
    "lon, 8.5, 47.3, 0.00000002",
    "lon, -180, -90, 0.00000003",
    "lon, 179.99999964, 89.99999964, 0.00000003",
    "x, 20.1, 40.1, 0.1"
  })
  void zoneHoldsAllItsOwnVertices(String axis, BigDecimal west, BigDecimal south, BigDecimal step)
      throws IOException {
    Random random = new Random(SEED);
    Lattice lattice = new Lattice(west, south, step);
    List<List<List<Vertex>>> zones = Stream.generate(() -> rings(random)).limit(ZONES).toList();
    Path index = indexOf(lattice, axis.equals("x"));
    Set<String> pairs = join(index, lattice, zones);
    for (int zone = 0; zone < ZONES; zone++) {
      Set<String> missed = new TreeSet<>();
      for (Vertex vertex : zones.get(zone).stream().flatMap(List::stream).toList()) {
        missed.add(pair(vertex, zone));
      }
      missed.removeIf(pairs::contains);
      assertEquals(Set.of(), missed, feature(lattice, zones.get(zone), zone));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "20.1, 40.1, 0.1",
    "-6, -6, 1",
    "178.8, 88.8, 0.1",
    "-180, -90, 0.1",
    "179.35, -17, 0.1",
    "-76.5, 38.9, 0.00001"
  })
  void ringHoldsItsEdgesAndWhatItWindsRound(BigDecimal west, BigDecimal south, BigDecimal step)
      throws IOException {
    Random random = new Random(SEED);
    Lattice lattice = new Lattice(west, south, step);
    List<List<List<Vertex>>> zones =
        Stream.generate(() -> List.of(ring(random))).limit(ZONES).toList();
    Set<String> pairs = join(indexOf(lattice, false), lattice, zones);
    for (int zone = 0; zone < ZONES; zone++) {
      List<Vertex> ring = zones.get(zone).get(0);
      Set<String> wrong = new TreeSet<>();
      for (Vertex point : points()) {
        if (holds(ring, point) != pairs.contains(pair(point, zone))) {
          wrong.add(pair(point, zone));
        }
      }
      assertEquals(Set.of(), wrong, feature(lattice, zones.get(zone), zone));
    }
  }

  private static boolean holds(List<Vertex> ring, Vertex p) {
    int winding = 0;
    for (int i = 0; i < ring.size(); i++) {
      Vertex a = ring.get(i);
      Vertex b = ring.get((i + 1) % ring.size());
      int cross = (b.x() - a.x()) * (p.y() - a.y()) - (b.y() - a.y()) * (p.x() - a.x());
      int dot = (p.x() - a.x()) * (p.x() - b.x()) + (p.y() - a.y()) * (p.y() - b.y());
      if (cross == 0 && dot <= 0) {
        return true;
      }
      if ((a.y() > p.y()) != (b.y() > p.y()) && (cross > 0) == (b.y() > a.y())) {
        winding += Integer.signum(cross);
      }
    }
    return winding != 0;
  }

  private static List<List<Vertex>> rings(Random random) {
    List<List<Vertex>> rings = new ArrayList<>();
    if (random.nextInt(3) == 0) {
      rings.add(
          List.of(
              new Vertex(0, 0), new Vertex(SIDE, 0), new Vertex(SIDE, SIDE), new Vertex(0, SIDE)));
    }
    do {
      rings.add(ring(random));
    } while (random.nextInt(4) == 0);
    return rings;
  }

  /** Half the rings go round the middle in order, and are mostly valid. */
  private static List<Vertex> ring(Random random) {
    List<Vertex> ring = new ArrayList<>();
    for (int left = random.nextInt(1, 12); left > 0; left--) {
      ring.add(new Vertex(random.nextInt(SIDE + 1), random.nextInt(SIDE + 1)));
    }
    if (random.nextBoolean()) {
      ring.sort(Comparator.comparingDouble(v -> Math.atan2(v.y() - 6.1, v.x() - 6.2)));
    }
    if (random.nextBoolean()) {
      Collections.reverse(ring);
    }
    if (random.nextInt(4) > 0) {
      ring.add(ring.get(0));
    }
    return ring;
  }

  private static List<Vertex> points() {
    return IntStream.range(0, (SIDE + 1) * (SIDE + 1))
        .mapToObj(i -> new Vertex(i / (SIDE + 1), i % (SIDE + 1)))
        .toList();
  }

  private Path indexOf(Lattice lattice, boolean planar) {
    String rows =
        points().stream()
            .map(point -> point.x() + " " + point.y() + "," + lattice.row(point) + "\n")
            .collect(Collectors.joining());
    return planar ? index("n,x,y\n" + rows, "--planar") : index("n,lon,lat\n" + rows);
  }

  private Set<String> join(Path index, Lattice lattice, List<List<List<Vertex>>> zones)
      throws IOException {
    String features =
        IntStream.range(0, zones.size())
            .mapToObj(zone -> feature(lattice, zones.get(zone), zone))
            .collect(Collectors.joining("\n"));
    return run("join", index, file(features))
        .ok()
        .lines()
        .map(line -> line.replaceFirst(",.*,", " in "))
        .collect(Collectors.toSet());
  }

  private static String pair(Vertex point, int zone) {
    return point.x() + " " + point.y() + " in " + zone;
  }

  private static String feature(Lattice lattice, List<List<Vertex>> rings, int id) {
    return "{\"id\":"
        + id
        + ",\"geometry\":{\"type\":\"Polygon\",\"coordinates\":"
        + array(rings, ring -> array(ring, lattice::position))
        + "}}";
  }

  private static <T> String array(List<T> items, Function<T, String> json) {
    return items.stream().map(json).collect(Collectors.joining(",", "[", "]"));
  }
}
