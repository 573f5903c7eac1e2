<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.algsig</groupId>
    <artifactId>algsig-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>algsig-bom</artifactId>
  <packaging>pom</packaging>
  <name>algsig bom</name>
  <description>One version for all of algsig's libraries</description>

  <!-- Importers also get what the parent manages, so that must be algsig's own artifacts only. -->
  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.algsig</groupId>
        <artifactId>algsig-java-api</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.algsig</groupId>
        <artifactId>algsig-vector-kernels</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.algsig</groupId>
        <artifactId>algsig-native</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.algsig</groupId>
        <artifactId>algsig-opencl-kernels</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.algsig</groupId>
        <artifactId>algsig-zstd</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.algsig</groupId>
        <artifactId>algsig-regex</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.algsig</groupId>
        <artifactId>algsig-ingest</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.algsig</groupId>
        <artifactId>algsig-proofs</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.algsig</groupId>
        <artifactId>algsig-spark</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>
</project>
