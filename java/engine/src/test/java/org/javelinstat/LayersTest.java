package org.javelinstat;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayersTest {
  /** From the bottom up. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("arguments", "family", "optim", "linalg", "random"),
          List.of("replicate"),
          List.of("mixed", "gee", "penalized", "forest"),
          List.of("trial", "panel", "policy"),
          List.of("api"));

  private static final JavaClasses ENGINE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.javelinstat");

  private static String[] packages(int fromLayer, int toLayer) {
    return LAYERS.subList(fromLayer, toLayer).stream()
        .flatMap(List::stream)
        .map(name -> "org.javelinstat." + name + "..")
        .toArray(String[]::new);
  }

  @Test
  void everyClassIsInALayer() {
    classes().should().resideInAnyPackage(packages(0, LAYERS.size())).check(ENGINE);
  }

  @Test
  void noImportPointsUp() {
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(0, layer))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(layer, LAYERS.size()))
          .check(ENGINE);
    }
  }

  @Test
  void packagesOfOneLayerFormNoCycle() {
    slices().matching("org.javelinstat.(*)..").should().beFreeOfCycles().check(ENGINE);
  }
}
