// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.node;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.lucene.store.AlreadyClosedException;
import org.gridfile.plugins.internal.GridIndex;
import org.gridfile.plugins.internal.search.SearchMode;

/** Lists what in a cluster would fail without the plugin, and why. */
public final class Dependents {
  public static final String ACTION = "cluster:monitor/gridfile/dependents";
  public static final String PATH = "/_gridfile/dependents";

  private static final String GRIDS = "grid_segments";
  private static final String CLEAN = "clean";
  private static final String UNCHECKED = "unchecked_shards";
  private static final List<String> SETTINGS = List.of(GridIndex.SETTING, SearchMode.SETTING);

  /** The blocks that refuse the steps of a conversion. */
  private static final List<String> BLOCKS =
      List.of(
          "index.blocks.read_only", "index.blocks.read_only_allow_delete", "index.blocks.metadata");

  private static final Pattern QUERY = Pattern.compile("\"gridfile(_match)?\"\\s*:\\s*\\{");

  /** What the nodes have found, by {@link #key}. */
  private final Map<String, String> shards = new HashMap<>();

  private final Map<String, Object> indices = new TreeMap<>();
  private final Set<String> templates = new TreeSet<>();
  private final List<String> clusterSettings = new ArrayList<>();
  private boolean nodeFailed;

  /** Returns one node's part of the answer. */
  public static Map<String, Object> ofNode(Collection<LocalShard> local) {
    Map<String, Object> found = new HashMap<>();
    for (LocalShard shard : local) {
      if (shard.isStarted().getAsBoolean()) {
        found.put(key(shard.index(), shard.number()), check(shard));
      }
    }
    return found;
  }

  private static String check(LocalShard shard) {
    try {
      return shard.hasGrids() ? GRIDS : CLEAN;
    } catch (IOException | AlreadyClosedException e) {
      return UNCHECKED;
    }
  }

  private static String key(String index, int shard) {
    return index + "/" + shard;
  }

  /** Adds what {@link #ofNode} gave. All nodes must come before the first index. */
  public void addNode(Map<String, Object> found) {
    found.forEach(
        (shard, state) ->
            shards.merge(
                shard, (String) state, (a, b) -> a.equals(CLEAN) || b.equals(GRIDS) ? b : a));
  }

  /** Notes that a node has not answered, so that its replicas are not known. */
  public void addFailedNode() {
    nodeFailed = true;
  }

  /**
   * Adds an index, which is listed if it needs the plugin or might.
   *
   * @param settings gives a setting's value, or null
   * @param aliasFilters the JSON of its aliases' filters
   */
  public void addIndex(
      String name,
      int shardCount,
      boolean closed,
      UnaryOperator<String> settings,
      List<String> aliasFilters) {
    Set<String> reasons = new TreeSet<>(given(settings));
    IntStream.range(0, shardCount)
        .forEach(shard -> reasons.add(shards.getOrDefault(key(name, shard), UNCHECKED)));
    reasons.remove(CLEAN);
    if (aliasFilters.stream().anyMatch(filter -> QUERY.matcher(filter).find())) {
      reasons.add("alias_filter");
    }
    if (!reasons.isEmpty()) {
      Map<String, Object> index = new LinkedHashMap<>();
      index.put("reasons", List.copyOf(reasons));
      index.put("closed", closed);
      index.put("hidden", Boolean.parseBoolean(settings.apply("index.hidden")));
      index.put(
          "blocks",
          BLOCKS.stream().filter(block -> Boolean.parseBoolean(settings.apply(block))).toList());
      indices.put(name, index);
    }
  }

  /** Adds a template by its path in the host's API. */
  public void addTemplate(String path, UnaryOperator<String> settings) {
    if (!given(settings).isEmpty()) {
      templates.add(path);
    }
  }

  /** Adds the cluster's persistent and transient settings. */
  public void addClusterSettings(UnaryOperator<String> settings) {
    if (settings.apply(GridNode.CACHE_SETTING) != null) {
      clusterSettings.add(GridNode.CACHE_SETTING);
    }
  }

  private static List<String> given(UnaryOperator<String> settings) {
    return SETTINGS.stream().filter(name -> settings.apply(name) != null).toList();
  }

  /** Returns the answer, as its JSON has it. */
  public Map<String, Object> toMap() {
    Map<String, Object> all = new LinkedHashMap<>();
    all.put(
        "removable",
        !nodeFailed && indices.isEmpty() && templates.isEmpty() && clusterSettings.isEmpty());
    all.put("indices", indices);
    all.put("templates", List.copyOf(templates));
    all.put("cluster_settings", clusterSettings);
    return all;
  }
}
