package org.undula.read;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.undula.UndulaException;
import org.undula.Units;
import org.undula.Words;
import org.undula.pipeline.Step;

/**
 * What the user says about a file.
 *
 * @param channels names or column numbers counted from 1; empty for all
 * @param rateHz the sample rate, which overrides the file's
 * @param unit the unit of the chosen channels, or "" to keep the file's
 * @param settings what settles the rest
 * @param own the options of a {@link DataReader}
 */
public record ReadOptions(
    List<String> channels,
    OptionalDouble rateHz,
    String unit,
    Map<ReadSetting, String> settings,
    Map<String, String> own) {
  /** Checks the rate and the settings. */
  public ReadOptions {
    channels = channels.stream().map(String::strip).toList();
    if (channels.contains("")) {
      throw new UndulaException(
          "--channel has an empty entry. Give names or column numbers, separated by commas.");
    }
    if (rateHz.isPresent()
        && !(rateHz.getAsDouble() > 0 && Double.isFinite(rateHz.getAsDouble()))) {
      throw badRate(Words.number(rateHz.getAsDouble()));
    }
    Map<ReadSetting, String> checked = new TreeMap<>();
    settings.forEach((setting, value) -> checked.put(setting, setting.check(value)));
    settings = Collections.unmodifiableMap(checked);
    own = Collections.unmodifiableMap(new TreeMap<>(own));
  }

  /** Creates options without those of a {@link DataReader}. */
  public ReadOptions(
      List<String> channels,
      OptionalDouble rateHz,
      String unit,
      Map<ReadSetting, String> settings) {
    this(channels, rateHz, unit, settings, Map.of());
  }

  /** Returns the options that leave everything to the file. */
  public static ReadOptions defaults() {
    return new ReadOptions(List.of(), OptionalDouble.empty(), "", Map.of());
  }

  /** Reads options named as on the command line, without the dashes. */
  public static ReadOptions of(Map<?, ?> options) {
    ReadOptions result = defaults();
    for (Map.Entry<?, ?> option : options.entrySet()) {
      String key = String.valueOf(option.getKey());
      String value = Step.spell(option.getValue());
      result =
          switch (key) {
            case "channel" -> result.withChannels(List.of(value.split(",", -1)));
            case "rate" -> result.withRate(rate(value));
            case "unit" -> result.withUnit(value);
            default -> result.with(key, value);
          };
    }
    return result;
  }

  /** Returns the options that are set, as {@link #of} reads them. */
  public Map<String, String> asMap() {
    Map<String, String> map = new LinkedHashMap<>();
    if (!channels.isEmpty()) {
      map.put("channel", String.join(",", channels));
    }
    rateHz.ifPresent(hz -> map.put("rate", Words.exact(hz)));
    if (!unit.isEmpty()) {
      map.put("unit", unit);
    }
    settings.forEach((setting, value) -> map.put(setting.key(), value));
    map.putAll(own);
    return map;
  }

  /** Returns these options with other channels. */
  public ReadOptions withChannels(List<String> namesOrNumbers) {
    return new ReadOptions(namesOrNumbers, rateHz, unit, settings, own);
  }

  /** Returns these options with a sample rate. */
  public ReadOptions withRate(double hz) {
    return new ReadOptions(channels, OptionalDouble.of(hz), unit, settings, own);
  }

  /** Returns these options with a unit. */
  public ReadOptions withUnit(String newUnit) {
    return new ReadOptions(channels, rateHz, newUnit, settings, own);
  }

  /** Returns these options with one more setting. */
  public ReadOptions with(ReadSetting setting, String value) {
    Map<ReadSetting, String> more = new HashMap<>(settings);
    more.put(setting, value);
    return new ReadOptions(channels, rateHz, unit, more, own);
  }

  /** Returns these options with a setting, or an option of a {@link DataReader}, by its key. */
  public ReadOptions with(String key, String value) {
    for (ReadSetting setting : ReadSetting.values()) {
      if (setting.key().equals(key)) {
        return with(setting, value);
      }
    }
    if (!keys().contains(key)) {
      throw new UndulaException(
          "There is no option '" + key + "' for reading a file." + Words.suggestion(key, keys()));
    }
    Map<String, String> more = new HashMap<>(own);
    more.put(key, value);
    return new ReadOptions(channels, rateHz, unit, settings, more);
  }

  /** Returns the key of every option that {@link #of} reads. */
  public static List<String> keys() {
    return Stream.of(
            Stream.of("channel", "rate", "unit"),
            Stream.of(ReadSetting.values()).map(ReadSetting::key),
            DataReader.installedOptions().stream().map(DataReader.Option::key))
        .flatMap(keys -> keys)
        .toList();
  }

  /** Returns an option of a {@link DataReader}, if the user gave it. */
  public Optional<String> own(String key) {
    return Optional.ofNullable(own.get(key));
  }

  /** Returns a setting, if the user gave it. */
  public Optional<String> get(ReadSetting setting) {
    return Optional.ofNullable(settings.get(setting));
  }

  /**
   * Returns the headings that {@link #channels} asks for, in its order, or all of them. A name that
   * holds commas is found even if it was split at them.
   */
  public List<Heading> choose(List<Heading> headings) {
    if (channels.isEmpty()) {
      return headings;
    }
    Set<Heading> chosen = new LinkedHashSet<>();
    for (int from = 0; from < channels.size(); ) {
      int to = channels.size();
      while (to > from + 1 && joined(from, to, headings).isEmpty()) {
        to--;
      }
      Heading heading =
          to > from + 1
              ? joined(from, to, headings).orElseThrow()
              : Heading.find(channels.get(from), headings);
      if (!chosen.add(heading)) {
        throw new UndulaException(
            "--channel names " + heading.mention() + " twice. Name each channel once.");
      }
      from = to;
    }
    return List.copyOf(chosen);
  }

  private Optional<Heading> joined(int from, int to, List<Heading> headings) {
    if (to - from > 4) {
      return Optional.empty();
    }
    String name = String.join(",", channels.subList(from, to));
    return headings.stream()
        .filter(
            heading ->
                heading.name().replace(", ", ",").equalsIgnoreCase(name)
                    || heading.label().replace(", ", ",").equalsIgnoreCase(name))
        .findFirst();
  }

  private static double rate(String text) {
    return Units.tryParse(text, "Hz").orElseThrow(() -> badRate("'" + text + "'"));
  }

  private static UndulaException badRate(String spelled) {
    return new UndulaException(
        "--rate is "
            + spelled
            + ", but must be a positive number of Hz, such as 51.2, or a rate with a unit, such as 1/h or 1/10min.");
  }

  /**
   * Returns whether the events that a recording holds are wanted, or are to be replaced or left
   * out.
   */
  public boolean wantsOwnEvents() {
    return !settings.containsKey(ReadSetting.EVENTS);
  }
}
