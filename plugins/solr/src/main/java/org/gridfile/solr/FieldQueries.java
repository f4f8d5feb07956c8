// SPDX-License-Identifier: Apache-2.0
package org.gridfile.solr;

import java.util.Collection;
import java.util.function.Supplier;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QueryUtils;

/** What both field types do to make a query. */
final class FieldQueries {
  private FieldQueries() {}

  /** Makes a query on the field's points, and answers a refusal with status 400. */
  static Query onPoints(SchemaField field, Supplier<Query> factory) {
    if (!field.indexed()) {
      throw Coordinates.badRequest(field, "this query needs indexed=\"true\"");
    }
    try {
      return factory.get();
    } catch (IllegalArgumentException e) {
      throw Coordinates.badRequest(field, e.getMessage());
    }
  }

  /** Matches any of the values. Solr's default looks them up as terms, which points lack. */
  static Query anyOf(QParser parser, SchemaField field, Collection<String> values) {
    BooleanQuery.Builder any = new BooleanQuery.Builder();
    for (String value : values) {
      any.add(field.getType().getFieldQuery(parser, field, value), Occur.SHOULD);
    }
    return QueryUtils.build(any, parser);
  }
}
