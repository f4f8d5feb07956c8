<?xml version="1.0" encoding="UTF-8"?>
<config>
  <luceneMatchVersion>9.12</luceneMatchVersion>
  <codecFactory class="@CODEC@">@OPTIONS@</codecFactory>
  <indexConfig>
    <ramBufferSizeMB>256</ramBufferSizeMB>
  </indexConfig>
  <updateHandler>
    <updateLog enable="${updateLog:true}"/>
  </updateHandler>
  <query>
    <filterCache size="64"/>
    <queryResultCache size="64" autowarmCount="8"/>
    <queryResultWindowSize>20</queryResultWindowSize>
  </query>
  @COMPONENTS@
  <requestHandler name="/select" class="solr.SearchHandler"/>
</config>
