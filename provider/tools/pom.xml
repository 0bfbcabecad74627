<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.precept</groupId>
    <artifactId>precept-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>precept-tools</artifactId>
  <name>Precept tools</name>
  <description>What the command line and the Maven plugin do: schemas, migrations, fixtures and reverse engineering.</description>

  <properties>
    <module.name>dev.precept.tools</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.precept</groupId>
      <artifactId>precept-provider</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.precept</groupId>
      <artifactId>precept-migrations</artifactId>
    </dependency>
    <dependency>
      <groupId>org.snakeyaml</groupId>
      <artifactId>snakeyaml-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.precept</groupId>
      <artifactId>precept-testing</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
