<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.gridfile</groupId>
    <artifactId>lucene-gridfile-plugins</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>lucene-gridfile-opensearch</artifactId>
  <description>The OpenSearch plugin</description>

  <properties>
    <host.version>${opensearch.version}</host.version>
    <build.variant>${lucene.line}/${host.version}</build.variant>
    <plugin.zip>gridfile-opensearch-${host.majorVersion}.${host.minorVersion}</plugin.zip>
    <shared.sources>${project.build.directory}/generated-sources/shared</shared.sources>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.gridfile</groupId>
      <artifactId>lucene-gridfile-plugins-common</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.opensearch</groupId>
      <artifactId>opensearch</artifactId>
      <version>${opensearch.version}</version>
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
            <!-- One zip serves every patch of a minor version. -->
            <id>minor-version</id>
            <goals>
              <goal>parse-version</goal>
            </goals>
            <configuration>
              <propertyPrefix>host</propertyPrefix>
              <versionString>${opensearch.version}</versionString>
            </configuration>
          </execution>
          <execution>
            <id>shared-sources</id>
            <goals>
              <goal>add-source</goal>
            </goals>
            <configuration>
              <sources>${shared.sources}</sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- Copies the sources that both plugins share, with OpenSearch's names for the same things.
             Lines keep their numbers, so a stack trace also leads to the original. -->
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>rename-shared-sources</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <delete dir="${shared.sources}"/>
                <copy todir="${shared.sources}/org/gridfile/opensearch" encoding="UTF-8" preservelastmodified="true">
                  <fileset dir="${project.basedir}/../elasticsearch/src/main/shared/org/gridfile/elasticsearch"/>
                  <filterchain>
                    <tokenfilter>
                      <replaceregex pattern="^// SPDX.*" replace="// A copy. Edit plugins/elasticsearch/src/main/shared instead."/>
                      <replacestring from="org.gridfile.elasticsearch" to="org.gridfile.opensearch"/>
                      <replacestring from="org.elasticsearch." to="org.opensearch."/>
                      <replacestring from=".xcontent.ParseField" to=".core.ParseField"/>
                      <replacestring from=".xcontent.XContentFactory" to=".common.xcontent.XContentFactory"/>
                      <replacestring from="opensearch.xcontent." to="opensearch.core.xcontent."/>
                      <replacestring from=".common.breaker." to=".core.common.breaker."/>
                      <replacestring from=".common.bytes." to=".core.common.bytes."/>
                      <replacestring from=".common.io.stream." to=".core.common.io.stream."/>
                      <replacestring from=".core.common.io.stream.BytesStreamOutput" to=".common.io.stream.BytesStreamOutput"/>
                      <replacestring from=".tasks.TaskId" to=".core.tasks.TaskId"/>
                      <replacestring from=".index.shard.ShardId" to=".core.index.shard.ShardId"/>
                      <replacestring from=".injection.guice." to=".common.inject."/>
                      <replacestring from="Executor executor, boolean force" to="String executor, boolean force"/>
                      <replacestring from=".composite.MissingOrder" to=".missing.MissingOrder"/>
                      <replacestring from=".common.unit.ByteSize" to=".core.common.unit.ByteSize"/>
                      <replacestring from="SearchExecutionContext" to="QueryShardContext"/>
                      <replacestring from="boostAndQueryNameToXContent" to="printBoostAndQueryName"/>
                      <replacestring from="GenericMap(" to="Map("/>
                    </tokenfilter>
                  </filterchain>
                </copy>
              </target>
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
          <!-- That class asserts the host's own Lucene release, and the build's may be newer. -->
          <argLine>-Xmx512m -da:org.opensearch.Version</argLine>
          <systemPropertyVariables>
            <!-- Only a running server has a logging backend. -->
            <log4j2.loggerContextFactory>org.apache.logging.log4j.simple.SimpleLoggerContextFactory</log4j2.loggerContextFactory>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
