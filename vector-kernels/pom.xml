<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.algsig</groupId>
    <artifactId>algsig-parent</artifactId>
    <version>1.1.0</version>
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
      <!-- Everything runs at the CPU's own width, and the tests of the code that depends on the width run at the others. -->
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>512-bits</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${test.jvm.options} -Dalgsig.vector.bits=512</argLine>
              <includes>
                <include>VectorKernelsTest</include>
                <include>VectorMatcherTest</include>
              </includes>
              <reportNameSuffix>512</reportNameSuffix>
            </configuration>
          </execution>
          <execution>
            <id>256-bits</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${test.jvm.options} -Dalgsig.vector.bits=256</argLine>
              <includes>
                <include>VectorKernelsTest</include>
                <include>VectorMatcherTest</include>
              </includes>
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
              <includes>
                <include>VectorKernelsTest</include>
                <include>VectorMatcherTest</include>
              </includes>
              <reportNameSuffix>128</reportNameSuffix>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
