// SPDX-License-Identifier: Apache-2.0
package org.gridfile.solr.cache;

import java.util.Map;
import org.apache.solr.handler.component.SearchComponent;
import org.apache.solr.metrics.MetricsMap;
import org.apache.solr.metrics.SolrMetricsContext;

/** Shows some figures in Solr 9's metrics, under the component's category and name. */
abstract class MeteredComponent extends SearchComponent {
  abstract Map<String, Long> figures();

  @Override
  public void initializeMetrics(SolrMetricsContext parent, String name) {
    super.initializeMetrics(parent, name);
    MetricsMap figures = new MetricsMap(map -> figures().forEach(map::putNoEx));
    solrMetricsContext.gauge(figures, true, name, getCategory().toString());
  }
}
