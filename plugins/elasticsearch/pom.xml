<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.gridfile</groupId>
    <artifactId>lucene-gridfile-plugins</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>lucene-gridfile-elasticsearch</artifactId>
  <description>The Elasticsearch plugin</description>

  <properties>
    <plugin.zip>gridfile-elasticsearch-${elasticsearch.version}</plugin.zip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.gridfile</groupId>
      <artifactId>lucene-gridfile-plugins-common</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.elasticsearch</groupId>
      <artifactId>elasticsearch</artifactId>
      <version>${elasticsearch.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- These classes assert the host's own Lucene release, and the build's may be newer. -->
          <argLine>-Xmx512m -da:org.elasticsearch.index...</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
