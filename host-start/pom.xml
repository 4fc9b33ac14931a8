<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.undula</groupId>
    <artifactId>undula</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>undula-host-start</artifactId>
  <name>Undula's check of Java</name>
  <description>Keeps Undula out of the way in a Fiji whose Java is too old. This alone is compiled for Java 8.</description>

  <properties>
    <maven.compiler.release>8</maven.compiler.release>
    <!-- Newer compilers warn that Java 8 is old. -->
    <lint.options>all,-processing,-path,-classfile,-options</lint.options>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.scijava</groupId>
      <artifactId>scijava-common</artifactId>
    </dependency>
  </dependencies>
</project>
