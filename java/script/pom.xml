<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.javelinstat</groupId>
    <artifactId>javelin-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>javelin-script</artifactId>
  <description>Runs R scripts that call javelin from Java, on GNU R or Renjin.</description>

  <properties>
    <test.backend>GNU_R</test.backend>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.javelinstat</groupId>
      <artifactId>javelin-bridge</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.nuiton.thirdparty</groupId>
      <artifactId>JRI</artifactId>
      <version>0.9-9</version>
    </dependency>
    <!-- Java 17 has no other way to set R_HOME in its own process. -->
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
      <version>5.17.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The R package's own files, in the order in which R collates them. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <phase>generate-resources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <property name="from" location="${project.basedir}/../../rpkg"/>
                <property name="to" location="${project.build.outputDirectory}/org/javelinstat/script"/>
                <copy file="${from}/NAMESPACE" todir="${to}"/>
                <concat destfile="${to}/package.R" encoding="UTF-8" fixlastline="true">
                  <sort>
                    <fileset dir="${from}/R" includes="*.R"/>
                  </sort>
                </concat>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>-XX:TieredStopAtLevel=1</argLine>
          <environmentVariables>
            <R_DEFAULT_PACKAGES>stats,utils</R_DEFAULT_PACKAGES>
          </environmentVariables>
          <systemPropertyVariables>
            <test.backend>${test.backend}</test.backend>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Runs the contract test on Renjin, which only its maker's repository has. -->
    <profile>
      <id>renjin</id>
      <properties>
        <test.backend>RENJIN</test.backend>
        <test>SessionContractTest</test>
        <renjin.version>RELEASE</renjin.version>
      </properties>
      <repositories>
        <repository>
          <id>bedatadriven</id>
          <url>https://nexus.bedatadriven.com/content/groups/public/</url>
        </repository>
      </repositories>
      <dependencies>
        <dependency>
          <groupId>org.renjin</groupId>
          <artifactId>renjin-script-engine</artifactId>
          <version>${renjin.version}</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
