<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>onebit</groupId>
    <artifactId>onebit-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>onebit-agent-device</artifactId>
  <description>The program that runs on a node.</description>

  <dependencies>
    <dependency>
      <groupId>onebit</groupId>
      <artifactId>onebit-core</artifactId>
    </dependency>
    <dependency>
      <groupId>onebit</groupId>
      <artifactId>onebit-hardware</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The node's jar stands beside the module's own, on which other modules depend. -->
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/onebit-agent.jar</outputFile>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <artifactSet>
                <excludes>
                  <exclude>com.google.errorprone:error_prone_annotations</exclude>
                </excludes>
              </artifactSet>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <!-- Paho's signatures would not match the merged jar. -->
                    <exclude>META-INF/*.SF</exclude>
                    <exclude>META-INF/*.RSA</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>META-INF/maven/**</exclude>
                    <exclude>**/module-info.class</exclude>
                    <exclude>**/*.dll</exclude>
                    <exclude>**/*.dylib</exclude>
                    <exclude>README.md</exclude>
                  </excludes>
                </filter>
                <!-- Each of Pi4J's jars has the same two files. Those of its core stay. -->
                <filter>
                  <artifact>com.pi4j:pi4j-*-*</artifact>
                  <excludes>
                    <exclude>LICENSE.txt</exclude>
                    <exclude>NOTICE.txt</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>onebit.agent.AgentCommand</mainClass>
                  <manifestEntries>
                    <Implementation-Version>${project.version}</Implementation-Version>
                    <Multi-Release>true</Multi-Release>
                    <Enable-Native-Access>ALL-UNNAMED</Enable-Native-Access>
                  </manifestEntries>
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
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <fail message="The node's jar is larger than 5 MB.">
                  <condition>
                    <length file="${project.build.directory}/onebit-agent.jar" when="greater" length="5000000"/>
                  </condition>
                </fail>
                <property name="stage" value="${project.build.directory}/stage"/>
                <property name="doc" value="${stage}/usr/share/doc/onebit-agent"/>
                <delete dir="${stage}"/>
                <copy file="${project.build.directory}/onebit-agent.jar" todir="${stage}/usr/share/onebit-agent"/>
                <copy file="src/deb/files/onebit-agent.service" todir="${stage}/lib/systemd/system"/>
                <copy file="src/deb/files/node.toml" todir="${stage}/etc/onebit"/>
                <copy file="src/deb/files/copyright" todir="${doc}"/>
                <copy file="../docs/flash.md" todir="${doc}"/>
                <copy file="../docs/fleet.md" todir="${doc}"/>
                <copy file="src/deb/files/changelog" todir="${project.build.directory}" overwrite="true">
                  <filterset>
                    <filter token="package" value="onebit-agent"/>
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
              <deb>${project.build.directory}/onebit-agent_${project.version}_all.deb</deb>
              <dataSet>
                <data>
                  <src>${project.build.directory}/stage</src>
                  <type>directory</type>
                  <mapper>
                    <type>perm</type>
                    <prefix>/</prefix>
                    <filemode>644</filemode>
                    <dirmode>755</dirmode>
                  </mapper>
                </data>
                <data>
                  <src>${project.basedir}/src/deb/files/onebit-agent</src>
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
    </plugins>
  </build>
</project>
