package org.undula.fiji.pixel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.operator.Operator;
import org.undula.operator.OperatorInfo;
import org.undula.operator.Transform;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Plan;
import org.undula.pipeline.Step;

/**
 * Gives every pixel the same analysis window, so that their results can be compared. Where the
 * steps leave its length automatic, it is the median of what the liveliest pixels would get alone.
 */
final class SharedWindow {
  private static final int CANDIDATES = 1024;
  private static final int TRIALS = 15;

  /**
   * A ridge changes little within a deviation of the window, so closer frames would only cost time.
   */
  private static final double HOP_IN_DEVIATIONS = 0.75;

  private static final int FEWEST_FRAMES = 16;
  private static final int FEWEST_BINS = 32;

  private SharedWindow() {}

  static Pipeline settle(
      UndulaService undula, Pipeline pipeline, PixelGrid grid, double rateHz, Job job) {
    Plan plan = undula.plan(pipeline, List.of(Signal.class));
    List<Result> trials = new ArrayList<>();
    UndulaException refusal = null;
    for (double[] trace : liveliest(grid, job)) {
      try {
        Result result = plan.run(job.silent().withOwnMessages(), Signal.of(trace, rateHz));
        trials.add(result);
      } catch (UndulaException mistake) {
        refusal = mistake;
      }
    }
    if (trials.isEmpty()) {
      if (refusal != null) {
        throw refusal;
      }
      return pipeline;
    }
    trials.sort(Comparator.comparingDouble(trial -> trial.tfr().timeSpreadSeconds(0)));
    Result typical = trials.get(trials.size() / 2);
    Tfr tfr = typical.tfr();
    List<Step> steps = new ArrayList<>(pipeline.steps());
    for (int i = 0; i < steps.size(); i++) {
      OperatorInfo operator = undula.operator(steps.get(i).id());
      if (operator.kind() != Transform.class) {
        continue;
      }
      if (isAutomatic(operator, steps.get(i), "length")) {
        steps.set(
            i,
            steps
                .get(i)
                .with(
                    "length",
                    typical
                        .steps()
                        .get(i)
                        .step()
                        .settings()
                        .getOrDefault("length", Operator.AUTO)));
      }
      if (isAutomatic(operator, steps.get(i), "nfft") && operator.hasParameter("length")) {
        steps.set(
            i,
            steps
                .get(i)
                .with("nfft", shortestFft(typical.steps().get(i).step(), tfr.bins(), rateHz)));
      }
      if (isAutomatic(operator, steps.get(i), "hop") && tfr.hasWindow()) {
        double seconds =
            Math.min(
                HOP_IN_DEVIATIONS * tfr.timeSpreadSeconds(tfr.bins() - 1),
                tfr.time().durationSeconds() / FEWEST_FRAMES);
        steps.set(i, steps.get(i).with("hop", Math.max(1, Math.floor(seconds * rateHz)) / rateHz));
      }
    }
    return Pipeline.of(steps);
  }

  /** Padding makes an image smooth, but a ridge is refined between bins without it. */
  private static String shortestFft(Step used, int bins, double rateHz) {
    String nfft = used.settings().getOrDefault("nfft", Operator.AUTO);
    String length = used.settings().getOrDefault("length", Operator.AUTO);
    if (nfft.equals(Operator.AUTO) || length.equals(Operator.AUTO)) {
      return nfft;
    }
    int points = Integer.parseInt(nfft);
    for (int left = bins;
        left >= 2 * FEWEST_BINS && points / 2.0 > Double.parseDouble(length) * rateHz + 1;
        left /= 2) {
      points /= 2;
    }
    return Integer.toString(points);
  }

  private static boolean isAutomatic(OperatorInfo operator, Step step, String name) {
    return operator.hasParameter(name)
        && operator.parameter(name).allowsAuto()
        && step.settings()
            .getOrDefault(name, operator.parameter(name).defaultValue())
            .equalsIgnoreCase(Operator.AUTO);
  }

  private static List<double[]> liveliest(PixelGrid grid, Job job) {
    int[] all = grid.selected();
    // Steps of the golden ratio spread over the frame without falling into columns.
    int[] some =
        all.length <= CANDIDATES
            ? all
            : IntStream.range(0, CANDIDATES)
                .map(i -> all[(int) (i * 0.6180339887498949 % 1 * all.length)])
                .toArray();
    float[][] values = grid.read(some, job);
    return IntStream.range(0, some.length)
        .boxed()
        .flatMap(pixel -> PixelGrid.trace(values, pixel).stream())
        .map(trace -> Map.entry(-liveliness(trace), trace))
        .sorted(Map.Entry.comparingByKey())
        .limit(TRIALS)
        .map(Map.Entry::getValue)
        .toList();
  }

  private static double liveliness(double[] trace) {
    double mean = Arrays.stream(trace).filter(Double::isFinite).average().orElse(0);
    return Arrays.stream(trace)
        .filter(Double::isFinite)
        .map(value -> (value - mean) * (value - mean))
        .sum();
  }
}
