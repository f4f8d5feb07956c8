// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Notices the settings that a host has archived because it once started without the plugin. They
 * have no effect, so new segments are not grids, and the host refuses to change any other setting.
 */
public final class ArchivedSettings {
  private static final String PREFIX = "archived.index.gridfile.";

  /** A host shows an index to its plugins again for each change of its mapping. */
  private final Set<String> reported = ConcurrentHashMap.newKeySet();

  /** Returns a warning the first time that an index is seen with such settings. */
  public Optional<String> warning(String index, Collection<String> settingNames) {
    List<String> archived = settingNames.stream().filter(name -> name.startsWith(PREFIX)).toList();
    if (archived.isEmpty() || !reported.add(index)) {
      return Optional.empty();
    }
    return Optional.of(
        ("[%s] has %s from a start without the gridfile plugin, and ignores them; close it, send"
                + " PUT /%s/_settings {\"archived.*\": null}, and then set them again")
            .formatted(index, archived, index));
  }
}
