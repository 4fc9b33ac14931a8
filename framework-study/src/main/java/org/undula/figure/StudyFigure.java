package org.undula.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.Result;
import org.undula.Selection;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.data.Data;
import org.undula.data.IndexSeries;
import org.undula.data.Ridges;
import org.undula.data.Samples;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;
import org.undula.kind.Shown;
import org.undula.standard.IndexKind;
import org.undula.standard.StandardKind;
import org.undula.standard.TfrKind;
import org.undula.study.Ensemble;
import org.undula.study.Readout;
import org.undula.study.Survey;

/**
 * Lays out a study. A few members get a column each. Many get a raster of members by time, the
 * group's course, and the distribution of their periods.
 */
final class StudyFigure {
  private static final int MAX_COLUMNS = 3;
  private static final int MAX_IMAGES = 8;
  private static final int MAX_COURSES = 4;

  private final Result result;
  private final Ensemble members;
  private final Survey survey;
  private final Job job = Job.create();

  private StudyFigure(Result result, Ensemble members) {
    this.result = result;
    this.members = members;
    this.survey = members.survey(job);
  }

  static Figure of(String title, Result result, Ensemble members) {
    return new StudyFigure(result, members).figure(title);
  }

  private Figure figure(String title) {
    int[] good = IntStream.range(0, members.size()).filter(i -> !survey.failed(i)).toArray();
    boolean grouped =
        result.steps().stream().anyMatch(step -> step.inputs().containsValue(members));
    Result first = members.member(good[0], job);
    List<Shown<?>> own = ofOtherKinds(first);
    if (!grouped
        && survey.time().isEmpty()
        && first.find(Components.class).isEmpty()
        && own.isEmpty()) {
      return images(title, good);
    }
    List<Panel> ofGroup =
        own.stream().flatMap(shown -> shown.kind().groupPanels(survey.members()).stream()).toList();
    if (!grouped
        && (good.length <= MAX_COLUMNS || (survey.time().isEmpty() && ofGroup.isEmpty()))) {
      return new Figure(
          title + shown(MAX_COLUMNS, good),
          Arrays.stream(good)
              .limit(MAX_COLUMNS)
              .mapToObj(i -> StandardFigure.panels(members.member(i, job)))
              .toList());
    }
    List<Panel> panels = group();
    // Where no member has a rhythm, the group has no course to draw.
    if (panels.stream().anyMatch(panel -> !isBlank(panel))) {
      panels.removeIf(StudyFigure::isBlank);
    }
    panels.addAll(ofGroup);
    panels.addAll(StandardFigure.panels(ofOtherKinds(result)));
    return Figure.of(
        title + " (" + good.length + " " + members.noun() + (good.length == 1 ? ")" : "s)"),
        panels);
  }

  private static boolean isBlank(Panel panel) {
    return panel.kind() == Panel.Kind.LINES
        && panel.channels().stream().allMatch(channel -> channel.stretches().isEmpty());
  }

  private static List<Shown<?>> ofOtherKinds(Result result) {
    return Shown.main(Selection.of(result)).stream()
        .filter(shown -> !(shown.kind() instanceof StandardKind))
        .toList();
  }

  private String shown(int most, int[] good) {
    return good.length > most
        ? " (the first " + most + " of " + good.length + " " + members.noun() + "s)"
        : "";
  }

  private Figure images(String title, int[] good) {
    int count = Math.min(MAX_IMAGES, good.length);
    List<List<Panel>> columns = List.of(new ArrayList<>(), new ArrayList<>());
    for (int i = 0; i < count; i++) {
      Result member = members.member(good[i], job);
      Optional<Tfr> tfr = member.find(Tfr.class);
      if (tfr.isPresent()) {
        columns
            .get(count > 3 && 2 * i >= count ? 1 : 0)
            .add(
                TfrKind.image(tfr.get())
                    .withTitle(members.names().get(good[i]) + ": " + tfr.get().name())
                    .withHeight(1.5));
      }
    }
    return new Figure(title + shown(MAX_IMAGES, good), columns);
  }

  private List<Panel> group() {
    Selection selection = Selection.of(result);
    List<Panel> panels = new ArrayList<>();
    Optional<TimeAxis> time = survey.time();
    List<String> described = survey.described();
    Optional<Tfr> tfr = selection.main(Tfr.class).filter(found -> isAfterMembers(found));
    Optional<Signal> signal =
        selection
            .main(Signal.class)
            .filter(found -> tfr.isEmpty() && found.names().equals(members.names()));
    if (signal.isPresent()) {
      panels.add(
          Panel.raster(
              "Signal",
              signal.get().time(),
              signal.get().channels().stream().map(Standardised::of).toList()));
    } else if (time.isPresent() && !described.isEmpty() && tfr.isEmpty()) {
      panels.add(Panel.raster(name(described.get(0)), time.get(), survey.across(described.get(0))));
    }
    panels.replaceAll(raster -> raster.withRowsCalled(members.noun()));
    tfr.ifPresent(
        found -> {
          Panel image = TfrKind.image(found);
          panels.add(
              selection
                  .main(Ridges.class)
                  .filter(this::isAfterMembers)
                  .map(image::withRidges)
                  .orElse(image));
        });
    Optional<IndexSeries> course =
        result
            .stepOf(members)
            .flatMap(
                step ->
                    step.outputs().stream()
                        .filter(IndexSeries.class::isInstance)
                        .map(IndexSeries.class::cast)
                        .findFirst());
    if (course.isPresent() && tfr.isEmpty()) {
      IndexSeries index = course.get();
      described.stream()
          .filter(name -> !name.equals(Readout.POWER))
          .limit(MAX_COURSES)
          .forEach(
              name ->
                  panels.add(
                      Panel.lines(
                              name(name),
                              index.time(),
                              List.of(index.channel(name + "_median").withName("median")))
                          .withBand(
                              "quartiles",
                              index.channel(name + "_q25"),
                              index.channel(name + "_q75"))
                          .withRole("index")));
    }
    result.all(IndexSeries.class).stream()
        .filter(
            index -> isAfterMembers(index) && course.filter(own -> Data.same(own, index)).isEmpty())
        .forEach(
            index ->
                IndexKind.lines(index).stream()
                    .limit(tfr.isEmpty() ? 1 : MAX_COURSES)
                    .forEach(panel -> panels.add(panel.withHeight(1))));
    StudyEnds.of(survey)
        .ifPresent(
            ends ->
                panels.replaceAll(
                    panel -> panel.kind() == Panel.Kind.LINES ? panel.withEnds(ends) : panel));
    periods().ifPresent(panels::add);
    return panels;
  }

  private boolean isAfterMembers(Data data) {
    return result.stepOf(data).map(result.steps()::indexOf).orElse(-1)
        > result.stepOf(members).map(result.steps()::indexOf).orElse(-1);
  }

  private Optional<Panel> periods() {
    Map<String, Table.Column> columns = new HashMap<>();
    survey.members().columns().forEach(column -> columns.put(column.name(), column));
    Table compared =
        result.all(Table.class).stream()
            .filter(table -> table.name().equals("compared"))
            .reduce((earlier, later) -> later)
            .orElse(null);
    if (compared != null) {
      return Optional.ofNullable(columns.get(Readout.PERIOD))
          .map(period -> byGroup(period, compared));
    }
    Table.Column rhythmic = columns.get("rhythmic");
    return Optional.ofNullable(columns.get(Readout.PERIOD))
        .map(
            period ->
                IntStream.range(0, period.size())
                    .filter(i -> rhythmic == null || rhythmic.number(i) == 1)
                    .mapToDouble(period::number)
                    .filter(Double::isFinite)
                    .toArray())
        .filter(values -> values.length > 1)
        .map(
            values ->
                Panel.histogram(
                    Words.capitalised((rhythmic == null ? "" : "rhythmic ") + members.noun() + "s"),
                    Channel.of("Median period", "s", values)));
  }

  /** Shows the periods of the groups that a step compared, side by side. */
  private Panel byGroup(Table.Column period, Table compared) {
    double median = Channel.of("", "s", period.toArray()).median();
    DisplayUnit unit = DisplayUnit.ofValues("s", median, median);
    Map<String, List<Dots.Replicate>> groups = new LinkedHashMap<>();
    for (int row = 0; row < compared.rows(); row++) {
      String member = compared.column("member").text(row);
      int index = members.names().indexOf(member);
      List<Dots.Replicate> own =
          groups.computeIfAbsent(compared.column("group").text(row), any -> new ArrayList<>());
      if (index >= 0 && Double.isFinite(period.number(index))) {
        own.add(new Dots.Replicate(member, period.number(index) / unit.size(), List.of()));
      }
    }
    List<Dots> dots = new ArrayList<>();
    groups.forEach(
        (name, own) ->
            dots.add(
                new Dots(
                    name,
                    own,
                    own.stream().mapToDouble(Dots.Replicate::mean).average().orElse(Double.NaN),
                    Double.NaN,
                    Double.NaN,
                    "")));
    return Panel.superPlot("Median period", unit.name(), dots).withHeight(1.6);
  }

  private static String name(String readout) {
    return readout.equals(Readout.PERIOD) ? "Period" : Words.capitalised(readout.replace('_', ' '));
  }

  /** A channel in deviations from its mean, so that bright and dim cells share a colour bar. */
  private record Standardised(Channel channel, double mean, double deviation) implements Samples {
    static Channel of(Channel channel) {
      double mean = channel.mean();
      double squares = 0;
      int present = 0;
      for (double value : channel.toArray()) {
        if (!Double.isNaN(value)) {
          squares += (value - mean) * (value - mean);
          present++;
        }
      }
      return Channel.wrap(
          channel.name(),
          "SD",
          new Standardised(channel, mean, squares > 0 ? Math.sqrt(squares / present) : 1));
    }

    @Override
    public int size() {
      return channel.size();
    }

    @Override
    public void read(int from, double[] into, int offset, int count) {
      channel.read(from, into, offset, count);
      for (int i = offset; i < offset + count; i++) {
        into[i] = (into[i] - mean) / deviation;
      }
    }
  }
}
