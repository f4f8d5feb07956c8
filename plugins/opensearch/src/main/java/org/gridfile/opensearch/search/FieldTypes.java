// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch.search;

import org.opensearch.index.mapper.MappedFieldType;

/** Asks a mapped field whether it has points. */
public final class FieldTypes {
  private FieldTypes() {}

  public static boolean isIndexed(MappedFieldType type) {
    return type.isSearchable();
  }
}
