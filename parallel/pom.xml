<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>trowel</groupId>
    <artifactId>trowel-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>trowel-parallel</artifactId>
  <description>Everything that crosses ranks</description>

  <dependencies>
    <dependency>
      <groupId>trowel</groupId>
      <artifactId>trowel-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
