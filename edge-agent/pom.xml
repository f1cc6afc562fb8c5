<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>sorami</groupId>
    <artifactId>sorami-parent</artifactId>
    <version>0.8.0</version>
  </parent>
  <artifactId>sorami-edge-agent</artifactId>
  <description>Runs on a station: inputs, decoders and the Kafka uplink. Also the bridge to other systems</description>

  <dependencies>
    <dependency>
      <groupId>sorami</groupId>
      <artifactId>sorami-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-clients</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fazecast</groupId>
      <artifactId>jSerialComm</artifactId>
      <version>2.11.4</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>io.vertx</groupId>
      <artifactId>vertx-mqtt</artifactId>
    </dependency>
    <dependency>
      <groupId>org.zeromq</groupId>
      <artifactId>jeromq</artifactId>
      <version>0.6.0</version>
    </dependency>
    <dependency>
      <groupId>org.locationtech.jts</groupId>
      <artifactId>jts-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tukaani</groupId>
      <artifactId>xz</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <!-- An independent encoder for the tests. Its reader cannot read a .tlog's time stamps. -->
      <groupId>io.dronefleet.mavlink</groupId>
      <artifactId>mavlink</artifactId>
      <version>1.1.11</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>libraries</id>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <stripVersion>true</stripVersion>
              <!-- The uplink is not compressed. -->
              <excludeArtifactIds>zstd-jni,snappy-java,lz4-java</excludeArtifactIds>
              <outputDirectory>${project.build.directory}/sorami-edge/lib</outputDirectory>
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
                <copy file="target/${project.artifactId}.jar" todir="target/sorami-edge/lib"/>
                <copy file="src/main/sh/sorami" todir="target/sorami-edge/bin"/>
                <chmod file="target/sorami-edge/bin/sorami" perm="755"/>
                <tar destfile="target/sorami-edge-${project.version}.tar.gz" compression="gzip" longfile="posix">
                  <tarfileset dir="target/sorami-edge" includes="bin/*" filemode="755" prefix="sorami-edge-${project.version}"/>
                  <tarfileset dir="target/sorami-edge" includes="lib/*" prefix="sorami-edge-${project.version}"/>
                  <tarfileset dir="src/main" includes="systemd/*" prefix="sorami-edge-${project.version}"/>
                  <tarfileset dir=".." includes="NOTICE.md licenses/* docs/*" prefix="sorami-edge-${project.version}"/>
                </tar>
                <touch file="target/sorami-edge.built"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
