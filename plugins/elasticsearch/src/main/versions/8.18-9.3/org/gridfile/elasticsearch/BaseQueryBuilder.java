// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch;

import java.io.IOException;
import org.elasticsearch.TransportVersion;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.index.query.AbstractQueryBuilder;

/** The base of a query that builds its Lucene query from the context alone. */
abstract class BaseQueryBuilder<T extends BaseQueryBuilder<T>> extends AbstractQueryBuilder<T> {
  BaseQueryBuilder() {}

  BaseQueryBuilder(StreamInput in) throws IOException {
    super(in);
  }

  @Override
  public TransportVersion getMinimalSupportedVersion() {
    return TransportVersion.fromId(0); // Any; 8.19.0 has no zero().
  }
}
