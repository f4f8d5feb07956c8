// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.node;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Covers the states of a cluster that a test server is slow to reach. */
class DependentsTest {
  private static Object reasons(List<Map<String, Object>> nodes) {
    Dependents dependents = new Dependents();
    nodes.forEach(dependents::addNode);
    dependents.addIndex("a", 2, false, setting -> null, List.of());
    Map<?, ?> index = (Map<?, ?>) ((Map<?, ?>) dependents.toMap().get("indices")).get("a");
    return index == null ? List.of() : index.get("reasons");
  }

  @Test
  void shardThatNoNodeHasStartedMayHoldGrids() {
    assertEquals(List.of(), reasons(List.of(Map.of("a/0", "clean"), Map.of("a/1", "clean"))));
    assertEquals(List.of("unchecked_shards"), reasons(List.of(Map.of("a/0", "clean"))));
  }

  @Test
  void gridsOnOneReplicaAreListedInEitherOrder() {
    Map<String, Object> clean = Map.of("a/0", "clean", "a/1", "clean");
    Map<String, Object> grids = Map.of("a/1", "grid_segments");
    assertEquals(List.of("grid_segments"), reasons(List.of(clean, grids)));
    assertEquals(List.of("grid_segments"), reasons(List.of(grids, clean)));
  }

  @Test
  void pluginIsNotRemovableWhileANodeDoesNotAnswer() {
    Dependents dependents = new Dependents();
    assertEquals(true, dependents.toMap().get("removable"));
    dependents.addFailedNode();
    assertEquals(false, dependents.toMap().get("removable"));
  }
}
