package org.zebraphotoz;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The arrows of docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(
              location -> !location.matches(Pattern.compile(".*/[^/]*(test-classes|-test)/.*")))
          .importPackages("org.zebraphotoz");
  private static final List<String> PACKAGES =
      List.of(
          "support", "spectra", "model", "fit", "learn", "io", "vo", "result", "plot", "task", "",
          "cli", "gui");

  private static String named(String name) {
    return name.isEmpty() ? "org.zebraphotoz" : "org.zebraphotoz." + name + "..";
  }

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    for (int i = 0; i < PACKAGES.size() - 1; i++) {
      String[] later =
          PACKAGES.stream().skip(i + 1).map(ArchitectureTest::named).toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage(named(PACKAGES.get(i)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .check(CLASSES);
    }
    noClasses()
        .that()
        .resideInAPackage(named("plot"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(named("io"), named("vo"))
        .check(CLASSES);
    noClasses()
        .should()
        .resideOutsideOfPackages(
            PACKAGES.stream().map(ArchitectureTest::named).toArray(String[]::new))
        .check(CLASSES);
  }

  @Test
  void numericalPackagesSeeNoFileTableOrWindow() {
    noClasses()
        .that()
        .resideInAnyPackage(named("spectra"), named("model"), named("fit"), named("learn"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "java.nio.file..",
            "java.net..",
            "uk.ac.starlink..",
            "nom.tam..",
            "javax.swing..",
            "java.awt..")
        .check(CLASSES);
  }

  @Test
  void onlyTheVectorKernelLinksAgainstTheIncubator() {
    noClasses()
        .that()
        .haveSimpleNameNotStartingWith("Simd")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("jdk\\.incubator\\..*|org\\.zebraphotoz\\.fit\\.kernel\\.Simd.*")
        .check(CLASSES);
  }

  @Test
  void thePublicApiNamesNoInternalType() {
    List<String> signatures =
        CLASSES.stream()
            .filter(type -> type.getPackageName().equals("org.zebraphotoz"))
            .map(type -> type.reflect())
            .filter(type -> Modifier.isPublic(type.getModifiers()))
            .flatMap(type -> Stream.of(type.getMethods()))
            .map(Method::toGenericString)
            .toList();
    assertThat(signatures)
        .isNotEmpty()
        .noneMatch(
            signature ->
                signature.matches(".*(org\\.zebraphotoz\\.[a-z]+\\.[A-Z]|uk\\.ac\\.starlink).*"));
  }
}
