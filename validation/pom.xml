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

  <artifactId>undula-validation</artifactId>
  <name>Undula validation</name>
  <description>The papers' experiments, real-data scores and benchmarks. Not shipped.</description>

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
      <groupId>org.undula</groupId>
      <artifactId>undula-plugins-tf</artifactId>
    </dependency>
    <dependency>
      <groupId>org.undula</groupId>
      <artifactId>undula-plugins-ridge</artifactId>
    </dependency>
    <dependency>
      <groupId>org.undula</groupId>
      <artifactId>undula-plugins-decomp</artifactId>
    </dependency>
    <dependency>
      <groupId>org.undula</groupId>
      <artifactId>undula-plugins-gait</artifactId>
    </dependency>
    <dependency>
      <groupId>org.undula</groupId>
      <artifactId>undula-plugins-ensemble</artifactId>
    </dependency>
    <dependency>
      <groupId>org.undula</groupId>
      <artifactId>undula-plugins-vital</artifactId>
    </dependency>
    <dependency>
      <groupId>org.undula</groupId>
      <artifactId>undula-plugins-formats</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.undula</groupId>
      <artifactId>undula-plugins-io</artifactId>
    </dependency>
    <dependency>
      <groupId>org.undula</groupId>
      <artifactId>undula-host-fiji</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.undula</groupId>
      <artifactId>undula-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Gathers this jar and all that it needs in target/lib, which ./undula runs. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
              <overWriteIfNewer>false</overWriteIfNewer>
              <overWriteReleases>true</overWriteReleases>
              <silent>true</silent>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <outputDirectory>${project.build.directory}/lib</outputDirectory>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
