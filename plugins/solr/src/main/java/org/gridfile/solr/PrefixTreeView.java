// SPDX-License-Identifier: Apache-2.0
package org.gridfile.solr;

import org.apache.solr.request.DelegatingSolrQueryRequest;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.schema.FieldType;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaField;

/**
 * A request in which our fields look like empty prefix-tree fields. Solr's parser of heat maps
 * takes no other type, and through this it still does the checking, the layout and the merging.
 */
final class PrefixTreeView extends DelegatingSolrQueryRequest {
  private final IndexSchema view;

  PrefixTreeView(SolrQueryRequest request) {
    super(request);
    IndexSchema real = request.getSchema();
    // Parsing facets asks a schema only these two things.
    view =
        new IndexSchema(real.getDefaultLuceneMatchVersion(), real.getResourceLoader(), null) {
          @Override
          public SchemaField getField(String name) {
            SchemaField field = real.getField(name);
            return field.getType() instanceof GridLatLonPointField ours
                ? new SchemaField(name, ours.prefixTree())
                : field;
          }

          @Override
          public FieldType getFieldTypeNoEx(String name) {
            return real.getFieldTypeNoEx(name);
          }
        };
  }

  @Override
  public IndexSchema getSchema() {
    return view;
  }
}
