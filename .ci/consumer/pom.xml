<?xml version="1.0" encoding="UTF-8"?>
<!-- A user's project, which install-test builds outside the checkout, once for each library. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>consumer</artifactId>
  <version>1</version>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>25</maven.compiler.release>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.algsig</groupId>
        <artifactId>algsig-bom</artifactId>
        <version>${algsig.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>dev.algsig</groupId>
      <artifactId>algsig-${library}</artifactId>
    </dependency>
  </dependencies>

  <build>
    <sourceDirectory>${program}</sourceDirectory>
    <directory>${project.basedir}/${library}</directory>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.15.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>logs</id>
      <activation>
        <property>
          <name>program</name>
          <value>logs</value>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>dev.algsig</groupId>
          <artifactId>algsig-zstd</artifactId>
          <scope>runtime</scope>
        </dependency>
        <dependency>
          <groupId>dev.algsig</groupId>
          <artifactId>algsig-regex</artifactId>
          <scope>runtime</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
