// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.shape;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.gridfile.cli.data.Place;

/** Cuts rings at the dateline, which Lucene's polygons cannot cross. */
final class Dateline {
  private Dateline() {}

  /** Returns the parts of a ring that lie from -180 to 180 once it is moved so far east. */
  static List<Ring> clip(Ring ring, int east) {
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < ring.edges(); i++) {
      min = Math.min(min, ring.x(i) + east);
      max = Math.max(max, ring.x(i) + east);
    }
    if (east == 0 && min >= -180 && max <= 180) {
      return List.of(ring);
    }
    if (min >= 180 || max <= -180) {
      return List.of();
    }
    return cut(ring.shifted(east), 1).stream().flatMap(part -> cut(part, -1).stream()).toList();
  }

  /** Returns the parts that lie on the map's side of 180, or if {@code side} is -1, of -180. */
  private static List<Ring> cut(Ring ring, int side) {
    int start = 0;
    while (start < ring.edges() && side * ring.x(start) < 180) {
      start++;
    }
    if (start == ring.edges()) {
      return List.of(ring);
    }
    // A chain runs from where the ring comes onto the map to where it leaves.
    List<List<Place>> chains = new ArrayList<>();
    for (int step = 0; step < ring.edges(); step++) {
      int i = (start + step) % ring.edges();
      boolean from = side * ring.x(i) < 180;
      boolean to = side * ring.x(i + 1) < 180;
      if (to && !from) {
        chains.add(new ArrayList<>());
      }
      if (from != to) {
        double share = (180 * side - ring.x(i)) / (ring.x(i + 1) - ring.x(i));
        chains
            .get(chains.size() - 1)
            .add(new Place(180 * side, ring.y(i) + share * (ring.y(i + 1) - ring.y(i))));
      }
      if (to) {
        chains.get(chains.size() - 1).add(new Place(ring.x(i + 1), ring.y(i + 1)));
      }
    }
    return join(chains);
  }

  /**
   * Along the line, the inside lies between the first end and the second, the third and the
   * fourth...
   */
  private static List<Ring> join(List<List<Place>> chains) {
    // Ends 2i and 2i + 1 are the first and last place of chain i.
    List<Integer> northward =
        IntStream.range(0, 2 * chains.size())
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    end -> {
                      List<Place> chain = chains.get(end / 2);
                      return chain.get(end % 2 == 0 ? 0 : chain.size() - 1).y();
                    }))
            .toList();
    int[] partner = new int[northward.size()];
    for (int i = 0; i < partner.length; i++) {
      partner[northward.get(i)] = northward.get(i ^ 1);
    }
    List<Ring> rings = new ArrayList<>();
    BitSet used = new BitSet();
    for (int first = 0; first < chains.size(); first = used.nextClearBit(first)) {
      Ring.Builder ring = new Ring.Builder();
      for (int end = 2 * first; !used.get(end / 2); end = partner[end ^ 1]) {
        used.set(end / 2);
        List<Place> chain = chains.get(end / 2);
        for (int i = 0; i < chain.size(); i++) {
          Place place = chain.get(end % 2 == 0 ? i : chain.size() - 1 - i);
          ring.add(place.x(), place.y());
        }
      }
      rings.add(ring.build());
    }
    return rings;
  }
}
