<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.gridfile</groupId>
    <artifactId>lucene-gridfile-plugins</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>lucene-gridfile-plugins-common</artifactId>
  <description>What the Elasticsearch and OpenSearch plugins share</description>

  <dependencies>
    <dependency>
      <groupId>org.gridfile</groupId>
      <artifactId>lucene-gridfile-query</artifactId>
    </dependency>
  </dependencies>
</project>
