<?xml version="1.0" encoding="UTF-8"?>
<persistence xmlns="https://jakarta.ee/xml/ns/persistence" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
             xsi:schemaLocation="https://jakarta.ee/xml/ns/persistence https://jakarta.ee/xml/ns/persistence/persistence_3_2.xsd"
             version="3.2">
  <persistence-unit name="bug-tracker">
    <class>dev.precept.bugtracker.Bug</class>
    <class>dev.precept.bugtracker.Product</class>
    <class>dev.precept.bugtracker.User</class>
    <properties>
      <!-- The URL comes from the command line. -->
      <!-- begin migrations -->
      <property name="precept.migrations.at-startup" value="true"/>
      <property name="precept.migrations.locations" value="dev.precept.bugtracker.migrations"/>
      <!-- end migrations -->
    </properties>
  </persistence-unit>
</persistence>
