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

  <artifactId>undula-plugins-vital</artifactId>
  <name>Undula vital signs</name>
  <description>Pulse and breathing rates of people who move.</description>

  <dependencies>
    <dependency>
      <groupId>org.undula</groupId>
      <artifactId>undula-framework-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.undula</groupId>
      <artifactId>undula-framework-dsp</artifactId>
    </dependency>
    <dependency>
      <groupId>com.univocity</groupId>
      <artifactId>univocity-parsers</artifactId>
    </dependency>
    <dependency>
      <groupId>org.undula</groupId>
      <artifactId>undula-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.undula</groupId>
      <artifactId>undula-plugins-tf</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.undula</groupId>
      <artifactId>undula-plugins-ridge</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.undula</groupId>
      <artifactId>undula-plugins-decomp</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.undula</groupId>
      <artifactId>undula-plugins-io</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
