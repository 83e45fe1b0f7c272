<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.lanelight</groupId>
    <artifactId>lanelight-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>lanelight-shaders</artifactId>
  <description>The pipeline in HLSL.</description>

  <build>
    <resources>
      <resource>
        <directory>.</directory>
        <targetPath>dev/lanelight/shaders</targetPath>
        <includes>
          <include>**/*.hlsl</include>
        </includes>
        <excludes>
          <exclude>target/**</exclude>
        </excludes>
      </resource>
    </resources>
  </build>
</project>
