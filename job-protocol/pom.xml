<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.binfleet</groupId>
    <artifactId>binfleet</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>job-protocol</artifactId>
  <description>Batches, jobs and results as messages, and the code that turns a job into a result.</description>
  <dependencies>
    <dependency>
      <groupId>io.binfleet</groupId>
      <artifactId>packing-formats</artifactId>
    </dependency>
    <dependency>
      <groupId>org.eclipse.microprofile.openapi</groupId>
      <artifactId>microprofile-openapi-api</artifactId>
    </dependency>
  </dependencies>
  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
  </build>
</project>
