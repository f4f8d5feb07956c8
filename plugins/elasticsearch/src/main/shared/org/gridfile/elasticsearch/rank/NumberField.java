// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch.rank;

import java.util.function.LongToDoubleFunction;
import org.apache.lucene.sandbox.document.HalfFloatPoint;
import org.apache.lucene.util.NumericUtils;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.mapper.NumberFieldMapper;

/** A field of numbers whose doc values and points we know how to read. */
record NumberField(NumberFieldMapper.NumberFieldType type, LongToDoubleFunction decoder) {
  /** Returns null for any other field. */
  static NumberField of(MappedFieldType mapped) {
    if (!(mapped instanceof NumberFieldMapper.NumberFieldType type) || !type.hasDocValues()) {
      return null;
    }
    LongToDoubleFunction decoder =
        switch (type.typeName()) {
          case "byte", "short", "integer", "long" -> value -> (double) value;
          case "half_float" -> bits -> HalfFloatPoint.sortableShortToHalfFloat((short) bits);
          case "float" -> bits -> NumericUtils.sortableIntToFloat((int) bits);
          case "double" -> NumericUtils::sortableLongToDouble;
          default -> null;
        };
    return decoder == null ? null : new NumberField(type, decoder);
  }
}
