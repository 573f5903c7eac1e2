<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.algsig</groupId>
    <artifactId>algsig-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>algsig-opencl-kernels</artifactId>
  <name>algsig opencl-kernels</name>
  <description>Kernels in OpenCL C, and their host code</description>

  <properties>
    <test.jvm.options>--enable-native-access=ALL-UNNAMED</test.jvm.options>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.algsig</groupId>
      <artifactId>algsig-java-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jocl</groupId>
      <artifactId>jocl</artifactId>
      <version>2.0.6</version>
    </dependency>
    <dependency>
      <groupId>dev.algsig</groupId>
      <artifactId>algsig-java-api</artifactId>
      <type>test-jar</type>
    </dependency>
  </dependencies>
</project>
