<?xml version="1.0" encoding="UTF-8"?>
<config>
  <luceneMatchVersion>9.12</luceneMatchVersion>
  <codecFactory class="@CODEC@">@OPTIONS@</codecFactory>
  <updateHandler>
    <updateLog enable="${updateLog:true}"/>
  </updateHandler>
  <query>
    <filterCache size="64"/>
  </query>
  <requestHandler name="/select" class="solr.SearchHandler"/>
</config>
