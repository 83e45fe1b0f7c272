<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.lanelight</groupId>
    <artifactId>lanelight-parent</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>lanelight-jobs</artifactId>
  <description>Render jobs, their options, batches and worker processes.</description>

  <properties>
    <!-- This module has no public API to document. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.lanelight</groupId>
      <artifactId>lanelight-raster-simd</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.lanelight</groupId>
      <artifactId>lanelight-scene-io</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
      <version>4.1.0</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>${picocli.version}</version>
    </dependency>
  </dependencies>
</project>
