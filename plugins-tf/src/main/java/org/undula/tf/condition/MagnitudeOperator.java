package org.undula.tf.condition;

import java.util.Arrays;
import java.util.List;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.Samples;
import org.undula.data.Signal;
import org.undula.operator.Filter;

/** Combines axes into their vector magnitude. */
@Plugin(
    type = Filter.class,
    name = "magnitude",
    label = "Vector magnitude",
    menuPath = Filter.MENU + "Vector Magnitude",
    headless = true,
    description =
        "The root of the sum of the channels' squares. For the axes of an accelerometer it does not depend on how the device is turned.")
public final class MagnitudeOperator extends Filter {
  /** For SciJava. */
  public MagnitudeOperator() {}

  @Override
  protected Signal filter(Signal input, Job job) {
    List<String> units =
        input.channels().stream()
            .map(Channel::unit)
            .filter(unit -> !unit.isEmpty())
            .distinct()
            .toList();
    if (units.size() > 1) {
      throw new UndulaException(
          "The channels are in different units ("
              + String.join(", ", units)
              + "). Choose those of one sensor first.");
    }
    if (input.channels().size() == 1) {
      job.warn(
          "The magnitude of one channel is its absolute value, which doubles the frequency of a signal that crosses zero.");
    }
    return input.withChannels(
        List.of(
            Channel.wrap(
                "magnitude", units.isEmpty() ? "" : units.get(0), new Norm(input.channels()))));
  }

  /** Computed when read, so that a long recording is not copied. */
  private record Norm(List<Channel> axes) implements Samples {
    @Override
    public int size() {
      return axes.get(0).size();
    }

    @Override
    public void read(int from, double[] into, int offset, int count) {
      Arrays.fill(into, offset, offset + count, 0);
      double[] values = new double[count];
      for (Channel axis : axes) {
        axis.read(from, values, 0, count);
        for (int i = 0; i < count; i++) {
          into[offset + i] += values[i] * values[i];
        }
      }
      for (int i = offset; i < offset + count; i++) {
        into[i] = Math.sqrt(into[i]);
      }
    }
  }
}
