package org.wellposed;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PackageOrderTest {
  private static final String ROOT = "org.wellposed";
  private static final List<String> ORDER =
      List.of(
          "linalg",
          "signal",
          "operator",
          "graph",
          "kernel",
          "objective",
          "penalty",
          "solver",
          "noise",
          "rule",
          "guide",
          "diagnosis");
  private static final JavaClasses ENGINE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    for (int i = 0; i < ORDER.size(); i++) {
      assertUsesOnly(ORDER.get(i), ORDER.subList(0, i + 1));
    }
  }

  @Test
  void solversDoNotUseEachOther() {
    List<String> solvers =
        List.of("direct", "transform", "krylov", "splitting", "counted", "normal");
    for (String solver : solvers) {
      Stream<String> others =
          solvers.stream().filter(other -> !other.equals(solver) && !other.equals("normal"));
      noClasses()
          .that()
          .resideInAPackage(ROOT + ".solver." + solver)
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(patterns(others.map(other -> "solver." + other)))
          .check(ENGINE);
    }
  }

  @Test
  void filesNeedOnlyMatricesAndSignals() {
    assertUsesOnly("io", List.of("linalg", "signal", "io"));
  }

  @Test
  void everyPackageHasItsPlace() {
    classes()
        .that()
        .resideOutsideOfPackages(ROOT, ROOT + ".io..")
        .should()
        .resideInAnyPackage(patterns(ORDER.stream()))
        .check(ENGINE);
  }

  @Test
  void onlyLinalgTouchesLapackAndTheFft() {
    noClasses()
        .that()
        .resideOutsideOfPackage(ROOT + ".linalg..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.bytedeco..",
            "org.jtransforms..",
            "org.visnow.jlargearrays..",
            "org.hipparchus.linear..")
        .check(ENGINE);
  }

  private static void assertUsesOnly(String name, List<String> allowed) {
    Stream<String> others =
        Stream.concat(ORDER.stream(), Stream.of("io")).filter(other -> !allowed.contains(other));
    noClasses()
        .that()
        .resideInAPackage(ROOT + "." + name + "..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(patterns(others))
        .orShould()
        .dependOnClassesThat()
        .resideInAPackage(ROOT)
        .check(ENGINE);
  }

  private static String[] patterns(Stream<String> names) {
    return names.map(name -> ROOT + "." + name + "..").toArray(String[]::new);
  }
}
