package org.undula.decomp.beat;

import java.io.BufferedReader;
import java.io.IOException;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.dsp.Statistics;

/**
 * A text with one interval a line, below any titles and a heading.
 *
 * @param heading the last line above the numbers, or ""
 * @param values the numbers as written, up to any fault
 * @param fault a sentence on the first line that is no interval, or ""
 */
@SuppressWarnings("ArrayRecordComponent") // Passed on, and never compared.
record IntervalText(String heading, double[] values, String fault) {
  private static final Pattern NUMBER =
      Pattern.compile("\\+?(\\d+([.,]\\d*)?|[.,]\\d+)([eE][-+]?\\d+)?");

  /** As in "RR", "rr_ms", "RR intervals (s)", "IBI" or "NN". */
  private static final Pattern NAME =
      Pattern.compile(
          "(?i)(r-?r|nn|ibi|inter-?beat)([ _-]?(i|intervals?))?(?![a-z]).*|intervals?(?![a-z]).*");

  private static final Pattern UNIT = Pattern.compile("(?i)[ _(\\[](ms|msec|s|sec)[)\\]]?$");
  private static final Pattern PADDING =
      Pattern.compile("^[\\s\\u00a0\\ufeff\"',;]*+|[\\s\\u00a0\\u001a\"',;]+$");
  static final int MOST_TITLES = 20;
  private static final int LONGEST_LINE = 300;

  /** No interval is longer, though a strap that loses contact counts on for a while. */
  private static final double LONGEST_SECONDS = 3600;

  static IntervalText parse(BufferedReader lines) throws IOException {
    DoubleStream.Builder values = DoubleStream.builder();
    String heading = "";
    boolean begun = false;
    int number = 0;
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      number++;
      String cell =
          line.length() > LONGEST_LINE
              ? "..."
              : PADDING.matcher(Normalizer.normalize(line, Normalizer.Form.NFKC)).replaceAll("");
      if (cell.isEmpty() || (begun && cell.startsWith("#"))) {
        continue;
      }
      double value = number(cell);
      if (value > 0) {
        values.add(value);
        begun = true;
      } else if (begun || value == 0 || number > MOST_TITLES) {
        return new IntervalText(
            heading,
            values.build().toArray(),
            "Line "
                + number
                + " holds '"
                + cell
                + "', which is no interval. Without it the later beats have no time: correct the line, or end the list there.");
      } else if (UNIT.matcher(" " + cell.replaceFirst("^[(\\[]", "")).matches()) {
        heading = (heading + " " + cell).strip();
      } else {
        heading = cell.replaceFirst("^#\\s*", "");
      }
    }
    return new IntervalText(heading, values.build().toArray(), "");
  }

  /** Returns NaN for a cell that is no number, or a negative one. */
  static double number(String cell) {
    return NUMBER.matcher(cell).matches() ? Double.parseDouble(cell.replace(',', '.')) : Double.NaN;
  }

  static boolean isName(String heading) {
    return NAME.matcher(heading).matches();
  }

  /** Whether a channel's name and size are those of a heart's intervals, in s or ms. */
  static boolean isIntervals(Channel channel) {
    if (!isName(channel.name())) {
      return false;
    }
    double median = channel.median();
    return (median > 0.2 && median < 2.5) || (median > 200 && median < 2500);
  }

  boolean isNamed() {
    return isName(heading) && !heading.matches(".*[,;\\t].*");
  }

  /** The heading's unit, or else the one that makes the intervals a heart's. */
  String unit() {
    String stated = statedUnit();
    return !stated.isEmpty() ? stated : Statistics.median(unmarked()) > 20 ? "ms" : "s";
  }

  private String statedUnit() {
    Matcher stated = UNIT.matcher(heading);
    return !stated.find() ? "" : stated.group(1).matches("(?i)m.*") ? "ms" : "s";
  }

  /** Beside whole milliseconds such as 990, "1,024" and "1.024" can only have a thousands mark. */
  private double[] unmarked() {
    boolean milliseconds =
        statedUnit().equals("ms")
            || Arrays.stream(values).anyMatch(v -> v >= 200 && v < 1000 && v == Math.rint(v));
    return Arrays.stream(values)
        .map(v -> milliseconds && v >= 1 && v < 10 ? Math.rint(v * 1e3) : v)
        .toArray();
  }

  double[] seconds() {
    double scale = unit().equals("ms") ? 1e-3 : 1;
    double[] seconds = Arrays.stream(unmarked()).map(value -> value * scale).toArray();
    for (int i = 0; i < seconds.length; i++) {
      if (seconds[i] > LONGEST_SECONDS) {
        throw new UndulaException(
            "Interval " + (i + 1) + " lasts over an hour. Correct it, or split the list there.");
      }
    }
    return seconds;
  }

  /**
   * Whether the numbers can be taken for a heart's intervals. Without a name that says so they must
   * be a human's, and must not rise and fall smoothly as samples of a wave do.
   */
  boolean isHeartbeats(boolean namedFile) {
    if (values.length < 3) {
      return false;
    }
    double[] seconds = seconds();
    double median = Statistics.median(seconds);
    if (isNamed() || (namedFile && !heading.matches(".*[,;\\t].*"))) {
      return median >= 0.05 && median <= 3;
    }
    double[] steps = Waves.steps(seconds);
    double step = Statistics.median(Arrays.stream(steps).map(Math::abs).toArray());
    double bend = Statistics.median(Arrays.stream(Waves.steps(steps)).map(Math::abs).toArray());
    return heading.isEmpty()
        && fault.isEmpty()
        && values.length >= 10
        && median >= 0.3
        && median <= 2
        && Statistics.quantile(seconds, 0.05) > 0.45 * median
        && Statistics.quantile(seconds, 0.95) < 2.2 * median
        && step < 0.3 * median
        && bend > 0.4 * step;
  }
}
