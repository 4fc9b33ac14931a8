package org.undula.report;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.undula.Members;
import org.undula.Result;
import org.undula.StepRecord;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.Units;
import org.undula.data.Signal;
import org.undula.operator.Decomposer;
import org.undula.operator.EpisodeDetector;
import org.undula.operator.Filter;
import org.undula.operator.Operator;
import org.undula.operator.OperatorInfo;
import org.undula.operator.ParameterInfo;
import org.undula.operator.Recipe;
import org.undula.operator.RidgeDetector;
import org.undula.operator.Source;
import org.undula.operator.TfrFilter;
import org.undula.operator.Transform;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Step;

/**
 * Puts the paragraph of methods together. A recipe's own words stand for its steps, and a step that
 * has none gets a sentence from its declaration.
 */
final class Methods {
  private static final Pattern AUTHORS = Pattern.compile("^([^()]{2,80}) \\((\\d{4})\\)");
  private static final String PROGRAM = "The analysis used Undula ";
  private static final int MOST_CHANGES = 8;
  private static final Map<Class<?>, String> OPENINGS =
      Map.of(
          Source.class, "The signal was generated with ",
          Filter.class, "The signal was prepared with ",
          Transform.class, "The time-frequency representation was computed with ",
          TfrFilter.class, "The representation was processed with ",
          RidgeDetector.class, "Ridges were found with ",
          Decomposer.class, "The signal was split into components with ",
          EpisodeDetector.class, "Episodes were found with ");

  private final Result result;
  private final UndulaService undula;
  private final Set<String> sentences = new LinkedHashSet<>();
  private final Set<String> references = new LinkedHashSet<>();

  /** The steps that the recipe's own words cover. */
  private List<Step> covered = List.of();

  private boolean automatic;

  Methods(Result result, UndulaService undula) {
    this.result = result;
    this.undula = undula;
    result.inputs().stream()
        .filter(Signal.class::isInstance)
        .forEach(signal -> sentences.add(input((Signal) signal)));
    sentences.add(
        PROGRAM
            + undula.version()
            + recipe().map(info -> ", with the recipe " + info.id()).orElse("")
            + ".");
    recipe().flatMap(OperatorInfo::citation).ifPresent(references::add);
  }

  private static String input(Signal signal) {
    return "The recording had "
        + Plain.count(signal.channels().size(), "channel")
        + " and lasted "
        + Plain.value(signal.time().durationSeconds(), "s")
        + ", sampled "
        + Plain.sampling(signal.rateHz())
        + ".";
  }

  Optional<OperatorInfo> recipe() {
    return operator(result.pipeline().name()).filter(info -> info.kind() == Recipe.class);
  }

  /** A host may put a result together from steps that are no operators. */
  Optional<OperatorInfo> operator(String id) {
    try {
      return id.isEmpty() ? Optional.empty() : Optional.of(undula.operator(id));
    } catch (UndulaException unknown) {
      return Optional.empty();
    }
  }

  /** Returns whether a step ran on each member of a study, and so has members as its output. */
  boolean ranOnEach(StepRecord step) {
    return step.outputs().stream().anyMatch(Members.class::isInstance)
        && operator(step.step().id()).stream()
            .flatMap(info -> info.outputs().stream())
            .noneMatch(port -> Members.class.isAssignableFrom(port.type()));
  }

  /** Adds a kind's words. Those of a comparison bring the methods of its recordings along. */
  void add(String words) {
    if (words.contains(PROGRAM)) {
      sentences.removeIf(earlier -> earlier.startsWith(PROGRAM));
    }
    sentences.add(words);
  }

  void ofRecipe(List<String> words) {
    if (words.isEmpty()) {
      return;
    }
    sentences.addAll(words);
    covered = undula.resolve(Pipeline.parse(result.pipeline().name())).steps();
    List<String> changes = result.pipeline().steps().stream().flatMap(this::changes).toList();
    if (changes.size() > MOST_CHANGES) {
      sentences.add("Further settings were fixed by hand, as pipeline.yaml lists them.");
    } else if (!changes.isEmpty()) {
      sentences.add("Unlike the recipe's defaults, " + String.join(", ", changes) + ".");
    }
  }

  private Optional<Step> inRecipe(Step step) {
    return covered.stream()
        .filter(usual -> usual.id().equals(step.id()) && usual.label().equals(step.label()))
        .findFirst();
  }

  private Stream<String> changes(Step asked) {
    return inRecipe(asked).stream()
        .flatMap(
            usual ->
                undula.operator(asked.id()).parameters().stream()
                    .filter(parameter -> !spell(parameter, asked).equals(spell(parameter, usual)))
                    .map(
                        parameter ->
                            asked.id()
                                + "."
                                + parameter.name()
                                + " was "
                                + spell(parameter, asked)));
  }

  void ofStep(StepRecord record, OperatorInfo info, List<String> words) {
    info.citation().ifPresent(references::add);
    if (inRecipe(record.step()).isPresent()) {
      return;
    }
    sentences.addAll(words.isEmpty() ? List.of(standard(record, info)) : words);
  }

  private String standard(StepRecord record, OperatorInfo info) {
    List<String> settings = new ArrayList<>();
    for (ParameterInfo parameter : info.parameters()) {
      String value = spell(parameter, record.step());
      automatic |= value.equals("automatic") && ranOnEach(record);
      // A switch that is off by default and stays off did nothing.
      if (!value.isEmpty()
          && !value.equals("automatic")
          && !(value.equals("no") && parameter.defaultValue().equals("false"))) {
        settings.add(
            inSentence(parameter.label().replaceFirst(" \\([^()]*\\)$", "")) + ": " + value);
      }
    }
    Optional<String> authors =
        info.citation()
            .map(AUTHORS::matcher)
            .filter(Matcher::find)
            .map(found -> found.group(1) + " " + found.group(2));
    String details =
        Stream.concat(authors.stream(), Stream.of(String.join(", ", settings)))
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining("; "));
    return OPENINGS.getOrDefault(info.kind(), "There followed ")
        + "the step \""
        + info.label()
        + "\""
        + (details.isEmpty() ? "" : " (" + details + ")")
        + ".";
  }

  /** Lowers the first letter, unless it starts an abbreviation. */
  private static String inSentence(String label) {
    return label.matches("\\p{Lu}\\p{Ll}.*")
        ? label.substring(0, 1).toLowerCase(Locale.ROOT) + label.substring(1)
        : label;
  }

  String paragraph() {
    return String.join(" ", sentences)
        + (automatic
            ? " Settings that are not stated were worked out from each "
                + StudyFindings.noun(result)
                + "'s own record."
            : "");
  }

  List<String> references() {
    return List.copyOf(references);
  }

  /** Spells one setting of a step. */
  static String spell(ParameterInfo parameter, Step step) {
    String text = step.settings().getOrDefault(parameter.name(), parameter.defaultValue());
    if (text.equals(Operator.AUTO)) {
      return "automatic";
    }
    if (parameter.type() == ParameterInfo.Type.BOOLEAN) {
      return Boolean.parseBoolean(text) ? "yes" : "no";
    }
    if (parameter.type() == ParameterInfo.Type.FILE) {
      return text.replaceFirst("^.*[/\\\\]", "");
    }
    OptionalDouble number = Units.tryParse(text, parameter.unit());
    if (number.isEmpty() || parameter.type() == ParameterInfo.Type.INTEGER) {
      return text;
    }
    // A step or a drift of some mHz is no rhythm, and has no period.
    return parameter.unit().equals("Hz")
            && (parameter.name().matches("fm(in|ax)") || number.getAsDouble() < 1e-3)
        ? Plain.frequency(number.getAsDouble())
        : Plain.value(number.getAsDouble(), parameter.unit());
  }
}
