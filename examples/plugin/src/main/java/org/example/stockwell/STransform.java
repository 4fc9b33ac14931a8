package org.example.stockwell;

import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.FrequencyAxis;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.operator.Transform;

/** The S-transform of Stockwell, Mansinha and Lowe (1996), with each phase taken at its frame. */
@Plugin(
    type = Transform.class,
    name = "s-transform",
    label = "S-transform",
    menuPath = Transform.MENU + "S-Transform...",
    description =
        "A Fourier transform whose Gaussian window deviates by one period of each frequency.")
public final class STransform extends Transform {
  @Parameter(label = "Frequencies", min = "2", max = "4096", description = "The number of bins.")
  private int bins = 100;

  @Parameter(label = "Hop (s)", style = POSITIVE_OR_AUTO, description = "The time between frames.")
  private String hop = AUTO;

  @Override
  protected Tfr transform(Signal signal, Job job) {
    double rate = signal.rateHz();
    double high = fmaxBelowNyquist(job, () -> rate / 2);
    double low = Math.min(high, fminOr(() -> high / bins));
    FrequencyAxis axis =
        FrequencyAxis.linear(low, (high - low) / (bins - 1), low < high ? bins : 1);
    int step =
        (int)
            Math.max(
                1, Math.min(signal.size(), Math.round(rate * numberOr("hop", () -> 0.5 / high))));
    Channel channel = signal.only();
    double mean = channel.mean();
    return Tfr.builder(signal.time().every(step), axis)
        .name("S-transform")
        .complex()
        .unit(channel.unit())
        .source(signal)
        .timeSpread(hz -> 1 / Math.max(hz, rate / signal.size()))
        .compute(
            job,
            () ->
                (first, frames, real, imaginary) -> {
                  for (int bin = 0; bin < axis.size(); bin++) {
                    double[][] taps = taps(axis.hz(bin) / rate, signal.size());
                    for (int frame = 0; frame < frames; frame++) {
                      double[] value = weigh(channel, mean, (first + frame) * step, taps);
                      real[bin * frames + frame] = (float) value[0];
                      imaginary[bin * frames + frame] = (float) value[1];
                    }
                  }
                });
  }

  /**
   * Returns the complex window to five deviations, scaled so that a tone peaks at its amplitude.
   */
  private static double[][] taps(double cyclesPerSample, int samples) {
    int reach = (int) Math.min(samples, 5 / cyclesPerSample);
    double[][] taps = new double[2][2 * reach + 1];
    for (int i = 0; i <= 2 * reach; i++) {
      double periods = (i - reach) * cyclesPerSample;
      double window = Math.sqrt(2 / Math.PI) * cyclesPerSample * Math.exp(-periods * periods / 2);
      taps[0][i] = window * Math.cos(2 * Math.PI * periods);
      taps[1][i] = -window * Math.sin(2 * Math.PI * periods);
    }
    return taps;
  }

  /** Missing samples, and those beyond the ends, count as the mean. */
  private static double[] weigh(Channel channel, double mean, int centre, double[][] taps) {
    int reach = taps[0].length / 2;
    int from = Math.max(0, centre - reach);
    double[] samples = channel.toArray(from, Math.min(channel.size(), centre + reach + 1));
    double[] sum = new double[2];
    for (int i = 0; i < samples.length; i++) {
      double swing = Double.isNaN(samples[i]) ? 0 : samples[i] - mean;
      sum[0] += swing * taps[0][from + i - centre + reach];
      sum[1] += swing * taps[1][from + i - centre + reach];
    }
    return sum;
  }
}
