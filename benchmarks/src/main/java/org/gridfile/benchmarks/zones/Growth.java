// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.zones;

import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.ShapeField.QueryRelation;
import org.apache.lucene.geo.LatLonGeometry;
import org.gridfile.benchmarks.zones.Workloads.Data;
import org.gridfile.query.ZoneSearch;
import org.gridfile.query.Zones;
import org.gridfile.timing.Stopwatch;

/** Prints what it costs to prepare and keep some zones, and to count in them repeatedly. */
final class Growth {
  private static final int CHECKED_ZONES = 20;
  private static final int ROUNDS = 3;

  private final Data data;
  private final PrintWriter out;

  Growth(Data data, PrintWriter out) {
    this.data = data;
    this.out = out;
    out.println(
        "| Zones | Pairs | Prepare, ms | Heap, MB | `ramBytesUsed`, MB | Repeated count, ms |");
    out.println("| --- | ---: | ---: | ---: | ---: | ---: |");
  }

  void add(String name, List<? extends LatLonGeometry[]> shapes) throws IOException {
    long heapBefore = liveHeap();
    long start = System.nanoTime();
    Zones zones = Zones.latLon(shapes);
    double prepare = millisSince(start);
    long heap = liveHeap() - heapBefore;
    double[] millis = new double[ROUNDS];
    int[] counts = {};
    for (int round = 0; round < ROUNDS; round++) {
      start = System.nanoTime();
      counts = ZoneSearch.of(data.field(), zones).count(data.grid());
      millis[round] = millisSince(start);
    }
    int[] expected = new int[Math.min(CHECKED_ZONES, shapes.size())];
    for (int zone = 0; zone < expected.length; zone++) {
      expected[zone] =
          data.bkd()
              .count(
                  LatLonPoint.newGeometryQuery(
                      data.field(), QueryRelation.INTERSECTS, shapes.get(zone)));
    }
    Heat.check(name, Digest.of(expected, expected.length), Digest.of(counts, expected.length));
    out.printf(
        Locale.ROOT,
        "| %s | %,d | %,.0f | %,.0f | %,.0f | %,.0f |%n",
        name,
        Arrays.stream(counts).asLongStream().sum(),
        prepare,
        (double) heap / 1e6,
        (double) zones.ramBytesUsed() / 1e6,
        Stopwatch.median(millis));
    out.flush();
  }

  private static double millisSince(long start) {
    return (double) (System.nanoTime() - start) / 1e6;
  }

  private static long liveHeap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
