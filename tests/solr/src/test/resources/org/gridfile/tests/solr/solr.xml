<?xml version="1.0" encoding="UTF-8"?>
<solr>
  <metrics enabled="${metrics:false}"/>
  <solrcloud>
    <str name="host">127.0.0.1</str>
    <int name="hostPort">${jetty.port}</int>
    <str name="hostContext">solr</str>
    <int name="zkClientTimeout">15000</int>
  </solrcloud>
  <str name="allowPaths">${backups:}</str>
</solr>
