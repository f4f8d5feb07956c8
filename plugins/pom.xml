<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.gridfile</groupId>
    <artifactId>lucene-gridfile</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>lucene-gridfile-plugins</artifactId>
  <packaging>pom</packaging>
  <description>Adapters for search servers</description>

  <modules>
    <module>common</module>
    <module>elasticsearch</module>
    <module>opensearch</module>
  </modules>

  <properties>
    <!-- Elasticsearch takes a plugin for its exact version only, and OpenSearch for its minor version. -->
    <elasticsearch.version>8.19.21</elasticsearch.version>
    <opensearch.version>2.19.6</opensearch.version>
  </properties>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <configuration>
            <!-- The hosts' jars carry annotation processors that are meant for their own builds. -->
            <proc>none</proc>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-assembly-plugin</artifactId>
          <executions>
            <execution>
              <id>plugin-zip</id>
              <phase>package</phase>
              <goals>
                <goal>single</goal>
              </goals>
              <configuration>
                <descriptors>
                  <descriptor>${project.basedir}/../common/src/main/assembly/plugin.xml</descriptor>
                </descriptors>
                <finalName>${plugin.zip}</finalName>
                <appendAssemblyId>false</appendAssemblyId>
              </configuration>
            </execution>
          </executions>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <profile>
      <!-- Solr 9 runs on Lucene 9, so naming the other line drops it. -->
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
      <properties>
        <elasticsearch.version>9.5.3</elasticsearch.version>
        <opensearch.version>3.6.0</opensearch.version>
      </properties>
    </profile>
  </profiles>
</project>
