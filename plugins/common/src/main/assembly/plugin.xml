<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>plugin</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>${project.basedir}/src/main/plugin/plugin-descriptor.properties</source>
      <filtered>true</filtered>
    </file>
    <file>
      <source>${project.basedir}/../../LICENSE</source>
      <destName>LICENSE.txt</destName>
    </file>
  </files>
  <dependencySets>
    <dependencySet>
      <!-- The host brings Lucene, and refuses a plugin with a second copy. -->
      <includes>
        <include>org.gridfile:*</include>
      </includes>
    </dependencySet>
  </dependencySets>
</assembly>
