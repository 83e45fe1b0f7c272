<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>dev.lanelight</groupId>
  <artifactId>lanelight-parent</artifactId>
  <version>0.3.0</version>
  <packaging>pom</packaging>
  <name>Lanelight</name>
  <description>A physically based software renderer that needs no GPU.</description>
  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0</url>
    </license>
  </licenses>

  <modules>
    <module>shader-compiler</module>
    <module>raster-core</module>
    <module>raster-simd</module>
    <module>backend-gl</module>
    <module>scene-io</module>
    <module>library</module>
    <module>jobs</module>
    <module>service</module>
    <module>viewer</module>
    <module>bench</module>
    <module>cli</module>
    <module>spark</module>
    <module>tests</module>
  </modules>

  <properties>
    <maven.compiler.release>25</maven.compiler.release>
    <drako.version>1.4.5-jme</drako.version>
    <joml.version>1.10.9</joml.version>
    <picocli.version>4.7.7</picocli.version>
    <spark.version>4.2.1</spark.version>
    <lwjgl.version>3.4.3</lwjgl.version>
    <lwjgl.natives>natives-linux</lwjgl.natives>
    <launcher.options>"@${project.basedir}/../scripts/java-options" -XX:+UseG1GC -Djava.awt.headless=true</launcher.options>
    <!-- The quick tier of the tests leaves out those with this tag. The profile all-tests clears it. -->
    <excludedGroups>full</excludedGroups>
    <lanelight.allTests>false</lanelight.allTests>
    <lint.strict>true</lint.strict>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <!-- Off: bulk data travels in records as arrays, ordinals index tables that are never stored, and float
         coefficients are spelled digit for digit as in the HLSL that they must match. -->
    <errorprone>-Xplugin:ErrorProne -XepExcludedPaths:.*/generated-sources/.* -Xep:ArrayRecordComponent:OFF -Xep:EnumOrdinal:OFF -Xep:FloatingPointLiteralPrecision:OFF</errorprone>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>5.14.4</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.0</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>3.27.7</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-antrun-plugin</artifactId>
          <version>3.1.0</version>
          <executions>
            <!-- The keys of the shader cache hold this checksum of a module's code. BuildIdentity.java reads it. -->
            <execution>
              <id>checksum</id>
              <phase>prepare-package</phase>
              <goals>
                <goal>run</goal>
              </goals>
              <configuration>
                <target>
                  <checksum totalproperty="checksum" todir="${project.build.directory}/checksums" forceoverwrite="true">
                    <fileset dir="${project.build.outputDirectory}" excludes="META-INF/lanelight/**"/>
                  </checksum>
                  <echo message="${checksum}" file="${project.build.outputDirectory}/META-INF/lanelight/${project.artifactId}.checksum"/>
                </target>
              </configuration>
            </execution>
          </executions>
        </plugin>
      </plugins>
    </pluginManagement>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
        <configuration>
          <useModulePath>false</useModulePath>
          <compilerArgs>
            <!-- Linking each concatenation at run time slows the start. -->
            <arg>-XDstringConcat=inline</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.4.2</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
        <configuration>
          <!-- Tests run on the class path, as the command does. LibraryPackagingIT covers the module path. -->
          <useModulePath>false</useModulePath>
          <systemPropertyVariables>
            <lanelight.allTests>${lanelight.allTests}</lanelight.allTests>
          </systemPropertyVariables>
          <!-- The launcher's options spare the JIT half of its work. The later options override them, so that the tests keep the Vector API's bounds checks. -->
          <argLine>-XX:+IgnoreUnrecognizedVMOptions ${launcher.options} --add-modules jdk.incubator.vector -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=2
            -XX:MaxNewSize=128m -XX:MaxRAMPercentage=25 -XX:CompileCommand=MaxNodeLimit,org.*::*,1</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>natives-linux-arm64</id>
      <activation>
        <os>
          <name>linux</name>
          <arch>aarch64</arch>
        </os>
      </activation>
      <properties>
        <lwjgl.natives>natives-linux-arm64</lwjgl.natives>
      </properties>
    </profile>
    <profile>
      <id>natives-macos</id>
      <activation>
        <os>
          <family>mac</family>
          <arch>x86_64</arch>
        </os>
      </activation>
      <properties>
        <lwjgl.natives>natives-macos</lwjgl.natives>
      </properties>
    </profile>
    <profile>
      <id>natives-macos-arm64</id>
      <activation>
        <os>
          <family>mac</family>
          <arch>aarch64</arch>
        </os>
      </activation>
      <properties>
        <lwjgl.natives>natives-macos-arm64</lwjgl.natives>
      </properties>
    </profile>
    <profile>
      <id>natives-windows</id>
      <activation>
        <os>
          <family>windows</family>
          <arch>amd64</arch>
        </os>
      </activation>
      <properties>
        <lwjgl.natives>natives-windows</lwjgl.natives>
      </properties>
    </profile>
    <!-- Sources, Javadoc of the public API, and in the cli module the archive. -->
    <profile>
      <id>packages</id>
      <activation>
        <property>
          <name>!skipPackages</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-source-plugin</artifactId>
            <version>3.3.1</version>
            <executions>
              <execution>
                <goals>
                  <goal>jar-no-fork</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <version>3.11.2</version>
            <configuration>
              <excludePackageNames>dev.lanelight.internal:dev.lanelight.internal.*</excludePackageNames>
              <doclint>all</doclint>
              <quiet>true</quiet>
              <failOnWarnings>true</failOnWarnings>
              <additionalOptions>--no-fonts</additionalOptions>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>jar</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <id>all-tests</id>
      <properties>
        <excludedGroups></excludedGroups>
        <lanelight.allTests>true</lanelight.allTests>
      </properties>
    </profile>
    <!-- The formatter and Error Prone on all code, NullAway on the source alone. -->
    <profile>
      <id>lint</id>
      <modules>
        <module>format.xml</module>
      </modules>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <showWarnings>true</showWarnings>
              <failOnWarning>${lint.strict}</failOnWarning>
              <compilerArgs combine.children="append">
                <arg>-Xlint:rawtypes,unchecked,deprecation,fallthrough,-incubating</arg>
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
              </compilerArgs>
              <annotationProcessorPaths combine.children="append">
                <path>
                  <groupId>com.google.errorprone</groupId>
                  <artifactId>error_prone_core</artifactId>
                  <version>2.46.0</version>
                </path>
                <path>
                  <groupId>com.uber.nullaway</groupId>
                  <artifactId>nullaway</artifactId>
                  <version>0.13.2</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${errorprone} -Xep:NullAway:ERROR -XepOpt:NullAway:OnlyNullMarked=true -XepOpt:NullAway:JSpecifyMode=true</arg>
                  </compilerArgs>
                </configuration>
              </execution>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${errorprone} -Xep:NullAway:OFF -XepOpt:NullAway:OnlyNullMarked=true</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
