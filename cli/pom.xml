<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.algsig</groupId>
    <artifactId>algsig-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>algsig-cli</artifactId>
  <name>algsig cli</name>
  <description>The algsig command</description>

  <properties>
    <test.jvm.options>--add-modules jdk.incubator.vector --enable-native-access=ALL-UNNAMED</test.jvm.options>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.algsig</groupId>
      <artifactId>algsig-java-api</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.algsig</groupId>
      <artifactId>algsig-vector-kernels</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.algsig</groupId>
      <artifactId>algsig-native</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dev.algsig</groupId>
      <artifactId>algsig-opencl-kernels</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dev.algsig</groupId>
      <artifactId>algsig-zstd</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dev.algsig</groupId>
      <artifactId>algsig-ingest</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.algsig</groupId>
      <artifactId>algsig-proofs</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>dev.algsig</groupId>
      <artifactId>algsig-java-api</artifactId>
      <type>test-jar</type>
    </dependency>
  </dependencies>

  <build>
    <finalName>algsig</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- The launcher takes the jar's age for that of the build. -->
          <forceCreation>true</forceCreation>
          <archive>
            <manifest>
              <mainClass>dev.algsig.cli.Main</mainClass>
              <addClasspath>true</addClasspath>
              <classpathPrefix>lib/</classpathPrefix>
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
            </manifest>
            <manifestEntries>
              <Add-Exports>java.base/jdk.internal.module</Add-Exports>
              <Enable-Native-Access>ALL-UNNAMED</Enable-Native-Access>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <version>3.7.1</version>
        <configuration>
          <finalName>algsig-${project.version}</finalName>
          <tarLongFileMode>posix</tarLongFileMode>
          <descriptors>
            <descriptor>src/archive/assembly.xml</descriptor>
          </descriptors>
        </configuration>
        <executions>
          <execution>
            <phase>verify</phase>
            <goals>
              <goal>single</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
