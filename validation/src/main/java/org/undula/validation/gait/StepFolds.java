package org.undula.validation.gait;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.undula.gait.walking.StepModel;
import org.undula.pipeline.Pipeline;
import org.undula.validation.Bench;

/** The recordings of walking, with models of steps that each leave a third of the people out. */
final class StepFolds {
  private static final String DATA =
      "walks with marked steps at wrist, hip and ankle (Mattfeld, Jesch and Hoover) and with a phone (Salvi et al. 2018), daily activities at the wrist (Sani et al. 2017; Bruno, Mastrogiovanni and Sgorbissa), sports at arm and leg (Altun, Barshan and Tuncel 2010), four drives and made-up movements";

  /** All sheets of one run share the fits. */
  private static final Map<Path, StepFolds> MADE = new HashMap<>();

  final List<Walk> walks;
  private final StepExamples examples;
  private final Map<Integer, Path> models = new HashMap<>();

  private StepFolds(Bench bench) throws IOException {
    walks = Walks.all(bench);
    examples = new StepExamples(walks, bench.job());
  }

  static synchronized StepFolds of(Bench bench) throws IOException {
    StepFolds folds = MADE.get(bench.dataFolder().toRealPath());
    if (folds == null) {
      folds = new StepFolds(bench);
      MADE.put(bench.dataFolder().toRealPath(), folds);
    }
    return folds;
  }

  StepModel fit(Predicate<Walk> usable) {
    return StepTrainer.fit(examples.draw(StepTrainer.EXAMPLES, usable), DATA);
  }

  /** Returns the recipe with a model that has seen nobody of a fold. */
  synchronized Pipeline without(int fold, Bench bench) {
    Path model =
        models.computeIfAbsent(
            fold,
            unused -> {
              try {
                return Files.writeString(
                    bench.file("steps-without-" + fold + ".txt"),
                    fit(walk -> walk.fold() != fold).toText());
              } catch (IOException failure) {
                throw new UncheckedIOException(failure);
              }
            });
    return bench.undula().pipeline("walking").with("walking-score.model", model);
  }
}
