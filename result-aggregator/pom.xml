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
  <artifactId>result-aggregator</artifactId>
  <description>Checks and stores results; serves reports and metrics.</description>
  <dependencies>
    <dependency>
      <groupId>io.binfleet</groupId>
      <artifactId>service-sql</artifactId>
    </dependency>
    <dependency>
      <groupId>io.binfleet</groupId>
      <artifactId>job-dispatcher</artifactId>
    </dependency>
    <dependency>
      <groupId>io.binfleet</groupId>
      <artifactId>packing-report</artifactId>
    </dependency>
    <dependency>
      <groupId>org.flywaydb</groupId>
      <artifactId>flyway-database-postgresql</artifactId>
    </dependency>
    <dependency>
      <groupId>io.binfleet</groupId>
      <artifactId>test-database</artifactId>
    </dependency>
    <dependency>
      <groupId>com.standardwebhooks</groupId>
      <artifactId>standardwebhooks</artifactId>
      <version>1.3.0</version>
    </dependency>
  </dependencies>
  <build>
    <plugins>
      <plugin>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
