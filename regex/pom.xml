<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.algsig</groupId>
    <artifactId>algsig-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>algsig-regex</artifactId>
  <name>algsig regex</name>
  <description>Regular expressions, and the literals that they require</description>

  <properties>
    <test.jvm.options>--enable-native-access=ALL-UNNAMED</test.jvm.options>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.algsig</groupId>
      <artifactId>algsig-java-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.safere</groupId>
      <artifactId>safere</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.algsig</groupId>
      <artifactId>algsig-zstd</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.algsig</groupId>
      <artifactId>algsig-java-api</artifactId>
      <type>test-jar</type>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- When Maven runs on Java 17, this plugin leaves SafeRE off the module path. So it gets the classes without their module. -->
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <configuration>
          <legacyMode>true</legacyMode>
          <sourcepath>${project.build.sourceDirectory}/dev</sourcepath>
          <disableSourcepathUsage>true</disableSourcepathUsage>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
