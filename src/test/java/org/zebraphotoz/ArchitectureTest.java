package org.zebraphotoz;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.zebraphotoz.task.param.Command;
import org.zebraphotoz.task.param.Run;
import org.zebraphotoz.task.param.Settings;

/** The arrows of docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(
              location -> !location.matches(Pattern.compile(".*/[^/]*(test-classes|-test)/.*")))
          .importPackages("org.zebraphotoz");
  private static final List<String> PACKAGES =
      List.of(
          "support",
          "spectra",
          "model",
          "fit",
          "learn",
          "io",
          "vo",
          "result",
          "plot",
          "task.param",
          "task.option",
          "task.input",
          "task.output",
          "task.fitting",
          "task.cluster",
          "task.samp",
          "task",
          "",
          "cli",
          "gui");

  private static String named(String name) {
    return switch (name) {
      case "" -> "org.zebraphotoz";
      case "task" -> "org.zebraphotoz.task";
      default -> "org.zebraphotoz." + name + "..";
    };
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

  @Test
  void noPackagesFormACycle() {
    // The pattern starts above the root package, so that the root is a slice too.
    slices().matching("org.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void noFolderHoldsMoreThan25Files() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      Map<Path, Long> counts =
          files
              .filter(Files::isRegularFile)
              .collect(Collectors.groupingBy(Path::getParent, Collectors.counting()));
      assertThat(counts)
          .isNotEmpty()
          .allSatisfy(
              (folder, count) -> assertThat(count).as("%s", folder).isLessThanOrEqualTo(25));
    }
  }

  @Test
  void onlyTheJobsAndThoseWhoHandleWordsSeeRunOrSettings() {
    String[] allowed =
        Stream.of("", ".param", ".option", ".samp", ".cluster")
            .map(name -> "org.zebraphotoz.task" + name)
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideOutsideOfPackages(allowed)
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Run.class, Settings.class)
        .orShould()
        .callMethod(Command.class, "settings")
        .check(CLASSES);
  }
}
