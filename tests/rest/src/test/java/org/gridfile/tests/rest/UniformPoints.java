// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import java.util.Random;

/** Points spread evenly over the map, so that in a fine grid each has a cell of its own. */
final class UniformPoints {
  private static final int BATCH = 10_000;

  private UniformPoints() {}

  /** Makes a grid index of one shard, with a few segments and no deletions. */
  static void load(Indices indices, String index, int count, Random random) {
    String settings =
        "{'number_of_shards': 1, 'number_of_replicas': 0, 'refresh_interval': -1, %s}";
    indices.create(index, Rest.parse(settings.formatted(Indices.ENABLED)), Sightings.MAPPING);
    int perSegment = (count + 2) / 3;
    StringBuilder lines = new StringBuilder();
    for (int n = 1; n <= count; n++) {
      lines.append("{\"index\": {}}\n{\"n\": ").append(n);
      lines.append(", \"half\": \"h").append(random.nextInt(2));
      lines.append("\", \"location\": [").append((float) random.nextDouble(-180, 180));
      lines.append(", ").append((float) random.nextDouble(-85, 85)).append("]}\n");
      boolean refresh = n % perSegment == 0 || n == count;
      if (refresh || n % BATCH == 0) {
        indices.write(index, lines, refresh);
        lines.setLength(0);
      }
    }
  }
}
