package org.undula.read;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.undula.UndulaException;
import org.undula.pipeline.Step;

/**
 * What the user says about a file.
 *
 * @param channels names or column numbers counted from 1; empty for all
 * @param rateHz the sample rate, which overrides the file's
 * @param unit the unit of the chosen channels, or "" to keep the file's
 */
public record ReadOptions(List<String> channels, OptionalDouble rateHz, String unit) {
  /** Returns the options that leave everything to the file. */
  public static ReadOptions defaults() {
    return new ReadOptions(List.of(), OptionalDouble.empty(), "");
  }

  /** Reads options named as on the command line. */
  public static ReadOptions of(Map<?, ?> options) {
    ReadOptions result = defaults();
    for (Map.Entry<?, ?> option : options.entrySet()) {
      String value = Step.spell(option.getValue());
      result =
          switch (option.getKey().toString()) {
            case "channel" -> result.withChannels(List.of(value.split(",", -1)));
            case "rate" -> result.withRate(Double.parseDouble(value));
            case "unit" -> result.withUnit(value);
            default ->
                throw new UndulaException(
                    "There is no option '" + option.getKey() + "'. Use channel, rate or unit.");
          };
    }
    return result;
  }

  /** Returns these options with other channels. */
  public ReadOptions withChannels(List<String> namesOrNumbers) {
    return new ReadOptions(List.copyOf(namesOrNumbers), rateHz, unit);
  }

  /** Returns these options with a sample rate. */
  public ReadOptions withRate(double hz) {
    return new ReadOptions(channels, OptionalDouble.of(hz), unit);
  }

  /** Returns these options with a unit. */
  public ReadOptions withUnit(String newUnit) {
    return new ReadOptions(channels, rateHz, newUnit);
  }
}
