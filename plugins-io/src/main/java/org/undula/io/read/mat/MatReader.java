package org.undula.io.read.mat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.Samples;
import org.undula.io.read.table.Headings;
import org.undula.io.read.table.NumberTable;
import org.undula.read.Heading;
import org.undula.read.InputFile;
import org.undula.read.ReadOptions;
import org.undula.read.ReadSetting;
import org.undula.read.Recording;
import org.undula.read.SampleStore;
import org.undula.read.SignalReader;

/**
 * Reads the longest arrays of a MAT file as channels, and a scalar such as {@code fs} as their
 * rate.
 */
@Plugin(type = SignalReader.class, name = "mat", label = "MATLAB")
public final class MatReader implements SignalReader {
  private static final Pattern RATE =
      Pattern.compile(
          "(?i)(f_?s|sr|s_?rate|s_?freq|f_?sample|rate|fps|frame_?rate|sampl(e|ing)_?(rate|freq(uency)?))(_?hz)?");
  private static final Pattern STEP =
      Pattern.compile("(?i)dt|t_?s|sampl(e|ing)_?(interval|period)");

  @Override
  public Claim claim(InputFile file) {
    return Claim.of(
        isVersion5(file) || Version4.isHeader(ByteBuffer.wrap(file.head())), file, "mat");
  }

  @Override
  public Recording read(InputFile file, ReadOptions options, SampleStore store, Job job)
      throws IOException {
    if (file.hasAt(0, "MATLAB 7.3")) {
      throw new UndulaException(
          "It is a MAT file of version 7.3, which is HDF5. Save it again with save(..., '-v7').");
    }
    if (file.hasAt(0, "# Created by Octave")) {
      throw new UndulaException("It is in Octave's own text format. Save it again with save -v7.");
    }
    List<Variable> variables;
    try (InputStream in = file.open(job)) {
      variables = isVersion5(file) ? Version5.read(in, store, job) : Version4.read(in, store, job);
    }
    List<Variable> table =
        table(variables.stream().filter(variable -> variable.length() > 1).toList(), options, job);
    Map<String, Long> fields =
        table.stream().collect(Collectors.groupingBy(Variable::field, Collectors.counting()));
    List<Heading> headings = new ArrayList<>();
    List<Samples> values = new ArrayList<>();
    for (Variable variable : table) {
      for (int i = 0; i < variable.columns().size(); i++) {
        values.add(variable.columns().get(i));
        headings.add(
            variable.columns().size() > 1
                ? new Heading(values.size(), variable.name() + " " + (i + 1), "", "")
                : new Heading(
                    values.size(),
                    variable.name(),
                    Headings.parse(1, variable.field()).unit(),
                    fields.getOrDefault(variable.field(), 0L) > 1
                        ? variable.name()
                        : variable.field()));
      }
    }
    return NumberTable.recording(
        headings, values, rate(variables, table.get(0), job), options, store, job);
  }

  /**
   * Returns the arrays that are as long as the one that the options name, or else as the longest.
   */
  private static List<Variable> table(List<Variable> arrays, ReadOptions options, Job job) {
    if (arrays.isEmpty()) {
      throw new UndulaException(
          "It holds no real vector or matrix. Save the signal as a plain array, and not as a table or another object.");
    }
    String sheet = options.get(ReadSetting.SHEET).orElse("");
    List<Variable> within =
        arrays.stream()
            .filter(
                array ->
                    sheet.isEmpty()
                        || array.name().equals(sheet)
                        || Stream.of(".", "(", "{")
                            .anyMatch(next -> array.name().startsWith(sheet + next)))
            .toList();
    if (within.isEmpty()) {
      throw new UndulaException(
          "--sheet is '" + sheet + "', but its arrays are " + listing(arrays) + ".");
    }
    Variable leading =
        within.stream()
            .filter(
                array ->
                    options.channels().stream()
                        .anyMatch(
                            name ->
                                name.equalsIgnoreCase(array.name())
                                    || name.equalsIgnoreCase(array.field())))
            .findFirst()
            .orElseGet(() -> Collections.max(within, Comparator.comparingInt(Variable::length)));
    List<Variable> others =
        within.stream().filter(array -> array.length() != leading.length()).toList();
    if (!others.isEmpty() && options.channels().isEmpty()) {
      job.note(
          "Left out, as their lengths differ: "
              + listing(others)
              + ". --sheet chooses another variable.");
    }
    return within.stream().filter(array -> array.length() == leading.length()).toList();
  }

  /**
   * Returns the rate that a scalar states: one in the same struct as the signal, or else one
   * outside any.
   */
  private static double rate(List<Variable> variables, Variable signal, Job job) {
    for (String holder : List.of(signal.holder(), "")) {
      Map<Double, String> rates = new HashMap<>();
      for (Variable variable : variables) {
        boolean rate = RATE.matcher(variable.field()).matches();
        if (variable.length() == 1
            && variable.holder().equals(holder)
            && (rate || STEP.matcher(variable.field()).matches())) {
          double[] value = new double[1];
          variable.columns().get(0).read(0, value, 0, 1);
          double hz = rate ? value[0] : 1 / value[0];
          if (hz > 0
              && Double.isFinite(hz)
              && rates.keySet().stream().noneMatch(other -> Math.abs(other / hz - 1) < 1e-6)) {
            rates.put(hz, variable.name());
          }
        }
      }
      if (rates.size() > 1) {
        job.warn(
            "The variables "
                + String.join(" and ", new TreeSet<>(rates.values()))
                + " state different rates, so none was used.");
        return Double.NaN;
      }
      if (rates.size() == 1) {
        rates.forEach(
            (hz, name) -> job.note("'" + name + "' states a rate of " + Words.number(hz) + " Hz."));
        return rates.keySet().iterator().next();
      }
    }
    return Double.NaN;
  }

  private static String listing(List<Variable> arrays) {
    return arrays.stream()
            .limit(12)
            .map(array -> array.name() + " (" + array.length() + ")")
            .collect(Collectors.joining(", "))
        + (arrays.size() > 12 ? ", ..." : "");
  }

  private static boolean isVersion5(InputFile file) {
    return file.hasAt(124, "\0\1IM")
        || file.hasAt(124, "\1\0MI")
        || file.hasAt(0, "MATLAB 7.3 MAT");
  }
}
