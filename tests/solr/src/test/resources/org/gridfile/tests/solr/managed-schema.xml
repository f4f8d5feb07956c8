<?xml version="1.0" encoding="UTF-8"?>
<schema name="places" version="1.7">
  <uniqueKey>id</uniqueKey>
  <field name="id" type="string" required="true"/>
  <field name="_version_" type="long" indexed="false" stored="false"/>
  <field name="name" type="text"/>
  <field name="country" type="code"/>
  <field name="rank" type="long"/>
  <field name="location" type="location"/>
  <field name="stops" type="location" multiValued="true"/>
  <field name="points_only" type="location" docValues="false"/>
  <field name="values_only" type="location" indexed="false" stored="false"/>
  <field name="xy" type="xy"/>
  <dynamicField name="*_s" type="string" stored="false" docValues="false"/>
  <dynamicField name="*_group" type="string" indexed="false" stored="false" docValues="true" useDocValuesAsStored="false"/>
  <dynamicField name="*_geohash" type="geohash" stored="false" multiValued="true"/>
  <dynamicField name="*_quad" type="quad" stored="false" multiValued="true"/>
  <dynamicField name="*_packed" type="packed" stored="false" multiValued="true"/>
  <dynamicField name="*_f" type="float" stored="false" useDocValuesAsStored="false"/>

  <fieldType name="string" class="solr.StrField"/>
  <fieldType name="code" class="solr.StrField" postingsFormat="FST50"/>
  <fieldType name="long" class="solr.LongPointField"/>
  <fieldType name="float" class="solr.FloatPointField"/>
  <fieldType name="text" class="solr.TextField">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
    </analyzer>
  </fieldType>
  <fieldType name="location" class="@LOCATION@" docValues="true"/>
  <fieldType name="geohash" class="@HEAT@" useDocValuesAsStored="false"/>
  <fieldType name="quad" class="@HEAT@" useDocValuesAsStored="false" prefixTree="quad" maxLevels="24" distanceUnits="miles"/>
  <fieldType name="packed" class="@HEAT@" useDocValuesAsStored="false" prefixTree="packedQuad"/>
  <fieldType name="xy" @XY@/>
</schema>
