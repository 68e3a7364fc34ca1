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
</project>
