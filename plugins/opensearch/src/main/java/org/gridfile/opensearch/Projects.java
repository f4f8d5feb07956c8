// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch;

import org.opensearch.cluster.metadata.Metadata;

/** Finds the indices and the templates in a cluster's metadata. */
final class Projects {
  private Projects() {}

  static Metadata of(Metadata cluster) {
    return cluster;
  }
}
