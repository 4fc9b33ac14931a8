package org.undula.store;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.undula.UndulaException;
import org.undula.data.FrequencyAxis;
import org.undula.data.Quantity;
import org.undula.data.Tfr;
import org.undula.data.TfrBuilder;
import org.undula.data.TimeAxis;
import org.undula.pipeline.Step;

/**
 * What an image needs beside its pixels to be a {@link Tfr} again: its axes, and what its values
 * are. As text it is lines of {@code undula.tfr.KEY=VALUE}, which a saved image carries in ImageJ's
 * "Info" property. In such an image the top row is the highest frequency.
 */
public final class TfrDescription {
  private static final int VERSION = 1;
  private static final String PREFIX = "undula.tfr.";
  private static final int MAX_BINS = 1 << 24;

  private final String name;
  private final TimeAxis time;
  private final FrequencyAxis frequency;
  private final Quantity quantity;
  private final String unit;
  private final boolean squeezed;

  /** The window's deviation in seconds: none, one for all bins, or one for each. */
  private final double[] spreads;

  private TfrDescription(
      String name,
      TimeAxis time,
      FrequencyAxis frequency,
      Quantity quantity,
      String unit,
      boolean squeezed,
      double[] spreads) {
    this.name = name;
    this.time = time;
    this.frequency = frequency;
    this.quantity = quantity;
    this.unit = unit;
    this.squeezed = squeezed;
    this.spreads = spreads;
  }

  /** Describes the {@linkplain Tfr#image image} of a TFR. */
  public static TfrDescription of(Tfr tfr) {
    double[] spreads =
        IntStream.range(0, tfr.hasWindow() ? tfr.bins() : 0)
            .mapToDouble(tfr::timeSpreadSeconds)
            .toArray();
    boolean constant = spreads.length > 0 && Arrays.stream(spreads).allMatch(s -> s == spreads[0]);
    return new TfrDescription(
        tfr.name(),
        tfr.time(),
        tfr.frequency(),
        tfr.quantity(),
        tfr.unit(),
        tfr.isSqueezed(),
        constant ? new double[] {spreads[0]} : spreads);
  }

  /**
   * Reads the description in a text, whose other lines are ignored. It is empty if the text holds
   * none.
   *
   * @throws UndulaException if the description is damaged or of a later version
   */
  public static Optional<TfrDescription> parse(String text) {
    Map<String, String> entries = new HashMap<>();
    text.lines()
        .filter(line -> line.startsWith(PREFIX) && line.contains("="))
        .forEach(
            line ->
                entries.put(
                    line.substring(PREFIX.length(), line.indexOf('=')).strip(),
                    line.substring(line.indexOf('=') + 1).strip()));
    String version = entries.get("version");
    if (version == null) {
      return Optional.empty();
    }
    if (!version.equals(Integer.toString(VERSION))) {
      throw new UndulaException(
          "The image describes its axes in format version '"
              + version
              + "', but this Undula reads version "
              + VERSION
              + ". Update Undula.");
    }
    try {
      return Optional.of(read(entries));
    } catch (IllegalArgumentException | UndulaException damage) {
      throw new UndulaException(
          "The description of the image's axes is damaged ("
              + damage.getMessage()
              + "). Compute the TFR again.",
          damage);
    }
  }

  private static TfrDescription read(Map<String, String> entries) {
    UnaryOperator<String> entry =
        key ->
            Optional.ofNullable(entries.get(key))
                .orElseThrow(() -> new IllegalArgumentException(key + " is missing"));
    ToDoubleFunction<String> number = key -> Double.parseDouble(entry.apply(key));
    int bins = Integer.parseInt(entry.apply("bins"));
    if (bins > MAX_BINS) {
      throw new IllegalArgumentException("it claims " + bins + " bins");
    }
    FrequencyAxis frequency =
        switch (FrequencyAxis.Scale.valueOf(entry.apply("scale").toUpperCase(Locale.ROOT))) {
          case LINEAR ->
              FrequencyAxis.linear(
                  number.applyAsDouble("first_hz"), number.applyAsDouble("step_hz"), bins);
          case LOGARITHMIC ->
              FrequencyAxis.logarithmic(
                  number.applyAsDouble("first_hz"), number.applyAsDouble("bins_per_octave"), bins);
          case IRREGULAR -> FrequencyAxis.of(numbers(entry.apply("frequencies_hz")));
        };
    double[] spreads = numbers(entries.getOrDefault("time_spread_s", ""));
    if (frequency.size() != bins || (spreads.length > 1 && spreads.length != bins)) {
      throw new IllegalArgumentException("a list does not have " + bins + " entries");
    }
    return new TfrDescription(
        entry.apply("name"),
        new TimeAxis(
            number.applyAsDouble("start_s"),
            number.applyAsDouble("frame_rate_hz"),
            Integer.parseInt(entry.apply("frames"))),
        frequency,
        Quantity.valueOf(entry.apply("quantity").toUpperCase(Locale.ROOT)),
        entry.apply("unit"),
        Boolean.parseBoolean(entry.apply("squeezed")),
        spreads);
  }

  private static double[] numbers(String list) {
    return list.isEmpty()
        ? new double[0]
        : Arrays.stream(list.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  /** Returns the times of the columns. */
  public TimeAxis time() {
    return time;
  }

  /** Returns the frequencies of the rows, from the bottom up. */
  public FrequencyAxis frequency() {
    return frequency;
  }

  /** Starts a real TFR of this description. Its bin 0 is the bottom row of a saved image. */
  public TfrBuilder builder() {
    TfrBuilder builder = Tfr.builder(time, frequency).name(name).real(quantity).unit(unit);
    if (spreads.length > 0) {
      builder.timeSpread(hz -> spreads[spreads.length == 1 ? 0 : frequency.nearest(hz)]);
    }
    return squeezed ? builder.squeezed() : builder;
  }

  /** Returns the lines that {@link #parse} reads. */
  public String toText() {
    Map<String, Object> entries = new LinkedHashMap<>();
    entries.put("version", VERSION);
    entries.put("name", name);
    entries.put("quantity", quantity.name().toLowerCase(Locale.ROOT));
    entries.put("unit", unit);
    entries.put("squeezed", squeezed);
    entries.put("frames", time.size());
    entries.put("start_s", time.startSeconds());
    entries.put("frame_rate_hz", time.rateHz());
    entries.put("bins", frequency.size());
    entries.put("scale", frequency.scale().name().toLowerCase(Locale.ROOT));
    int steps = Math.max(1, frequency.size() - 1);
    double lastHz = frequency.hz((double) steps);
    switch (frequency.scale()) {
      case LINEAR -> {
        entries.put("first_hz", frequency.minHz());
        entries.put("step_hz", (lastHz - frequency.minHz()) / steps);
      }
      case LOGARITHMIC -> {
        entries.put("first_hz", frequency.minHz());
        entries.put("bins_per_octave", steps * Math.log(2) / Math.log(lastHz / frequency.minHz()));
      }
      case IRREGULAR -> entries.put("frequencies_hz", frequency.toArray());
    }
    if (spreads.length > 0) {
      entries.put("time_spread_s", spreads);
    }
    return entries.entrySet().stream()
        .map(
            e -> PREFIX + e.getKey() + "=" + Step.spell(e.getValue()).replaceAll("\\R", " ") + "\n")
        .collect(Collectors.joining());
  }
}
