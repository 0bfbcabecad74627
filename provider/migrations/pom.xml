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

  <artifactId>precept-migrations</artifactId>
  <name>Precept migrations</name>
  <description>Versioned migrations in Java or SQL.</description>

  <properties>
    <module.name>dev.precept.migrations</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.precept</groupId>
      <artifactId>precept-dbal</artifactId>
    </dependency>
    <!-- Only for migrating while a persistence unit starts. -->
    <dependency>
      <groupId>dev.precept</groupId>
      <artifactId>precept-provider</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>dev.precept</groupId>
      <artifactId>precept-testing</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jboss.weld.se</groupId>
      <artifactId>weld-se-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.springframework</groupId>
      <artifactId>spring-context</artifactId>
      <version>6.2.12</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
