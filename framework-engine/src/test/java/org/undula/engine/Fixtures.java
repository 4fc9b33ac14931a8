package org.undula.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.FrequencyAxis;
import org.undula.data.Ridge;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.operator.Filter;
import org.undula.operator.Measure;
import org.undula.operator.Recipe;
import org.undula.operator.RidgeDetector;
import org.undula.operator.Transform;

/** Small operators for the tests of the engine. */
public final class Fixtures {
  static final AtomicInteger RUNS = new AtomicInteger();

  private Fixtures() {}

  /** Multiplies a signal. */
  @Plugin(type = Filter.class, name = "gain")
  public static class Gain extends Filter {
    @Parameter(label = "Factor", min = "0", max = "100")
    private double factor = 2;

    @Parameter(label = "Offset (V)", style = NUMBER_OR_AUTO)
    private String offset = AUTO;

    @Parameter(choices = {"plain", "inverted"})
    private String polarity = "plain";

    @Parameter(min = "1")
    private int repeats = 1;

    @Override
    protected Signal filter(Signal input, Job job) {
      RUNS.incrementAndGet();
      double added = numberOr("offset", () -> input.rateHz() / 100 - 1);
      double scale = Math.pow(polarity.equals("plain") ? factor : -factor, repeats);
      job.warn("Gain on " + job.threads() + " threads.");
      return Signal.of(
          Arrays.stream(input.only().toArray()).map(x -> scale * x + added).toArray(),
          input.rateHz());
    }
  }

  /** Makes a TFR whose one row is the signal. */
  @Plugin(type = Transform.class, name = "one-row")
  public static final class OneRow extends Transform {
    @Override
    protected Tfr transform(Signal input, Job job) {
      return Tfr.builder(input.time(), FrequencyAxis.of(fminOr(() -> 1)))
          .source(input)
          .compute(
              job,
              () ->
                  (first, frames, real, imaginary) -> {
                    for (int i = 0; i < frames; i++) {
                      real[i] = (float) input.only().get(first + i);
                    }
                  });
    }
  }

  /** Follows the lowest bin. */
  @Plugin(type = RidgeDetector.class, name = "lowest-bin")
  public static final class LowestBin extends RidgeDetector {
    @Override
    protected Ridges detect(Tfr input, Job job) {
      double[] hz = new double[input.frames()];
      Arrays.fill(hz, input.frequency().minHz());
      return Ridges.of(
          input.time(),
          List.of(
              Ridge.of(
                  1,
                  hz,
                  IntStream.range(0, hz.length).mapToDouble(i -> input.value(i, 0)).toArray(),
                  "")));
    }
  }

  /** Runs the transform that the user names. */
  @Plugin(type = Measure.class, name = "delegate")
  public static final class Delegate extends Measure {
    @Parameter private Signal signal;

    @Parameter(style = PIPELINE)
    private String transform = "one-row";

    @Parameter(type = ItemIO.OUTPUT)
    private Tfr tfr;

    @Override
    protected void compute(Job job) {
      tfr = call(job, transform, Map.of("fmin", 7), signal).tfr();
    }
  }

  /** A recipe whose last step goes back to its input. */
  @Plugin(type = Recipe.class, name = "twice", description = "Two gains.")
  public static final class Twice extends Recipe {}

  /** A test has it claim the id of {@link Gain}. */
  @Plugin(type = Filter.class, name = "gain-again")
  public static final class Rival extends Gain {}

  /** Cannot be created. */
  @Plugin(type = Filter.class, name = "broken")
  public static final class Broken extends Gain {
    public Broken() {
      throw new IllegalStateException("no licence");
    }
  }
}
