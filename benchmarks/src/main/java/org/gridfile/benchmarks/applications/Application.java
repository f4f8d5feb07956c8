// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.applications;

import java.util.Locale;

/** The groups of requests that can be raced. */
enum Application {
  MAP(3),
  MAP_OTHER(1),
  WALLBOARD(1),
  DASHBOARDS(1),
  PHOTON(1),
  PELIAS(1),
  DECAY(1),
  SORTS(1),
  STORES(1),
  SINGLE(2);

  /** How many times the usual time it gets, since its rounds are long. */
  final int weight;

  Application(int weight) {
    this.weight = weight;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
