package org.undula.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.IndexSeries;
import org.undula.data.TimeAxis;

/** The median and quartiles over the members, at each time. */
final class GroupQuartiles {
  private static final double[] SHARES = {0.5, 0.25, 0.75};
  private static final List<String> ENDINGS = List.of("_median", "_q25", "_q75");
  private static final int CHUNK = 32;

  private GroupQuartiles() {}

  static IndexSeries of(Survey survey, TimeAxis time, Job job) {
    List<Channel> columns = new ArrayList<>();
    double[] counts = new double[time.size()];
    for (String name : survey.described()) {
      List<Channel> all = survey.across(name);
      List<Channel> members =
          IntStream.range(0, all.size()).filter(survey::counts).mapToObj(all::get).toList();
      double[][] quartiles = new double[SHARES.length][time.size()];
      job.silent()
          .forEach(
              (time.size() + CHUNK - 1) / CHUNK,
              () -> new double[CHUNK][members.size()],
              (byTime, chunk) -> {
                int from = chunk * CHUNK;
                double[] values = new double[Math.min(CHUNK, time.size() - from)];
                int[] present = new int[values.length];
                for (Channel member : members) {
                  member.read(from, values, 0, values.length);
                  for (int i = 0; i < values.length; i++) {
                    if (!Double.isNaN(values[i])) {
                      byTime[i][present[i]++] = values[i];
                    }
                  }
                }
                for (int i = 0; i < values.length; i++) {
                  double[] found =
                      present[i] == 0
                          ? new double[] {Double.NaN, Double.NaN, Double.NaN}
                          : Channel.of(name, "", Arrays.copyOf(byTime[i], present[i]))
                              .quantiles(SHARES);
                  for (int q = 0; q < SHARES.length; q++) {
                    quartiles[q][from + i] = found[q];
                  }
                  counts[from + i] = Math.max(counts[from + i], present[i]);
                }
              });
      List<String> units =
          all.stream().map(Channel::unit).filter(unit -> !unit.isEmpty()).distinct().toList();
      for (int q = 0; q < SHARES.length; q++) {
        columns.add(
            Channel.of(name + ENDINGS.get(q), units.size() == 1 ? units.get(0) : "", quartiles[q]));
      }
    }
    columns.add(Channel.of(Survey.MEMBERS, "", counts));
    return IndexSeries.of(time, columns);
  }
}
