// SPDX-License-Identifier: Apache-2.0
package org.gridfile.solr.cache;

import io.opentelemetry.api.common.Attributes;
import java.util.Map;
import org.apache.solr.handler.component.SearchComponent;
import org.apache.solr.metrics.SolrMetricsContext;

/** Shows some figures in Solr 10's metrics, as one gauge with a type for each. */
abstract class MeteredComponent extends SearchComponent {
  abstract Map<String, Long> figures();

  @Override
  public void initializeMetrics(SolrMetricsContext parent, Attributes core) {
    super.initializeMetrics(parent, core);
    solrMetricsContext.observableLongGauge(
        "solr_core_gridfile_cache",
        getDescription(),
        gauge ->
            figures()
                .forEach(
                    (type, value) ->
                        gauge.record(value, core.toBuilder().put(TYPE_ATTR, type).build())));
  }
}
