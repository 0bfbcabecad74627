<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.precept</groupId>
    <artifactId>precept-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>precept-samples</artifactId>
  <name>Precept samples</name>
  <description>Small tested recipes, one topic each, and the checks of the manual that quotes them.</description>

  <properties>
    <unpublished>true</unpublished>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.precept</groupId>
      <artifactId>precept-provider</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.precept</groupId>
      <artifactId>precept-processor</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.precept</groupId>
      <artifactId>precept-behaviors</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.precept</groupId>
      <artifactId>precept-migrations</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.precept</groupId>
      <artifactId>precept-tools</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.precept</groupId>
      <artifactId>precept-cdi</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.precept</groupId>
      <artifactId>precept-testing</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.snakeyaml</groupId>
      <artifactId>snakeyaml-engine</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jboss.weld.se</groupId>
      <artifactId>weld-se-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.commonmark</groupId>
      <artifactId>commonmark</artifactId>
      <version>0.33.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <proc combine.self="override"/>
              <annotationProcessors>dev.precept.processor.StaticMetamodelProcessor</annotationProcessors>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
