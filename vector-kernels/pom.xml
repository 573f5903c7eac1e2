<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.algsig</groupId>
    <artifactId>algsig-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>algsig-vector-kernels</artifactId>
  <name>algsig vector-kernels</name>
  <description>Kernels on the Java Vector API</description>

  <properties>
    <test.jvm.options>--add-modules jdk.incubator.vector</test.jvm.options>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.algsig</groupId>
      <artifactId>algsig-java-api</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.algsig</groupId>
      <artifactId>algsig-java-api</artifactId>
      <type>test-jar</type>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The suite runs once for each vector width, whatever the CPU has. -->
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>default-test</id>
            <configuration>
              <argLine>${test.jvm.options} -Dalgsig.vector.bits=512</argLine>
            </configuration>
          </execution>
          <execution>
            <id>256-bits</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${test.jvm.options} -Dalgsig.vector.bits=256</argLine>
              <reportNameSuffix>256</reportNameSuffix>
            </configuration>
          </execution>
          <execution>
            <id>128-bits</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${test.jvm.options} -Dalgsig.vector.bits=128</argLine>
              <reportNameSuffix>128</reportNameSuffix>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
