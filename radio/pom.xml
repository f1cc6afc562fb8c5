<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>sorami</groupId>
    <artifactId>sorami-parent</artifactId>
    <version>0.8.0</version>
  </parent>
  <artifactId>sorami-radio</artifactId>
  <description>Propagation, the channel model and the traffic simulator</description>

  <dependencies>
    <dependency>
      <groupId>sorami</groupId>
      <artifactId>sorami-core</artifactId>
    </dependency>
  </dependencies>
</project>
