// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch;

import org.elasticsearch.cluster.metadata.Metadata;

/** Finds the indices and the templates in a cluster's metadata. */
final class Projects {
  private Projects() {}

  static Metadata of(Metadata cluster) {
    return cluster;
  }
}
