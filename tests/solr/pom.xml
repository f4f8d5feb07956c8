<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <!-- The plugins' parent, which names the hosts' versions. -->
    <groupId>org.gridfile</groupId>
    <artifactId>lucene-gridfile-plugins</artifactId>
    <version>${revision}</version>
    <relativePath>../../plugins/pom.xml</relativePath>
  </parent>

  <artifactId>lucene-gridfile-tests-solr</artifactId>
  <description>Tests against real Solr servers</description>

  <properties>
    <!-- ZooKeeper's classes carry annotations whose jar it does not depend on. -->
    <javac.lint>-Xlint:all,-classfile</javac.lint>
    <!-- Tests with this tag restart servers or start several. -Pservers runs them too. -->
    <solr.excludedTags>servers</solr.excludedTags>
    <jetty.version>10.0.26</jetty.version>
  </properties>

  <dependencies>
    <dependency>
      <!-- Orders the build. Nodes must find the plugin in their home, not on the class path. -->
      <groupId>org.gridfile</groupId>
      <artifactId>lucene-gridfile-solr</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.apache.solr</groupId>
      <artifactId>solr-core</artifactId>
      <version>${solr.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <!-- Solr's distribution is not on Maven Central, so NodeMain sets up its Jetty. -->
      <groupId>org.eclipse.jetty</groupId>
      <artifactId>jetty-servlet</artifactId>
      <version>${jetty.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.eclipse.jetty.http2</groupId>
      <artifactId>http2-server</artifactId>
      <version>${jetty.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-install-plugin</artifactId>
        <configuration>
          <skip>true</skip>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <excludedGroups>${solr.excludedTags}</excludedGroups>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>servers</id>
      <properties>
        <solr.excludedTags/>
      </properties>
    </profile>
    <profile>
      <!-- Writes the class path for the script `latency`. -->
      <id>latency</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <phase>package</phase>
                <goals>
                  <goal>build-classpath</goal>
                </goals>
                <configuration>
                  <excludeTypes>pom</excludeTypes>
                  <outputFile>${project.build.directory}/classpath</outputFile>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
