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
import java.util.function.UnaryOperator;
import java.util.stream.BaseStream;
import net.imglib2.Dimensions;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.figure.FigureStyle;
import org.undula.pipeline.Step;
import org.undula.write.SaveOptions;

/** Converts the lists, maps and paths of script languages to Undula's types. */
final class ScriptValues {
  /** Up to this many values in each of many lists are taken for the rows of a table. */
  private static final int MOST_COLUMNS = 16;

  private ScriptValues() {}

  static SaveOptions saveOptions(Map<?, ?> options) {
    List<String> forms = List.of();
    List<String> figures = List.of();
    FigureStyle style = FigureStyle.defaults();
    boolean wav = false;
    for (Map.Entry<?, ?> option : options.entrySet()) {
      String name = String.valueOf(option.getKey());
      Object value = option.getValue();
      if (name.equals("tfr") && value != null) {
        forms = List.of(Step.spell(value).split("\\s*,\\s*", -1));
      } else if (name.equals("wav") && value instanceof Boolean wanted) {
        wav = wanted;
      } else if (name.equals("figure") && value != null) {
        figures = List.of(Step.spell(value).split("\\s*,\\s*", -1));
      } else if (name.equals("style") && value instanceof Map<?, ?> settings) {
        style = FigureStyle.of(settings);
      } else {
        throw new UndulaException(
            "Saving cannot use "
                + name
                + " = "
                + value
                + ". Give tfr (csv, complex, mat or full), figure (svg, pdf), style (a map) or wav (true or false).");
      }
    }
    return SaveOptions.of(forms, wav).withFigures(figures).withStyle(style);
  }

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

  static List<Path> paths(Object value, UnaryOperator<Object> orSample) {
    if (value instanceof Path || !isSequence(value)) {
      return List.of(path(orSample.apply(value)));
    }
    return items(value).stream()
        .map(item -> path(item == null ? null : orSample.apply(item)))
        .toList();
  }

  static Signal signal(Object samples, double rateHz) {
    if (rateHz == 0) {
      throw new UndulaException(
          "The sample rate is 0 Hz. Give a positive rate; in Jython 1/600 is 0, so write 1.0/600.");
    }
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
        items.forEach(item -> channels.add(listed(channels.size() + 1, items(item))));
        int length = channels.get(0).size();
        if (length <= MOST_COLUMNS && channels.size() > MOST_COLUMNS) {
          throw new UndulaException(
              "These are "
                  + channels.size()
                  + " lists of "
                  + length
                  + " values, but each list is a channel. Give a list for each channel, not for each time.");
        }
      } else {
        channels.add(channel("signal", items));
      }
    }
    return Signal.of(rateHz, channels);
  }

  /** Reads one item of a list of channels: its samples, or a pair of its name and its samples. */
  private static Channel listed(int number, List<?> items) {
    return items.size() == 2
            && items.get(0) instanceof CharSequence name
            && isSequence(items.get(1))
        ? channel(name.toString(), items(items.get(1)))
        : channel("channel" + number, items);
  }

  private static boolean isSequence(@Nullable Object value) {
    return value instanceof Iterable<?>
        || value instanceof Iterator<?>
        || value instanceof BaseStream<?, ?>
        || (value != null && value.getClass().isArray());
  }

  private static List<@Nullable Object> items(@Nullable Object sequence) {
    List<@Nullable Object> items = new ArrayList<>();
    if (sequence instanceof Dimensions image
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
      // ImageJ's pixels and Jython's unsigned arrays arrive as these types too.
      if ((sequence instanceof byte[] || sequence instanceof short[])
          && items.stream().anyMatch(item -> item instanceof Number n && n.intValue() < 0)) {
        throw new UndulaException(
            "This array of 8- or 16-bit integers does not tell whether it holds negative values or large unsigned ones. Give a list of the values (list(samples) in Jython), or convert the image to 32 bits first.");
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
