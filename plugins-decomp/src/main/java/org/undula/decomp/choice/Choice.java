package org.undula.decomp.choice;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.data.TimeSeries;

/** Reads a list of parts, such as {@code 2-4,residue}. */
final class Choice {
  private static final Pattern RANGE = Pattern.compile("(\\d{1,9})\\s*-\\s*(\\d{0,9})");

  private Choice() {}

  /**
   * Returns the chosen channels, each once, in the order of the list. Details are chosen by name.
   */
  static List<Channel> of(TimeSeries series, String list) {
    Set<Channel> chosen = new LinkedHashSet<>();
    List<Channel> details =
        series instanceof Components components ? components.details() : List.of();
    for (String item : list.split(",", -1)) {
      String word = item.strip();
      Matcher range = RANGE.matcher(word);
      if (range.matches() && !series.names().contains(word)) {
        int count = series.channels().size();
        int first = Integer.parseInt(range.group(1));
        int last = range.group(2).isEmpty() ? count : Integer.parseInt(range.group(2));
        if (first < 1 || last < first || last > count) {
          throw new UndulaException(
              "The range "
                  + word
                  + " does not fit the "
                  + count
                  + " parts "
                  + String.join(", ", series.names())
                  + ". Give a rising range within 1-"
                  + count
                  + ".");
        }
        chosen.addAll(series.channels().subList(first - 1, last));
      } else {
        chosen.add(
            details.stream()
                .filter(detail -> detail.name().equalsIgnoreCase(word))
                .findFirst()
                .orElseGet(() -> series.channel(word)));
      }
    }
    return List.copyOf(chosen);
  }

  /** Returns the sum of channels that share a unit. */
  static Channel sum(List<Channel> channels) {
    Channel first = channels.get(0);
    double[] sum = new double[first.size()];
    for (Channel channel : channels) {
      if (!channel.unit().equals(first.unit())) {
        throw new UndulaException(
            first
                + " and "
                + channel
                + " differ in their units, so they have no sum. Choose parts of one unit, or keep them apart with sum=false.");
      }
      double[] values = channel.toArray();
      Arrays.setAll(sum, n -> sum[n] + values[n]);
    }
    return Channel.of(channels.size() == 1 ? first.name() : "sum", first.unit(), sum);
  }
}
