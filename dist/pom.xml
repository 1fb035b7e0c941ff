<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.tracemalloc</groupId>
    <artifactId>tracemalloc-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>tracemalloc-dist</artifactId>
  <packaging>pom</packaging>
  <description>The release archive: the jar, launchers, the man page and completions.</description>
  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>
  <dependencies>
    <dependency>
      <groupId>dev.tracemalloc</groupId>
      <artifactId>tracemalloc</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
  <profiles>
    <!-- -Dquick leaves the archive out. -->
    <profile>
      <id>archive</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <executions>
              <execution>
                <id>describe-commands</id>
                <phase>prepare-package</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <property name="jar" value="${dev.tracemalloc:tracemalloc:jar}"/>
                    <java classname="dev.tracemalloc.internal.cli.ManPage" classpath="${jar}" fork="true" failonerror="true"
                          maxmemory="128m" output="${project.build.directory}/tracemalloc.1" logError="true">
                      <arg value="${project.build.outputTimestamp}"/>
                    </java>
                    <java jar="${jar}" fork="true" failonerror="true"
                          maxmemory="128m" output="${project.build.directory}/tracemalloc.bash" logError="true">
                      <arg value="completion"/>
                    </java>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-assembly-plugin</artifactId>
            <executions>
              <execution>
                <phase>package</phase>
                <goals>
                  <goal>single</goal>
                </goals>
                <configuration>
                  <descriptors>
                    <descriptor>src/archive.xml</descriptor>
                  </descriptors>
                  <finalName>tracemalloc-${project.version}</finalName>
                  <appendAssemblyId>false</appendAssemblyId>
                  <attach>false</attach>
                  <outputDirectory>${project.basedir}/../target</outputDirectory>
                  <tarLongFileMode>posix</tarLongFileMode>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
