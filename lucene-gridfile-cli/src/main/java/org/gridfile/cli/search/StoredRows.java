// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.util.BytesRef;
import org.gridfile.cli.data.Json;
import org.gridfile.cli.data.Row.Cell;
import org.gridfile.cli.index.OpenIndex;

/** Reads documents' stored fields as cells. */
final class StoredRows {
  private final boolean bytesAreJson;
  private final StoredFields[] byLeaf;

  StoredRows(OpenIndex index) {
    bytesAreJson = index.layout() != null;
    byLeaf = new StoredFields[index.searcher().getIndexReader().leaves().size()];
  }

  /** A field with several values gives a JSON array. */
  Map<String, Cell> cells(LeafReaderContext leaf, int doc) throws IOException {
    if (byLeaf[leaf.ord] == null) {
      // The merge instance keeps its last block decompressed, which suits reading in order.
      byLeaf[leaf.ord] =
          leaf.reader() instanceof CodecReader codec
              ? codec.getFieldsReader().getMergeInstance()
              : leaf.reader().storedFields();
    }
    Map<String, List<Cell>> values = new LinkedHashMap<>();
    for (IndexableField field : byLeaf[leaf.ord].document(doc)) {
      values.computeIfAbsent(field.name(), name -> new ArrayList<>(1)).add(cell(field));
    }
    Map<String, Cell> cells = new LinkedHashMap<>();
    for (Map.Entry<String, List<Cell>> field : values.entrySet()) {
      List<Cell> all = field.getValue();
      cells.put(field.getKey(), all.size() == 1 ? all.get(0) : Json.array(all));
    }
    return cells;
  }

  private Cell cell(IndexableField field) {
    Number number = field.numericValue();
    if (number != null) {
      return new Cell(number.toString(), Double.isFinite(number.doubleValue()));
    }
    if (field.binaryValue() == null) {
      return Cell.ofText(field.stringValue());
    }
    byte[] bytes = BytesRef.deepCopyOf(field.binaryValue()).bytes;
    try {
      return new Cell(UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString(), bytesAreJson);
    } catch (CharacterCodingException notText) {
      return Cell.ofText(Base64.getEncoder().encodeToString(bytes));
    }
  }
}
