<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>onebit</groupId>
    <artifactId>onebit-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>onebit-sim-harness</artifactId>
  <description>Games, simulators, emulated chips, the planner and the onebit command.</description>

  <properties>
    <excluded.tests>**/*BrowserTest.java</excluded.tests>
    <!-- What the package and the tarball both hold. -->
    <stage>${project.build.directory}/stage</stage>
    <!-- The tests of the packages (*IT). Those tagged "debian" or "release" need more than a JDK: see -Pexternal. -->
    <packageTests>!(debian | release)</packageTests>
    <!-- Many of these tests wait for brokers and timers, so two JVMs overlap well. External ones start processes enough. -->
    <testForks>2</testForks>
  </properties>

  <dependencies>
    <dependency>
      <groupId>onebit</groupId>
      <artifactId>onebit-core</artifactId>
    </dependency>
    <dependency>
      <groupId>onebit</groupId>
      <artifactId>onebit-hardware</artifactId>
    </dependency>
    <dependency>
      <groupId>onebit</groupId>
      <artifactId>onebit-agent-device</artifactId>
    </dependency>
    <dependency>
      <groupId>onebit</groupId>
      <artifactId>onebit-gateway</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.artemis</groupId>
      <artifactId>artemis-server</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.artemis</groupId>
      <artifactId>artemis-mqtt-protocol</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-gamma</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-statistics-descriptive</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-statistics-distribution</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-statistics-inference</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.knowm.xchart</groupId>
      <artifactId>xchart</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.github.siom79.japicmp</groupId>
      <artifactId>japicmp</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>onebit</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <testExcludes>
            <exclude>${excluded.tests}</exclude>
          </testExcludes>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <forkCount>${testForks}</forkCount>
          <!-- An earlier build may have left their classes behind. -->
          <excludes>
            <exclude>**/*$*</exclude>
            <exclude>${excluded.tests}</exclude>
          </excludes>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <mainClass>onebit.sim.cli.Onebit</mainClass>
              <addClasspath>true</addClasspath>
              <classpathPrefix>lib/</classpathPrefix>
            </manifest>
            <manifestEntries>
              <!-- Pi4J and the embedded broker load native code, of which Java 24 and later would warn. -->
              <Enable-Native-Access>ALL-UNNAMED</Enable-Native-Access>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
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
            </configuration>
          </execution>
          <!-- "fleet flash" and "fleet deploy" find the node's package beside onebit.jar. -->
          <execution>
            <id>agent-package</id>
            <phase>package</phase>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>onebit</groupId>
                  <artifactId>onebit-agent-device</artifactId>
                  <version>${project.version}</version>
                  <type>deb</type>
                  <overWrite>true</overWrite>
                  <destFileName>onebit-agent.deb</destFileName>
                </artifactItem>
              </artifactItems>
              <outputDirectory>${project.build.directory}</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- The launcher's build compiles no tests, and so has no such jar. -->
    <profile>
      <id>core-tests</id>
      <activation>
        <property>
          <name>maven.test.skip</name>
          <value>!true</value>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>onebit</groupId>
          <artifactId>onebit-core</artifactId>
          <version>${project.version}</version>
          <type>test-jar</type>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>

    <!-- The package and the tarball of the whole command, which the launcher's build does without. -->
    <profile>
      <id>packages</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>license-maven-plugin</artifactId>
            <executions>
              <execution>
                <phase>prepare-package</phase>
                <goals>
                  <goal>add-third-party</goal>
                </goals>
                <configuration>
                  <excludedGroups>^onebit$</excludedGroups>
                  <excludedScopes>test</excludedScopes>
                  <outputDirectory>${project.build.directory}/licences</outputDirectory>
                  <force>true</force>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <executions>
              <execution>
                <phase>package</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <property name="doc" value="${stage}/share/doc/onebit"/>
                    <delete dir="${stage}"/>
                    <copy todir="${stage}/share/onebit">
                      <fileset dir="${project.build.directory}" includes="onebit.jar,onebit-agent.deb,lib/*.jar"/>
                      <fileset file="src/assembly/lean.options"/>
                    </copy>
                    <copy todir="${doc}">
                      <fileset dir=".." includes="README.md,docs/**,examples/**,hardware/README.md"
                          excludes="**/*.state*,**/*.journal*,**/*-files/**,**/*-state/**,**/__pycache__/**"/>
                      <fileset file="src/deb/files/copyright"/>
                      <fileset file="${project.build.directory}/licences/THIRD-PARTY.txt"/>
                    </copy>
                    <copy file="../agent-device/src/deb/files/copyright" tofile="${doc}/copyright-agent"/>
                    <copy file="../agent-device/src/deb/files/changelog" todir="${project.build.directory}"
                        overwrite="true">
                      <filterset>
                        <filter token="package" value="onebit"/>
                        <filter token="version" value="${project.version}"/>
                      </filterset>
                    </copy>
                    <gzip src="${project.build.directory}/changelog" destfile="${doc}/changelog.gz"/>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>org.vafer</groupId>
            <artifactId>jdeb</artifactId>
            <executions>
              <execution>
                <goals>
                  <goal>jdeb</goal>
                </goals>
                <configuration>
                  <deb>${project.build.directory}/onebit_${project.version}_all.deb</deb>
                  <attach>false</attach>
                  <dataSet>
                    <data>
                      <src>${stage}</src>
                      <type>directory</type>
                      <mapper>
                        <type>perm</type>
                        <prefix>/usr</prefix>
                        <filemode>644</filemode>
                        <dirmode>755</dirmode>
                      </mapper>
                    </data>
                    <data>
                      <src>${project.basedir}/src/assembly/onebit</src>
                      <type>file</type>
                      <mapper>
                        <type>perm</type>
                        <prefix>/usr/bin</prefix>
                        <filemode>755</filemode>
                      </mapper>
                    </data>
                  </dataSet>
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
                    <descriptor>src/assembly/tarball.xml</descriptor>
                  </descriptors>
                  <finalName>onebit-${project.version}</finalName>
                  <appendAssemblyId>false</appendAssemblyId>
                  <attach>false</attach>
                  <tarLongFileMode>posix</tarLongFileMode>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-failsafe-plugin</artifactId>
            <executions>
              <execution>
                <goals>
                  <goal>integration-test</goal>
                  <goal>verify</goal>
                </goals>
                <configuration>
                  <groups>${packageTests}</groups>
                  <excludedGroups>slow</excludedGroups>
                  <classesDirectory>${project.build.outputDirectory}</classesDirectory>
                  <systemPropertyVariables>
                    <onebit.root>${project.basedir}/..</onebit.root>
                    <onebit.version>${project.version}</onebit.version>
                    <jqwik.database>${project.build.directory}/jqwik-database</jqwik.database>
                  </systemPropertyVariables>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- Playwright's driver is a large download, so only this profile compiles the tests that need it. -->
    <profile>
      <id>external</id>
      <dependencies>
        <dependency>
          <groupId>com.microsoft.playwright</groupId>
          <artifactId>playwright</artifactId>
          <version>1.64.0</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <properties>
        <excluded.tests>none</excluded.tests>
        <testForks>1</testForks>
        <packageTests>debian | release</packageTests>
      </properties>
    </profile>
  </profiles>
</project>
