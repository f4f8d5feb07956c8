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
    <host.version>${elasticsearch.version}</host.version>
    <build.variant>${lucene.line}/${host.version}</build.variant>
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
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <executions>
          <execution>
            <!-- The OpenSearch plugin compiles these too, with its own imports. -->
            <id>shared-sources</id>
            <goals>
              <goal>add-source</goal>
            </goals>
            <configuration>
              <sources>src/main/shared</sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- Another version's jar would pass for up to date. -->
          <outputDirectory>${project.build.directory}/${build.variant}</outputDirectory>
        </configuration>
      </plugin>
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
