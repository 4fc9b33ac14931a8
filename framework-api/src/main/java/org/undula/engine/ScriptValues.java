package org.undula.engine;

import java.io.File;
import java.lang.reflect.Array;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.BaseStream;
import net.imglib2.Dimensions;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.Signal;

/** Converts the lists, maps and paths of script languages to Undula's types. */
final class ScriptValues {
  private ScriptValues() {}

  static Path path(@Nullable Object value) {
    if (value instanceof Path path) {
      return path;
    }
    if (!(value instanceof File || value instanceof CharSequence)) {
      throw new UndulaException("'" + value + "' is not a path. Give a string or a file.");
    }
    try {
      return Path.of(value.toString());
    } catch (InvalidPathException invalid) {
      throw new UndulaException(
          "'" + value + "' is not a valid path: " + invalid.getReason() + ".", invalid);
    }
  }

  static List<Path> paths(Object value) {
    if (value instanceof Path || !isSequence(value)) {
      return List.of(path(value));
    }
    return items(value).stream().map(ScriptValues::path).toList();
  }

  static Signal signal(Object samples, double rateHz) {
    if (samples instanceof double[] values) {
      return Signal.of(values, rateHz);
    }
    if (samples instanceof Channel channel) {
      return Signal.of(rateHz, List.of(channel));
    }
    List<Channel> channels = new ArrayList<>();
    if (samples instanceof Map<?, ?> named) {
      named.forEach((name, values) -> channels.add(channel(String.valueOf(name), items(values))));
    } else {
      List<?> items = items(samples);
      if (!items.isEmpty() && isSequence(items.get(0))) {
        items.forEach(
            values -> channels.add(channel("channel" + (channels.size() + 1), items(values))));
      } else {
        channels.add(channel("signal", items));
      }
    }
    return Signal.of(rateHz, channels);
  }

  private static boolean isSequence(@Nullable Object value) {
    return value instanceof Iterable<?>
        || value instanceof Iterator<?>
        || value instanceof BaseStream<?, ?>
        || value instanceof Channel
        || (value != null && value.getClass().isArray());
  }

  private static List<@Nullable Object> items(@Nullable Object sequence) {
    List<@Nullable Object> items = new ArrayList<>();
    if (sequence instanceof Channel channel) {
      return items(channel.toArray());
    } else if (sequence instanceof Dimensions image
        && Arrays.stream(image.dimensionsAsLongArray()).filter(size -> size > 1).count() > 1) {
      throw new UndulaException(
          "The image measures "
              + Arrays.toString(image.dimensionsAsLongArray())
              + ", but samples run along one axis. Give one row or one pixel of it.");
    } else if (sequence instanceof Iterable<?> iterable && !(sequence instanceof Path)) {
      return items(iterable.iterator());
    } else if (sequence instanceof BaseStream<?, ?> stream) {
      return items(stream.iterator());
    } else if (sequence instanceof Iterator<?> iterator) {
      // An ImgLib2 cursor gives the same object for every pixel, so its value is taken at once.
      iterator.forEachRemaining(
          item ->
              items.add(item instanceof RealType<?> pixel ? (Object) pixel.getRealDouble() : item));
    } else if (sequence != null && sequence.getClass().isArray()) {
      for (int i = 0; i < Array.getLength(sequence); i++) {
        items.add(Array.get(sequence, i));
      }
    } else {
      throw new UndulaException(
          "'" + sequence + "' is not a sequence of samples. Give a list or an array of numbers.");
    }
    return items;
  }

  private static Channel channel(String name, List<?> items) {
    double[] values = new double[items.size()];
    for (int i = 0; i < values.length; i++) {
      Object item = items.get(i);
      if (item instanceof Number number) {
        values[i] = number.doubleValue();
      } else if (item == null) {
        values[i] = Double.NaN;
      } else {
        throw new UndulaException(
            "Sample "
                + (i + 1)
                + " of '"
                + name
                + "' is '"
                + item
                + "', which is not a number. Convert it first.");
      }
    }
    return Channel.of(name, "", values);
  }
}
