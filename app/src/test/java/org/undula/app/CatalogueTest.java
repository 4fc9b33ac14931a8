package org.undula.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.data.Signal;
import org.undula.movie.Movie;
import org.undula.operator.Operator;
import org.undula.operator.OperatorInfo;
import org.undula.operator.Recipe;
import org.undula.pipeline.Pipeline;
import org.undula.testkit.TestUndula;

class CatalogueTest {
  private static final UndulaService UNDULA = TestUndula.service();

  /** Other tests of this module declare operators of their own. */
  private static List<OperatorInfo> shipped() {
    return UNDULA.operators().stream()
        .filter(info -> !info.type().getName().startsWith("org.undula.app."))
        .toList();
  }

  @Test
  void everyPluginLoadsUnderAnIdOfItsOwn() {
    assertEquals(List.of(), UNDULA.problems());
  }

  @Test
  void everyOperatorAndParameterIsDescribedAndHasAMenuLabelOfItsOwn() {
    List<String> faults = new ArrayList<>();
    Set<String> labels = new HashSet<>();
    for (OperatorInfo info : UNDULA.operators()) {
      if (!info.description().endsWith(".")) {
        faults.add(info.id() + " has no description");
      }
      if (!info.menuPath().startsWith(Operator.ROOT_MENU)
          || !labels.add(info.menuPath().replaceAll(".*>", ""))) {
        faults.add(info.id() + " has no menu label of its own");
      }
      info.parameters().stream()
          .filter(parameter -> parameter.description().isEmpty())
          .forEach(
              parameter -> faults.add(info.id() + "." + parameter.name() + " has no description"));
    }
    assertEquals(List.of(), faults);
  }

  @Test
  void everyRecipePassesTheChecksForASignalOrAMovie() {
    List<OperatorInfo> recipes =
        UNDULA.operators().stream().filter(info -> info.kind() == Recipe.class).toList();
    assertEquals(
        List.of(
            "activity-pattern",
            "breathing-rate",
            "causal-exercise-pulse",
            "cell-rhythms",
            "contractions",
            "exercise-pulse",
            "fetal-ecg",
            "freezing",
            "pulse-rate",
            "rhythm-maps",
            "vital-signs",
            "walking",
            "waves"),
        recipes.stream()
            .map(
                info ->
                    UNDULA
                        .plan(Pipeline.parse(info.id()), List.of(Movie.class, Signal.class))
                        .pipeline()
                        .name())
            .toList());
    assertTrue(
        assertThrows(
                UndulaException.class,
                () -> UNDULA.plan(Pipeline.parse("waves"), List.of(Signal.class)))
            .getMessage()
            .endsWith("Give a movie as the input."));
  }

  @Test
  void theListOfStandardJarsNamesEveryOperatorsJar() throws IOException {
    Properties listed = new Properties();
    try (InputStream stream =
        UndulaService.class.getResourceAsStream("engine/standard-jars.properties")) {
      listed.load(stream);
    }
    Map<String, Set<String>> expected = new TreeMap<>();
    shipped()
        .forEach(
            info ->
                expected
                    .computeIfAbsent(
                        "undula-plugins-" + info.type().getName().split("\\.", -1)[2],
                        jar -> new TreeSet<>())
                    .add(info.id()));
    Map<String, Set<String>> actual = new TreeMap<>();
    listed
        .stringPropertyNames()
        .forEach(
            jar ->
                actual.put(jar, new TreeSet<>(List.of(listed.getProperty(jar).split("\\s+", -1)))));
    assertEquals(expected, actual);
  }

  @Test
  void theOperatorReferenceIsCurrent() throws IOException {
    assertTrue(
        OperatorReference.markdown(UNDULA, shipped())
            .equals(
                Files.readString(Path.of(System.getProperty("undula.root"), "docs", "operators.md"))
                    .replace("\r\n", "\n")),
        "Run: ./undula list --markdown > docs/operators.md");
  }
}
