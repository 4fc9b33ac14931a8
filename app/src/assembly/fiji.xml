<?xml version="1.0" encoding="UTF-8"?>
<!-- Unpacked into Fiji's folder, this adds Undula's jars and the libraries that Fiji does not ship. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>fiji</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <dependencySets>
    <dependencySet>
      <outputDirectory>jars</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <useStrictFiltering>true</useStrictFiltering>
      <!-- Each of these takes along all that only it needs. -->
      <useTransitiveFiltering>true</useTransitiveFiltering>
      <excludes>
        <!-- For the standalone alone. -->
        <exclude>com.formdev:flatlaf</exclude>
        <exclude>info.picocli:picocli</exclude>
        <exclude>org.apache.groovy:groovy-jsr223</exclude>
        <exclude>org.python:jython-slim</exclude>
        <!-- Every Fiji has these. -->
        <exclude>at.yawk.lz4:lz4-java</exclude>
        <exclude>com.google.code.gson:gson</exclude>
        <exclude>net.imagej:ij</exclude>
        <exclude>net.imglib2:imglib2</exclude>
        <exclude>org.apache.commons:commons-compress</exclude>
        <exclude>org.apache.commons:commons-lang3</exclude>
        <exclude>org.apache.commons:commons-math3</exclude>
        <exclude>org.ejml:ejml-ddense</exclude>
        <exclude>org.scijava:scijava-common</exclude>
        <exclude>org.yaml:snakeyaml</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
  <files>
    <file>
      <source>../LICENSE</source>
      <outputDirectory>licenses</outputDirectory>
      <destName>Undula.txt</destName>
    </file>
    <file>
      <source>src/main/resources/org/undula/app/install/extra-undula.toml</source>
      <outputDirectory>config/jaunch</outputDirectory>
    </file>
  </files>
</assembly>
