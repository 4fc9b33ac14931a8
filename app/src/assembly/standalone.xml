<?xml version="1.0" encoding="UTF-8"?>
<!-- The command line and a plain ImageJ, which need nothing but Java. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>standalone</id>
  <formats>
    <format>zip</format>
  </formats>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
    </dependencySet>
  </dependencySets>
  <files>
    <file>
      <source>src/assembly/undula</source>
      <fileMode>0755</fileMode>
      <lineEnding>unix</lineEnding>
    </file>
    <file>
      <source>src/assembly/undula.bat</source>
      <lineEnding>dos</lineEnding>
    </file>
    <file>
      <source>../LICENSE</source>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>../docs</directory>
      <outputDirectory>docs</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>../host-fiji/src/main/resources/script_templates/Undula</directory>
      <outputDirectory>scripts</outputDirectory>
    </fileSet>
  </fileSets>
</assembly>
