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
    <module>solr</module>
  </modules>

  <properties>
    <!-- The versions that a build is for unless it names others from versions.txt. -->
    <elasticsearch.version>8.19.21</elasticsearch.version>
    <opensearch.version>2.19.6</opensearch.version>
    <solr.version>9.10.1</solr.version>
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

    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <executions>
          <execution>
            <!-- Compiles each folder of src/main/versions whose range, such as 8.18, 8.18-9.2 or
                 9.3+, holds the module's host.version. -->
            <id>sources-of-version</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>bsh-property</goal>
            </goals>
            <configuration>
              <source><![CDATA[
                int minor(String version) {
                  String[] parts = version.split("[.+]");
                  return 1000 * Integer.parseInt(parts[0]) + Integer.parseInt(parts[1]);
                }
                File[] folders = new File(project.getBasedir(), "src/main/versions").listFiles();
                for (File folder : folders == null ? new File[0] : folders) {
                  if (!folder.isDirectory()) continue;
                  int host = minor("${host.version}");
                  String[] ends = folder.getName().split("-");
                  String last = ends[ends.length - 1];
                  if (host >= minor(ends[0]) && (last.endsWith("+") || host <= minor(last))) {
                    project.addCompileSourceRoot(folder.getPath());
                  }
                }
              ]]></source>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>lucene10</id>
      <properties>
        <elasticsearch.version>9.5.3</elasticsearch.version>
        <opensearch.version>3.6.0</opensearch.version>
        <solr.version>10.0.0</solr.version>
      </properties>
    </profile>
  </profiles>
</project>
