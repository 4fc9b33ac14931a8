package org.undula.validation.vital;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.scijava.plugin.Plugin;
import org.undula.Result;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.dsp.Statistics;
import org.undula.validation.Bench;
import org.undula.validation.scorecard.Card;
import org.undula.validation.scorecard.Level;
import org.undula.validation.scorecard.Sheet;
import org.undula.validation.scorecard.Spoiler;

/** Scores exercise-pulse and its causal form as the 2015 IEEE Signal Processing Cup does. */
@Plugin(type = Sheet.class, name = "exercise-pulse-wrist")
public final class ExercisePulseSheet implements Sheet {
  private static final String RECIPE = "exercise-pulse";
  private static final String CAUSAL = "causal-exercise-pulse";
  private static final double MOST_ERROR = 4;
  private static final double HALF_WINDOW_SECONDS = 4;

  @Override
  public About about() {
    return new About(
        RECIPE + ", " + CAUSAL,
        "Wrist PPGs against the publishers' ECG rate in windows of 8 s: 12 records of running and 4 of arm exercises from the 2015 Signal Processing Cup (Zhang, Pi and Liu 2015), and 13 treadmill records of BAMI (Chung, Ko, Lee and Lee). Some are also spoilt, or have 30 s replaced by a fault.",
        "Mean absolute error (1/min), with the last rate held where there is none; or the share of a fault that has a rate",
        "Right with an error of at most 4 a minute. Declined if the run warns that motion hides the pulse, or if at most a twentieth of the windows show a rate that is off by more than 10%, and a tenth or more are blank. "
            + Fault.RULE);
  }

  @Override
  public boolean hasQuickPart() {
    return true;
  }

  @Override
  public void score(Bench bench, Card card) throws IOException {
    for (String group : List.of("running", "arms", "BAMI")) {
      List<Runner> runners = Runner.all(bench, group.equals("BAMI") ? "bami" : "spc2015", group);
      double[] errors =
          runners.stream()
              .mapToDouble(one -> mark(bench, card, one, "", RECIPE, one.signal()))
              .toArray();
      if (bench.quick()) {
        return;
      }
      card.total(group + ": mean error (1/min)", Statistics.mean(errors));
      card.total(group + ": worst record (1/min)", Statistics.quantile(errors, 1));
      card.total(
          group + ": mean error, causal (1/min)",
          Statistics.mean(
              runners.stream()
                  .mapToDouble(one -> mark(bench, card, one, ", causal", CAUSAL, one.signal()))
                  .toArray()));
      if (group.equals("running")) {
        troubled(bench, card, runners);
      } else if (group.equals("BAMI")) {
        card.total(
            "BAMI: the reference against its own mean over five values (1/min)",
            Statistics.mean(runners.stream().mapToDouble(Runner::roughness).toArray()));
        card.total(
            "BAMI: mean error with each record's best shift in time (1/min)",
            Statistics.mean(runners.stream().mapToDouble(one -> leastError(bench, one)).toArray()));
      }
    }
  }

  private static double leastError(Bench bench, Runner runner) {
    IndexSeries index = bench.run(RECIPE, runner.signal()).index();
    return IntStream.rangeClosed(-10, 10)
        .mapToDouble(shift -> runner.error(index, HALF_WINDOW_SECONDS, shift))
        .min()
        .orElseThrow();
  }

  private static void troubled(Bench bench, Card card, List<Runner> runners) {
    for (int i = 0; i < runners.size(); i++) {
      Runner runner = runners.get(i);
      mark(bench, card, runner, ", one PPG", RECIPE + " pulse-tfr.pulse=ppg1", runner.signal());
      if (i % 3 == 0) {
        for (Fault fault : Fault.values()) {
          IndexSeries index = bench.run(RECIPE, fault.spliceInto(runner.signal())).index();
          Fault.mark(card, runner.name() + ", " + fault, index, Runner.COLUMN);
        }
      } else if (i % 6 == 1) {
        for (Spoiler spoiler :
            List.of(
                Spoiler.BAD_FRAMES, Spoiler.GAPS, Spoiler.LOW_PASS, Spoiler.OFFSET, Spoiler.STEP)) {
          mark(
              bench,
              card,
              runner,
              ", " + spoiler,
              RECIPE,
              spoiler.apply(runner.signal(), runner.truth().periodSeconds()));
        }
      }
    }
  }

  private static double mark(
      Bench bench, Card card, Runner runner, String variant, String recipe, Signal signal) {
    Result result = bench.run(recipe, signal);
    IndexSeries index = result.index();
    boolean warned = result.warnings().toString().contains("hidden by motion");
    // A causal value is due when its window ends, so later ones must not be averaged in.
    double error = runner.error(index, recipe.equals(CAUSAL) ? 0 : HALF_WINDOW_SECONDS, 0);
    TrueRate.Match match = runner.truth().match(index, Runner.COLUMN, 0.1);
    card.mark(
        runner.name() + variant,
        Level.of(
            error <= MOST_ERROR,
            warned
                || (20 * match.off() <= match.windows() && match.shown() <= 0.9 * match.windows())),
        error);
    return error;
  }
}
