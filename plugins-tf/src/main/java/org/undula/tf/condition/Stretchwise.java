package org.undula.tf.condition;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.data.Span;

/** Applies a function to each gapless stretch of each channel. */
final class Stretchwise {
  private Stretchwise() {}

  /** The function returns as many samples as it is given. */
  static Signal apply(Signal signal, Job job, UnaryOperator<double[]> function) {
    job.requireMemory(
        8.0 * signal.size() * signal.channels().size(),
        "The filtered signal",
        "Crop the signal, or choose fewer channels");
    Channel[] results = new Channel[signal.channels().size()];
    job.forEach(
        results.length,
        index -> {
          Channel channel = signal.channel(index);
          double[] samples = channel.toArray();
          for (Span stretch : channel.stretches()) {
            System.arraycopy(
                function.apply(Arrays.copyOfRange(samples, stretch.from(), stretch.to())),
                0,
                samples,
                stretch.from(),
                stretch.size());
          }
          results[index] = Channel.of(channel.name(), channel.unit(), samples);
        });
    return signal.withChannels(List.of(results));
  }
}
