// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch.search;

import org.elasticsearch.index.mapper.MappedFieldType;

/** Asks a mapped field whether it has points. */
public final class FieldTypes {
  private FieldTypes() {}

  public static boolean isIndexed(MappedFieldType type) {
    return type.isIndexed();
  }
}
