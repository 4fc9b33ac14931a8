package org.undula.tf.condition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.TimeAxis;
import org.undula.dsp.Resampler;
import org.undula.kind.Account;
import org.undula.operator.Filter;
import org.undula.report.Plain;

/** Changes the sample rate. */
@Plugin(
    type = Filter.class,
    name = "resample",
    label = "Resample",
    menuPath = Filter.MENU + "Resample Signal...",
    headless = true,
    description =
        "Changes the sample rate, without aliasing. Frequencies up to 0.4 of the lower rate are kept. A lower rate makes every later step faster.")
public final class ResampleOperator extends Filter {
  private static final int CHUNK = 1 << 14;

  @Parameter(
      label = "New rate (Hz)",
      style = POSITIVE,
      description = "Samples per second afterwards. The ratio to the old rate may be any number.")
  private double rate = 50;

  /** For SciJava. */
  public ResampleOperator() {}

  @Override
  public void describe(Account account) {
    account.method(
        "The signal was resampled to " + Plain.rate(rate) + ", behind a filter against aliasing.");
  }

  @Override
  protected Signal filter(Signal input, Job job) {
    double ratio = rate / input.rateHz();
    if (Math.abs(ratio - 1) < 1e-12) {
      return input;
    }
    job.requireMemory(
        8.0 * input.size() * ratio * input.channels().size(), "The resampled signal", "Lower rate");
    long size = Resampler.size(input.size(), ratio);
    if (size > Integer.MAX_VALUE - 8) {
      throw new UndulaException(
          "At "
              + Words.number(rate)
              + " Hz the signal would have over two billion samples. Lower rate.");
    }
    List<Channel> channels = new ArrayList<>();
    int count = input.channels().size();
    for (Channel channel : input.channels()) {
      channels.add(
          resample(
              channel,
              ratio,
              (int) size,
              job.part(channels.size() / (double) count, (channels.size() + 1.0) / count)));
    }
    return input.withChannels(
        new TimeAxis(input.time().startSeconds(), rate, (int) size), channels);
  }

  /** The new samples of a gapless stretch, at most a chunk of them. */
  private record Task(Span stretch, int first, int count) {}

  private static Channel resample(Channel channel, double ratio, int size, Job job) {
    List<Task> tasks = new ArrayList<>();
    int chunk = (int) Math.max(1, CHUNK * Math.min(1, 16 * ratio));
    int free = 0;
    for (Span stretch : channel.stretches()) {
      int end = (int) Resampler.size(stretch.to(), ratio);
      for (int first = Math.max(free, (int) Math.ceil(stretch.from() * ratio - 1e-7));
          first < end;
          first += chunk) {
        tasks.add(new Task(stretch, first, Math.min(chunk, end - first)));
      }
      // A gap shorter than a new sample still leaves one missing.
      free = end + 1;
    }
    double[] result = new double[size];
    Arrays.fill(result, Double.NaN);
    job.forEach(
        tasks.size(),
        index -> {
          Task task = tasks.get(index);
          int from =
              (int) Math.max(task.stretch.from(), task.first / ratio - Resampler.reach(ratio) - 1);
          int to =
              (int)
                  Math.min(
                      task.stretch.to(),
                      (task.first + task.count) / ratio + Resampler.reach(ratio) + 2);
          System.arraycopy(
              Resampler.apply(
                  channel.toArray(from, to), ratio, task.first / ratio - from, task.count),
              0,
              result,
              task.first,
              task.count);
        });
    return Channel.of(channel.name(), channel.unit(), result);
  }
}
