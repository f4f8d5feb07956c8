<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.gridfile</groupId>
    <artifactId>lucene-gridfile</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>lucene-gridfile-tests</artifactId>
  <packaging>pom</packaging>
  <description>Tests that span modules, processes or servers</description>

  <modules>
    <module>lucene</module>
    <module>rest</module>
    <module>structure</module>
  </modules>

  <profiles>
    <profile>
      <!-- These tests start Solr 9, so naming the other line drops them. -->
      <id>lucene9</id>
      <activation>
        <activeByDefault>true</activeByDefault>
      </activation>
      <modules>
        <module>solr</module>
      </modules>
    </profile>
    <profile>
      <id>lucene10</id>
    </profile>
  </profiles>
</project>
