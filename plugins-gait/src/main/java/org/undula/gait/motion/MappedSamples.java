package org.undula.gait.motion;

import java.util.function.DoubleUnaryOperator;
import org.undula.data.Channel;
import org.undula.data.Samples;

/** A function of another channel's values, applied as they are read. */
public final class MappedSamples implements Samples {
  private final Channel source;
  private final DoubleUnaryOperator function;

  private MappedSamples(Channel source, DoubleUnaryOperator function) {
    this.source = source;
    this.function = function;
  }

  /** Returns the channel of the function's values. The function must keep NaN as NaN. */
  public static Channel channel(
      String name, String unit, Channel source, DoubleUnaryOperator function) {
    return Channel.wrap(name, unit, new MappedSamples(source, function));
  }

  @Override
  public int size() {
    return source.size();
  }

  @Override
  public void read(int from, double[] into, int offset, int count) {
    source.read(from, into, offset, count);
    for (int i = offset; i < offset + count; i++) {
      into[i] = function.applyAsDouble(into[i]);
    }
  }
}
