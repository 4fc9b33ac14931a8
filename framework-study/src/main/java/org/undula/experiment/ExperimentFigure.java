package org.undula.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.TimeAxis;
import org.undula.dsp.Statistics;
import org.undula.experiment.Arrangement.Condition;
import org.undula.figure.Actogram;
import org.undula.figure.DisplayUnit;
import org.undula.figure.Dots;
import org.undula.figure.Figure;
import org.undula.figure.Panel;
import org.undula.report.Plain;

/** Lays out a comparison in two columns. */
final class ExperimentFigure {
  /** There are so many colours, and more lines or actograms could not be told apart. */
  private static final int MOST_CONDITIONS = 8;

  private static final double DAY = 86_400;

  private final Experiment experiment;
  private final Arrangement arrangement;

  ExperimentFigure(Experiment experiment) {
    this.experiment = experiment;
    this.arrangement = experiment.arrangement;
  }

  Figure figure(String title) {
    List<Panel> panels = new ArrayList<>(experiment.shown.stream().map(this::dots).toList());
    courses().ifPresent(panels::add);
    panels.addAll(actograms());
    int columns = panels.size() == 1 || arrangement.conditions.size() > MOST_CONDITIONS ? 1 : 2;
    return Figure.inRows(title, panels, columns);
  }

  private Panel dots(Measure measure) {
    DisplayUnit unit = Sentences.unit(experiment, measure);
    List<Group> groups = experiment.groupsOf(measure);
    List<Contrast> contrasts = experiment.contrastsOf(measure);
    // An interval is not drawn below 0 for what is never negative, such as an amplitude.
    double least =
        !measure.isCircular()
                && groups.stream()
                    .flatMap(group -> group.values().stream())
                    .flatMap(value -> value.members().stream())
                    .allMatch(value -> value >= 0)
            ? 0
            : Double.NEGATIVE_INFINITY;
    List<Dots> dots = new ArrayList<>();
    for (int i = 0; i < groups.size(); i++) {
      Group group = groups.get(i);
      Estimate estimate = group.estimate();
      double p = i == 0 ? Double.NaN : contrasts.get(i - 1).p();
      dots.add(
          new Dots(
              group.condition(),
              group.values().stream()
                  .map(
                      value ->
                          new Dots.Replicate(
                              value.replicate(),
                              value.centre() / unit.size(),
                              // Rows of dots at 0 and 100% would tell nothing.
                              measure.isYesOrNo() || value.members().size() == 1
                                  ? List.of()
                                  : value.members().stream()
                                      .map(one -> one / unit.size())
                                      .toList()))
                  .toList(),
              group.isScattered() ? Double.NaN : estimate.value() / unit.size(),
              Math.max(least, estimate.low()) / unit.size(),
              estimate.high() / unit.size(),
              // A polar plot has its remarks in its legend, which must have room for every name.
              Double.isNaN(p) || (measure.isCircular() && groups.size() > 2) ? "" : Plain.p(p)));
    }
    String title = Words.capitalised(measure.words());
    double cycle =
        groups.stream()
            .flatMap(group -> group.values().stream())
            .mapToDouble(Group.Value::cycle)
            .average()
            .orElse(1);
    Panel panel =
        measure.isCircular()
            ? Panel.polar(title, unit.name(), cycle / unit.size(), dots)
            : Panel.superPlot(title, unit.name(), dots);
    // A share is seen against its whole range, with room for the p values above.
    return (measure.isYesOrNo() ? panel.withRange(-6, 116) : panel).withRole(measure.name());
  }

  /** The band is the standard error among replicates, as is usual for traces. */
  private Optional<Panel> courses() {
    List<Traces> all = alike(Observations::course);
    if (all.isEmpty()) {
      return Optional.empty();
    }
    TimeAxis time = Traces.covering(all);
    String unit = all.get(0).unit();
    List<Channel> means = new ArrayList<>();
    List<Panel.Band> bands = new ArrayList<>();
    for (Condition condition : drawn()) {
      List<double[]> replicates = replicates(condition, Observations::course, time);
      double[] mean = mean(replicates, time);
      double[] low = new double[mean.length];
      double[] high = new double[mean.length];
      for (int i = 0; i < mean.length; i++) {
        double[] present = present(replicates, i);
        double error =
            present.length < 2
                ? Double.NaN
                : Statistics.deviation(present) / Math.sqrt(present.length - 1);
        low[i] = mean[i] - error;
        high[i] = mean[i] + error;
      }
      means.add(Channel.of(condition.name(), unit, mean));
      bands.add(new Panel.Band("", Channel.of("", unit, low), Channel.of("", unit, high)));
    }
    boolean banded = drawn().stream().anyMatch(condition -> condition.replicates().size() > 1);
    Panel panel =
        Panel.lines(all.get(0).name() + (banded ? ", mean ± SEM" : ", mean"), time, means);
    for (Panel.Band band : bands) {
      panel = panel.withBand(band.label(), band.low(), band.high());
    }
    return Optional.of(panel.withRole("traces").withHeight(Dots.HEIGHT));
  }

  private List<Panel> actograms() {
    List<Traces> all = alike(Observations::activity);
    if (all.isEmpty()) {
      return List.of();
    }
    TimeAxis time = Traces.covering(all);
    List<Panel> panels =
        drawn().stream()
            .map(
                condition ->
                    Actogram.of(
                        "Mean activity, " + arrangement.called(condition.name()),
                        time,
                        Channel.of(
                            "",
                            all.get(0).unit(),
                            mean(replicates(condition, Observations::activity, time), time)),
                        DAY))
            .toList();
    return Actogram.onOneScale(panels).stream()
        .map(panel -> panel.withHeight(Dots.HEIGHT))
        .toList();
  }

  private List<Condition> drawn() {
    return arrangement.conditions.stream().limit(MOST_CONDITIONS).toList();
  }

  /** Returns the recordings' traces, or none unless all have some of one kind. */
  private List<Traces> alike(Function<Observations, Optional<Traces>> kind) {
    List<Traces> all =
        arrangement.sources.stream().flatMap(source -> kind.apply(source.seen).stream()).toList();
    return all.size() == arrangement.sources.size()
            && all.stream().map(traces -> List.of(traces.name(), traces.unit())).distinct().count()
                == 1
        ? all
        : List.of();
  }

  private static List<double[]> replicates(
      Condition condition, Function<Observations, Optional<Traces>> kind, TimeAxis time) {
    return condition.replicates().stream()
        .map(
            replicate ->
                mean(
                    replicate.members().stream()
                        .map(
                            member ->
                                kind.apply(member.source().seen)
                                    .orElseThrow()
                                    .on(time, member.row()))
                        .toList(),
                    time))
        .toList();
  }

  /** A mean of the few that are left would jump, so it needs at least half of the rows. */
  private static double[] mean(List<double[]> rows, TimeAxis time) {
    long filled = rows.stream().filter(row -> !Double.isNaN(Statistics.mean(row))).count();
    return IntStream.range(0, time.size())
        .mapToObj(i -> present(rows, i))
        .mapToDouble(values -> 2L * values.length < filled ? Double.NaN : Statistics.mean(values))
        .toArray();
  }

  private static double[] present(List<double[]> rows, int index) {
    return rows.stream().mapToDouble(row -> row[index]).filter(Double::isFinite).toArray();
  }
}
