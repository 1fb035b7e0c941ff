<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tracemalloc</groupId>
    <artifactId>tracemalloc-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>tracemalloc</artifactId>
  <name>tracemalloc</name>
  <description>The one jar: agent, API and command line.</description>

  <properties>
    <maven.deploy.skip>false</maven.deploy.skip>
  </properties>
  <dependencies>
    <dependency>
      <groupId>dev.tracemalloc</groupId>
      <artifactId>tracemalloc-graph</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.tracemalloc</groupId>
      <artifactId>tracemalloc-agent</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
      <version>1.14.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>..</directory>
        <targetPath>META-INF</targetPath>
        <includes>
          <include>LICENSE</include>
          <include>THIRD-PARTY.txt</include>
        </includes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- Otherwise a second build would shade the jar that the first one shaded. -->
          <forceCreation>true</forceCreation>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <relocations>
                <relocation>
                  <pattern>org.objectweb.asm</pattern>
                  <shadedPattern>dev.tracemalloc.internal.shaded.asm</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>picocli</pattern>
                  <shadedPattern>dev.tracemalloc.internal.shaded.picocli</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>com.google.gson</pattern>
                  <shadedPattern>dev.tracemalloc.internal.shaded.gson</shadedPattern>
                </relocation>
              </relocations>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>**/module-info.class</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>META-INF/maven/**</exclude>
                    <exclude>META-INF/proguard/**</exclude>
                    <exclude>META-INF/versions/**</exclude>
                  </excludes>
                </filter>
                <filter>
                  <!-- The streaming writer and what it needs. JarsIT fails if code uses more. -->
                  <artifact>com.google.code.gson:gson</artifact>
                  <includes>
                    <include>com/google/gson/stream/JsonWriter.class</include>
                    <include>com/google/gson/stream/JsonScope.class</include>
                    <include>com/google/gson/FormattingStyle.class</include>
                    <include>com/google/gson/Strictness.class</include>
                  </includes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <manifestEntries>
                    <Main-Class>dev.tracemalloc.internal.cli.Main</Main-Class>
                    <Premain-Class>dev.tracemalloc.internal.agent.boot.v2.AgentMain</Premain-Class>
                    <Agent-Class>dev.tracemalloc.internal.agent.boot.v2.AgentMain</Agent-Class>
                    <Can-Redefine-Classes>true</Can-Redefine-Classes>
                    <Can-Retransform-Classes>true</Can-Retransform-Classes>
                    <Implementation-Version>${project.version}</Implementation-Version>
                  </manifestEntries>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.IncludeResourceTransformer">
                  <resource>module-info.class</resource>
                  <file>${project.build.directory}/module/module-info.class</file>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <!-- The descriptor is of the one jar, so it is compiled against that jar's parts. -->
            <id>compile-module-descriptor</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <mkdir dir="${project.build.directory}/module"/>
                <javac srcdir="${project.basedir}/src/main/module" destdir="${project.build.directory}/module" release="17" includeantruntime="false">
                  <compilerarg value="--patch-module"/>
                  <compilerarg value="dev.tracemalloc=${dev.tracemalloc:tracemalloc-core:jar}${path.separator}${dev.tracemalloc:tracemalloc-agent:jar}"/>
                </javac>
              </target>
            </configuration>
          </execution>
          <execution>
            <id>publish-jar</id>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <!-- Copy, then rename: a JVM that is running from the old jar keeps its file. -->
              <target>
                <copy file="${project.build.directory}/${project.build.finalName}.jar" tofile="${project.basedir}/../target/tracemalloc.jar.new" overwrite="true"/>
                <move file="${project.basedir}/../target/tracemalloc.jar.new" tofile="${project.basedir}/../target/tracemalloc.jar"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- The jars of sources and Javadoc, for all that the one jar holds. -Dquick leaves them out. -->
    <profile>
      <id>documented</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-resources-plugin</artifactId>
            <executions>
              <execution>
                <id>gather-sources</id>
                <phase>prepare-package</phase>
                <goals>
                  <goal>copy-resources</goal>
                </goals>
                <configuration>
                  <outputDirectory>${project.build.directory}/sources</outputDirectory>
                  <resources>
                    <resource><directory>../core/src/main/java</directory></resource>
                    <resource><directory>../graph/src/main/java</directory></resource>
                    <resource><directory>../report/src/main/java</directory></resource>
                    <resource><directory>../report/src/main/resources</directory></resource>
                    <resource><directory>../agent/src/main/java</directory></resource>
                    <resource><directory>src/main/java</directory></resource>
                    <resource><directory>src/main/module</directory></resource>
                  </resources>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-jar-plugin</artifactId>
            <executions>
              <execution>
                <id>sources</id>
                <goals>
                  <goal>jar</goal>
                </goals>
                <configuration>
                  <classifier>sources</classifier>
                  <classesDirectory>${project.build.directory}/sources</classesDirectory>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <configuration>
              <sourcepath>${project.basedir}/../core/src/main/java</sourcepath>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
