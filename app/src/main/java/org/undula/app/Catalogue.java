package org.undula.app;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.undula.operator.Decomposer;
import org.undula.operator.EpisodeDetector;
import org.undula.operator.Filter;
import org.undula.operator.Index;
import org.undula.operator.Measure;
import org.undula.operator.Operator;
import org.undula.operator.OperatorInfo;
import org.undula.operator.ParameterInfo;
import org.undula.operator.Port;
import org.undula.operator.Recipe;
import org.undula.operator.RidgeDetector;
import org.undula.operator.Source;
import org.undula.operator.TfrFilter;
import org.undula.operator.Transform;

/** The words in which lists, help and the reference describe operators. */
final class Catalogue {
  private static final Map<Class<? extends Operator>, String> HEADINGS =
      Map.of(
          Recipe.class,
          "Recipes",
          Source.class,
          "Generators",
          Filter.class,
          "Conditioning",
          Transform.class,
          "Transforms",
          TfrFilter.class,
          "TFR operators",
          RidgeDetector.class,
          "Ridge detectors",
          Decomposer.class,
          "Decomposers",
          Index.class,
          "Indices",
          EpisodeDetector.class,
          "Episode detectors",
          Measure.class,
          "Measures and figures");

  private Catalogue() {}

  static Map<String, List<OperatorInfo>> byKind(List<OperatorInfo> operators) {
    return operators.stream()
        .collect(
            Collectors.groupingBy(
                info -> HEADINGS.getOrDefault(info.kind(), ""),
                LinkedHashMap::new,
                Collectors.toList()));
  }

  /** Leaves out a recipe's "Other settings", for which the command line has --set. */
  static List<ParameterInfo> parameters(OperatorInfo info) {
    return info.parameters()
        .subList(0, info.parameters().size() - (info.kind() == Recipe.class ? 1 : 0));
  }

  static String firstSentence(OperatorInfo info) {
    return info.description().split("(?<=\\.) (?=[A-Z])", 2)[0];
  }

  static String ports(List<Port> ports) {
    return ports.isEmpty()
        ? "nothing"
        : ports.stream()
            .map(
                port ->
                    port.typeName()
                        + " ("
                        + port.name()
                        + (port.namedOnly()
                            ? ", only if named"
                            : port.required() ? "" : ", optional")
                        + ")")
            .collect(Collectors.joining(", "));
  }

  static String menu(OperatorInfo info) {
    return info.menuPath().replaceAll("\\s*>\\s*", " > ");
  }

  static String meaning(ParameterInfo parameter) {
    return (parameter.label() + ". " + parameter.description()).strip();
  }
}
