package org.undula.standard;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.undula.Selection;
import org.undula.data.Channel;
import org.undula.data.Data;
import org.undula.kind.DataKind;
import org.undula.write.SaveOptions;

/**
 * The kind of a type that the first releases had. A study gathers these in its read-outs and
 * tables, and their measures lead in the table of members.
 *
 * @param <T> the type of the data
 */
public abstract class StandardKind<T extends Data> extends DataKind<T> {
  /** Enough for an estimate, and for an unwrapped phase after a million cycles. */
  static final int ESTIMATE_DIGITS = 10;

  /** A median of more values than this is taken from an even selection of them. */
  private static final int MAX_VALUES = 1 << 21;

  private final int place;

  StandardKind(Class<T> type, int place, String... files) {
    super(type, files);
    this.place = place;
  }

  @Override
  public final int place() {
    return place;
  }

  @Override
  public boolean savesMember(T data, Selection member, SaveOptions options) {
    return false;
  }

  static double median(Channel channel) {
    int stride = (channel.size() - 1) / MAX_VALUES + 1;
    double[] values =
        stride == 1
            ? channel.toArray()
            : IntStream.rangeClosed(0, (channel.size() - 1) / stride)
                .mapToDouble(i -> channel.get(i * stride))
                .toArray();
    Arrays.setAll(values, i -> Double.isFinite(values[i]) ? values[i] : Double.NaN);
    return Channel.of(channel.name(), channel.unit(), values).median();
  }
}
