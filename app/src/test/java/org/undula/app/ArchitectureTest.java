package org.undula.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.concurrent.Executors;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(
              location ->
                  !location.contains("-test/")
                      && !location.contains("test-classes")
                      && !location.contains("/testkit/")
                      && !location.contains("/validation/"))
          .importPackages("org.undula");
  private static final List<String> PLUGINS =
      List.of(
          "org.undula.tf..",
          "org.undula.ridge..",
          "org.undula.decomp..",
          "org.undula.gait..",
          "org.undula.ensemble..",
          "org.undula.vital..",
          "org.undula.movie.read..",
          "org.undula.movie.trace..",
          "org.undula.movie.contraction..",
          "org.undula.movie.wave..",
          "org.undula.formats..",
          "org.undula.io..");
  private static final String[] HOSTS = {"org.undula.fiji..", "org.undula.app.."};

  private static String[] plugins() {
    return PLUGINS.toArray(String[]::new);
  }

  @Test
  void noModuleCompilesAgainstAPluginModule() {
    for (String plugin : PLUGINS) {
      classes()
          .that()
          .resideInAPackage(plugin)
          .should()
          .onlyHaveDependentClassesThat()
          .resideInAPackage(plugin)
          .check(PRODUCT);
    }
  }

  @Test
  void onlyTheHostsKnowImageJOrEachOther() {
    noClasses()
        .that()
        .resideOutsideOfPackages(HOSTS)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("ij..", HOSTS[0], HOSTS[1])
        .check(PRODUCT);
  }

  @Test
  void whatGoesIntoFijiKnowsNothingOfTheStandalone() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.undula.app..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.undula.app..", "picocli..", "groovy..", "org.python..")
        .check(PRODUCT);
  }

  @Test
  void theEngineIsReachedOnlyThroughTheService() {
    classes()
        .that()
        .resideInAPackage("org.undula.engine..")
        .should()
        .onlyHaveDependentClassesThat()
        .resideInAPackage("org.undula.engine..")
        .check(PRODUCT);
  }

  @Test
  void sharedNumericsNeedNoFramework() {
    noClasses()
        .that()
        .resideInAPackage("org.undula.dsp..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.scijava..", "org.undula", "org.undula.data..")
        .check(PRODUCT);
  }

  @Test
  void everyPackageIsNamedForItsJobAndMarksItsNulls() {
    noClasses()
        .should()
        .resideInAnyPackage("..util..", "..utils..", "..helper..", "..common..", "..impl..")
        .check(PRODUCT);
    assertEquals(
        List.of(),
        PRODUCT.stream()
            .map(type -> type.getPackage())
            .distinct()
            .filter(in -> !in.isAnnotatedWith(NullMarked.class))
            .map(in -> in.getName())
            // Compiling that annotation for Java 8 gives a warning. NullAway checks it all the
            // same.
            .filter(name -> !name.equals("org.undula.start"))
            .toList());
  }

  @Test
  void pluginsStartNoThreadsOfTheirOwn() {
    noClasses()
        .that()
        .resideInAnyPackage(plugins())
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Executors.class, java.util.concurrent.ForkJoinPool.class)
        .check(PRODUCT);
  }
}
