package org.undula.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.undula.Result;
import org.undula.Selection;
import org.undula.StepRecord;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.data.Data;
import org.undula.kind.Account;
import org.undula.kind.Measures;
import org.undula.kind.Shown;
import org.undula.operator.Operator;
import org.undula.operator.OperatorInfo;
import org.undula.store.Summary;

/**
 * Gathers the {@link Narrative} of one run. The results are those of its recipe, its study, its
 * steps and its kinds of data, in that order, and then standard sentences on what none spoke of.
 */
final class Narrator {
  private final Result result;
  private final UndulaService undula;
  private final Selection selection;
  private final Methods methods;
  private final Map<String, Measures.Entry> summary = new LinkedHashMap<>();
  private final Set<String> results = new LinkedHashSet<>();
  private final Set<String> cautions = new LinkedHashSet<>();
  private final Map<String, String> measures = new LinkedHashMap<>();

  Narrator(Result result, UndulaService undula) {
    this.result = result;
    this.undula = undula;
    this.selection = Selection.of(result);
    this.methods = new Methods(result, undula);
    Summary.measures(result).forEach(measure -> summary.put(measure.name(), measure));
  }

  Narrative tell() {
    boolean recipeSpoke = methods.recipe().map(this::hearRecipe).orElse(false);
    if (!recipeSpoke) {
      hear("The study", null, StudyFindings::describe).passResults();
    }
    List<StepRecord> steps = result.steps();
    int lastToSpeak = -1;
    for (int i = 0; i < steps.size(); i++) {
      if (hearStep(steps.get(i))) {
        lastToSpeak = i;
      }
    }
    List<StepRecord> silent = steps.subList(lastToSpeak + 1, steps.size());
    for (Shown<?> shown : Shown.main(selection)) {
      Speaker kind = hear(shown.kind().getClass().getSimpleName(), null, shown::describe);
      kind.passResults();
      kind.done.forEach(methods::add);
    }
    if (!recipeSpoke) {
      boolean alone = results.isEmpty();
      hear("Undula", null, account -> new StandardFindings(selection, silent, account).tell(alone))
          .passResults();
    }
    return new Narrative(
        List.copyOf(results),
        List.copyOf(cautions),
        methods.paragraph(),
        methods.references(),
        measures);
  }

  /** A recipe that names no members does not expect to have run on each of several channels. */
  private boolean hearRecipe(OperatorInfo info) {
    Speaker recipe =
        hear(info.id(), null, account -> info.create(undula.context()).describe(account));
    methods.ofRecipe(recipe.done);
    return (info.member().isPresent()
            || result.steps().isEmpty()
            || !methods.ranOnEach(result.steps().get(result.steps().size() - 1)))
        && recipe.passResults();
  }

  private boolean hearStep(StepRecord step) {
    OperatorInfo info = methods.operator(step.step().id()).orElse(null);
    if (info == null) {
      return false;
    }
    Speaker speaker = hear(info.id(), step, account -> asUsed(info, step).describe(account));
    methods.ofStep(step, info, speaker.done);
    return !methods.ranOnEach(step) && speaker.passResults();
  }

  private Operator asUsed(OperatorInfo info, StepRecord step) {
    Operator operator = info.create(undula.context());
    step.step()
        .settings()
        .forEach(
            (name, value) -> {
              try {
                info.parameter(name).set(operator, value);
              } catch (UndulaException noSetting) {
                // It names the source of an input, or is a used value beyond what may be typed.
              }
            });
    return operator;
  }

  /** A speaker's fault must not cost the user the results. */
  private Speaker hear(String who, @Nullable StepRecord step, Consumer<Account> speech) {
    Speaker speaker = new Speaker(step);
    try {
      speech.accept(speaker);
      return speaker;
    } catch (UndulaException absent) {
      // The user has edited away a step that the speaker counts on.
      return new Speaker(step);
    } catch (RuntimeException fault) {
      Speaker failed = new Speaker(step);
      failed.caution(who + " has a fault, and cannot put its result into words: " + fault);
      return failed;
    }
  }

  /** What one recipe, step or kind says. */
  private final class Speaker implements Account {
    private final @Nullable StepRecord step;
    private final List<String> found = new ArrayList<>();
    private final List<String> doubted = new ArrayList<>();
    private final List<String> done = new ArrayList<>();
    private final List<Measures.Entry> read = new ArrayList<>();

    Speaker(@Nullable StepRecord step) {
      this.step = step;
    }

    /** Returns whether there were any results. */
    boolean passResults() {
      results.addAll(found);
      cautions.addAll(doubted);
      read.forEach(measure -> measures.put(measure.name(), measure.unit()));
      return !found.isEmpty();
    }

    @Override
    public void result(String sentences) {
      keep(sentences, found);
    }

    @Override
    public void caution(String sentences) {
      keep(sentences, doubted);
    }

    @Override
    public void method(String sentences) {
      keep(sentences, done);
    }

    private static void keep(String sentences, List<String> into) {
      if (!sentences.isBlank()) {
        into.add(sentences.strip());
      }
    }

    @Override
    public Result run() {
      return result;
    }

    @Override
    public <T extends Data> Optional<T> output(Class<T> type) {
      return step == null
          ? selection.main(type)
          : step.outputs().stream().filter(type::isInstance).map(type::cast).findFirst();
    }

    @Override
    public double measure(String name) {
      Measures.Entry measure = summary.get(name);
      if (measure != null && measure.value() instanceof Double number) {
        read.add(measure);
        return number;
      }
      return Double.NaN;
    }

    @Override
    public String setting(String name) {
      int dot = name.lastIndexOf('.');
      String owner = name.substring(0, Math.max(0, dot));
      StepRecord record =
          dot < 0 && step != null
              ? step
              : result.steps().stream()
                  .filter(one -> one.name().equals(owner) || one.step().id().equals(owner))
                  .findFirst()
                  .orElseThrow(() -> new UndulaException("No step has the setting " + name + "."));
      return Methods.spell(
          undula.operator(record.step().id()).parameter(name.substring(dot + 1)), record.step());
    }
  }
}
