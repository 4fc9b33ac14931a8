package org.undula.report;

import java.util.ArrayList;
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
import org.undula.kind.Shown;
import org.undula.operator.Operator;
import org.undula.operator.OperatorInfo;
import org.undula.operator.Recipe;
import org.undula.store.Summary;

/** Gathers the {@link Narrative} of one run: from its recipe, then its steps, then its kinds. */
final class Narrator {
  private final Result result;
  private final UndulaService undula;
  private final Selection selection;
  private final Map<String, Object> summary;
  private final Set<String> results = new LinkedHashSet<>();
  private final Set<String> cautions = new LinkedHashSet<>();
  private final Set<String> methods = new LinkedHashSet<>();

  Narrator(Result result, UndulaService undula) {
    this.result = result;
    this.undula = undula;
    this.selection = Selection.of(result);
    this.summary = Summary.of(result);
  }

  Narrative tell() {
    Speaker recipe = new Speaker(null);
    operator(result.pipeline().name())
        .filter(info -> info.kind() == Recipe.class)
        .ifPresent(info -> recipe.hear(account -> info.create(undula.context()).describe(account)));
    recipe.pass();
    for (StepRecord step : result.steps()) {
      Speaker speaker = new Speaker(step);
      operator(step.step().id())
          .ifPresent(info -> speaker.hear(account -> asUsed(info, step).describe(account)));
      speaker.pass();
    }
    for (Shown<?> shown : Shown.main(selection)) {
      Speaker kind = new Speaker(null);
      kind.hear(shown::describe);
      kind.pass();
    }
    return new Narrative(List.copyOf(results), List.copyOf(cautions), String.join(" ", methods));
  }

  private Operator asUsed(OperatorInfo info, StepRecord step) {
    Operator operator = info.create(undula.context());
    step.step()
        .settings()
        .forEach(
            (name, value) -> {
              if (info.hasParameter(name)) {
                info.parameter(name).set(operator, value);
              }
            });
    return operator;
  }

  /** A host may put a result together from steps that are no operators. */
  private Optional<OperatorInfo> operator(String id) {
    try {
      return id.isEmpty() ? Optional.empty() : Optional.of(undula.operator(id));
    } catch (UndulaException unknown) {
      return Optional.empty();
    }
  }

  /** What one recipe, step or kind says. */
  private final class Speaker implements Account {
    private final @Nullable StepRecord step;
    private final List<String> found = new ArrayList<>();
    private final List<String> doubted = new ArrayList<>();
    private final List<String> done = new ArrayList<>();

    Speaker(@Nullable StepRecord step) {
      this.step = step;
    }

    /** A user may have edited away the steps that a speaker counts on, and it then says nothing. */
    void hear(Consumer<Account> speech) {
      try {
        speech.accept(this);
      } catch (UndulaException absent) {
        found.clear();
        doubted.clear();
        done.clear();
      }
    }

    void pass() {
      results.addAll(found);
      cautions.addAll(doubted);
      methods.addAll(done);
    }

    @Override
    public void result(String sentences) {
      found.add(sentences.strip());
    }

    @Override
    public void caution(String sentences) {
      doubted.add(sentences.strip());
    }

    @Override
    public void method(String sentences) {
      done.add(sentences.strip());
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
      return summary.get(name) instanceof Double number ? number : Double.NaN;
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
      return Settings.spell(
          undula.operator(record.step().id()).parameter(name.substring(dot + 1)), record.step());
    }
  }
}
