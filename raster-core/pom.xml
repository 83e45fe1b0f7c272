<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.lanelight</groupId>
    <artifactId>lanelight-parent</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>lanelight-raster-core</artifactId>
  <description>The public API, the frame description and the reference backend.</description>

  <dependencies>
    <dependency>
      <groupId>dev.lanelight</groupId>
      <artifactId>lanelight-shader-compiler</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.joml</groupId>
      <artifactId>joml</artifactId>
      <version>${joml.version}</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <!-- The shaders ship in this jar, because on the module path only their own module's code can read them. -->
      <resource>
        <directory>../shaders</directory>
        <targetPath>dev/lanelight/shaders</targetPath>
        <includes>
          <include>**/*.hlsl</include>
        </includes>
        <excludes>
          <exclude>target/**</exclude>
        </excludes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
