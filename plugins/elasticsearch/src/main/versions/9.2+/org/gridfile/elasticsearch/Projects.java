// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch;

import org.elasticsearch.cluster.metadata.Metadata;
import org.elasticsearch.cluster.metadata.ProjectMetadata;

/** Finds the indices and the templates in a cluster's metadata. */
final class Projects {
  private Projects() {}

  static ProjectMetadata of(Metadata cluster) {
    return cluster.getProject(Metadata.DEFAULT_PROJECT_ID);
  }
}
