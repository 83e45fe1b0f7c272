<?xml version="1.0" encoding="UTF-8"?>
<!-- The formatter, for the code of all modules. It is a project of its own so that Maven checks the format on one core
     while the modules, each of which waits for the one before, compile on another. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>dev.lanelight</groupId>
  <artifactId>lanelight-format</artifactId>
  <version>1</version>
  <packaging>pom</packaging>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
  </properties>

  <build>
    <plugins>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.5.1</version>
        <configuration>
          <java>
            <includes>
              <include>*/src/*/java/**/*.java</include>
              <include>examples/*.java</include>
            </includes>
            <!-- This also sorts the imports and removes the unused ones. -->
            <palantirJavaFormat>
              <version>2.90.0</version>
            </palantirJavaFormat>
          </java>
        </configuration>
        <executions>
          <execution>
            <phase>validate</phase>
            <goals>
              <goal>check</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
