// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.applications;

import java.util.Random;

/** Chains of 1 to 19 nested branches, with about as many branches as there are places. */
record Chains(Places places) implements Corpus {
  @Override
  public void append(int number, Random random, StringBuilder json) {
    json.append("{\"id\":").append(number).append(",\"category\":\"");
    json.append(places.category(random)).append("\",\"branches\":[");
    for (int left = random.nextInt(1, 20); left > 0; left--) {
      json.append("{\"location\":").append(places.point(random).array());
      json.append(left > 1 ? "}," : "}]}");
    }
  }

  @Override
  public String mapping() {
    return """
        'id': {'type': 'integer'}, 'category': {'type': 'keyword'},
        'branches': {'type': 'nested', 'properties': {'location': {'type': 'geo_point'}}}
        """;
  }

  @Override
  public String name() {
    return "benchmark-chains-" + size();
  }

  @Override
  public int size() {
    return places.size() / 10;
  }
}
