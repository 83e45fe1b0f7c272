<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.lanelight</groupId>
    <artifactId>lanelight-parent</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>lanelight</artifactId>
  <description>Everything that renders on the CPU: the API, the file formats and both CPU backends.</description>

  <properties>
    <!-- This module has no public API to document. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.lanelight</groupId>
      <artifactId>lanelight-scene-io</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.lanelight</groupId>
      <artifactId>lanelight-raster-simd</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <profiles>
    <!-- Puts the usual shaders and the lighting tables in the jar, where BundledCache.java finds them. -->
    <profile>
      <id>packages</id>
      <activation>
        <property>
          <name>!skipPackages</name>
        </property>
      </activation>
      <properties>
        <bundled.cache>${project.build.outputDirectory}/META-INF/lanelight/cache</bundled.cache>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <executions>
              <execution>
                <id>checksum</id>
                <phase>none</phase>
              </execution>
              <execution>
                <id>bundled-cache</id>
                <phase>prepare-package</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <delete>
                      <fileset dir="${bundled.cache}" includes="*.lanelight"/>
                    </delete>
                    <exec executable="${java.home}/bin/java" failonerror="true">
                      <arg value="@${project.basedir}/../scripts/plain-java-options"/>
                      <arg value="--add-modules=jdk.incubator.vector"/>
                      <arg value="-Dlanelight.cache=${bundled.cache}"/>
                      <arg value="-cp"/>
                      <arg pathref="maven.runtime.classpath"/>
                      <arg value="dev.lanelight.internal.prepared.UsualMaterials"/>
                    </exec>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
