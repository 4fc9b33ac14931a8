package org.undula.tf.generate;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.scijava.plugin.Parameter;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.Signal;
import org.undula.operator.Source;

/** A generator that samples a formula and adds white noise. */
public abstract class SampledSource extends Source {
  @Parameter(label = "Duration (s)", style = POSITIVE, description = "The length of the signal.")
  private double duration = 20;

  @Parameter(label = "Sample rate (Hz)", style = POSITIVE, description = "Samples per second.")
  private double rate = 100;

  @Parameter(
      label = "Noise",
      min = "0",
      description = "The standard deviation of added white Gaussian noise.")
  private double noise = 0;

  @Parameter(label = "Seed", description = "The same seed gives the same noise.")
  private long seed = 1;

  SampledSource() {}

  final double durationSeconds() {
    return duration;
  }

  final Signal sample(double highestHz, DoubleUnaryOperator formula, Job job) {
    if (highestHz > rate / 2) {
      throw new UndulaException(
          Words.number(highestHz)
              + " Hz cannot be sampled at "
              + Words.number(rate)
              + " Hz. Raise rate above "
              + Words.number(2 * highestHz)
              + ".");
    }
    job.requireMemory(16 * duration * rate, "The signal", "Lower duration or rate");
    if (duration * rate > Integer.MAX_VALUE - 8) {
      throw new UndulaException(
          "The signal would have over two billion samples. Lower duration or rate.");
    }
    Random random = new Random(seed);
    double[] samples = new double[(int) Math.round(duration * rate)];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = formula.applyAsDouble(i / rate) + noise * random.nextGaussian();
    }
    return Signal.of(samples, rate);
  }
}
