// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import static org.gridfile.tests.rest.Indices.ENABLED;

import java.util.Collections;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

class OpenSearchIT extends LifecycleScenarios {
  OpenSearchIT() {
    super(Host.OPENSEARCH);
  }

  @Test
  @Order(OF_HOST)
  void replicasThatCopySegmentsServeTheGrid() {
    indices.create("copied", ENABLED, "'index.replication.type': 'SEGMENT'");
    load("copied");
    indices.forceMerge("copied");
    Wait.until(
        () -> "the replicas to copy the merged grids",
        () -> indices.gridSegments("copied").equals(Collections.nCopies(4, true)));
    String all = "{'match_all': {}}";
    for (Node node : new Node[] {leader, follower}) {
      Wait.until(
          () -> "the last segment",
          () -> count("copied", node, all) == count("stock", leader, all));
    }
    assertStockHits("copied", leader, follower);
    rest.call("DELETE", "/copied");
  }
}
