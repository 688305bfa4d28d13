package org.javelinstat.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PublicApiTest {
  private static final Pattern INTERNAL =
      Pattern.compile("org\\.javelinstat\\.(?!api\\.)|org\\.apache\\.");
  private static final Pattern EXAMPLE = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);
  private static final Pattern NAME = Pattern.compile("public (?:final )?class (\\w+)");
  private static final JavaClasses API =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.javelinstat.api");

  @Test
  void theModuleExportsTheApiAndNothingElse() {
    ModuleDescriptor module =
        ModuleFinder.of(Path.of("target/classes"))
            .find("org.javelinstat.engine")
            .orElseThrow()
            .descriptor();
    assertThat(module.exports().stream().map(ModuleDescriptor.Exports::source))
        .hasSameElementsAs(API.stream().map(JavaClass::getPackageName).toList());
  }

  @Test
  void noPublicSignatureMentionsAnInternalType() {
    assertThat(
            API.stream()
                .map(JavaClass::reflect)
                .filter(type -> java.lang.reflect.Modifier.isPublic(type.getModifiers()))
                .flatMap(PublicApiTest::signatures))
        .isNotEmpty()
        .noneMatch(INTERNAL.asPredicate());
  }

  private static Stream<String> signatures(Class<?> type) {
    return Stream.of(
            Stream.of(type.getGenericSuperclass() + Arrays.toString(type.getGenericInterfaces())),
            Stream.of(type.getMethods()).map(Method::toGenericString),
            Stream.of(type.getConstructors()).map(Constructor::toGenericString),
            Stream.of(type.getFields()).map(Field::toGenericString))
        .flatMap(each -> each);
  }

  @Test
  void theManualsExamplesCompileAndPrintResults(@TempDir Path folder) throws Exception {
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-cp", "target/classes"));
    List<String> names = new ArrayList<>();
    String manual =
        Files.readString(Path.of("../../docs/java.md"))
            + Files.readString(Path.of("../../vignettes/calling-from-java.Rmd"));
    for (var block : EXAMPLE.matcher(manual).results().toList()) {
      String source = block.group(1);
      assertThat(source).doesNotContainPattern(INTERNAL);
      String name = NAME.matcher(source).results().findFirst().orElseThrow().group(1);
      names.add(name);
      arguments.add(Files.writeString(folder.resolve(name + ".java"), source).toString());
    }
    assertThat(names).isNotEmpty().doesNotHaveDuplicates();
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, messages, messages, arguments.toArray(String[]::new));
    assertThat(status).as(messages.toString(UTF_8)).isZero();
    try (var loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      for (String name : names) {
        assertThat(outputOf(loader.loadClass(name)))
            .as(name)
            .containsPattern("\\d")
            .doesNotContain("NaN");
      }
    }
  }

  private static String outputOf(Class<?> program) throws ReflectiveOperationException {
    PrintStream console = System.out;
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    System.setOut(new PrintStream(output, true, UTF_8));
    try {
      program.getMethod("main", String[].class).invoke(null, (Object) new String[0]);
    } finally {
      System.setOut(console);
    }
    return output.toString(UTF_8);
  }
}
