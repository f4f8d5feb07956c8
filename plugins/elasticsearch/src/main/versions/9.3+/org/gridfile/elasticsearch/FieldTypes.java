// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch;

import org.elasticsearch.index.mapper.MappedFieldType;

/** Asks a mapped field whether it has points. */
final class FieldTypes {
  private FieldTypes() {}

  static boolean isIndexed(MappedFieldType type) {
    return type.indexType().hasPoints();
  }
}
