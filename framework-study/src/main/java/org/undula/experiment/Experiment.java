package org.undula.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.Job;
import org.undula.Result;
import org.undula.StepRecord;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.Data;
import org.undula.data.DataNames;
import org.undula.data.Table;
import org.undula.figure.Figure;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Step;
import org.undula.study.Readout;

/**
 * Every measure of a run, compared between conditions. The members of a replicate are summed up
 * first, so each test has one value for each dish or animal. The result that holds an experiment
 * also has its figure, and the tables {@code groups}, {@code contrasts} and {@code replicates}.
 */
@DataNames.Called("a comparison of conditions")
public final class Experiment implements Data {
  private static final List<String> OF_RHYTHMS =
      List.of(Readout.PERIOD, Readout.AMPLITUDE, Measure.RHYTHMIC, "peak_time_s", "damping_per_s");
  private static final int MOST_MAIN = 4;

  /** These say how sure or how long a measurement was, or repeat another measure. */
  private static final Pattern MINOR =
      Pattern.compile(
          ".*(quartile|iqr|valid|quality|confidence|recorded|longest|_share|smallest_p|edge).*|members_.*|p|(median_)?power");

  final Arrangement arrangement;
  final List<Measure> measures;

  /** The measures that the figure and the sentences show. */
  final List<Measure> shown;

  /** For each measure, a group for each condition. */
  final List<Group> groups = new ArrayList<>();

  final List<Contrast> contrasts;

  /** Whether the recordings have reports of their own, so that this one must tell their methods. */
  final boolean ofCohort;

  Experiment(Conditions asked, List<Source> sources, boolean ofCohort, Job job) {
    this.ofCohort = ofCohort;
    arrangement = new Arrangement(asked, sources, job);
    List<Contrast> all = new ArrayList<>();
    measures = new ArrayList<>();
    for (Measure measure : Measure.in(arrangement, job)) {
      List<Group> own =
          arrangement.conditions.stream().map(condition -> Group.of(measure, condition)).toList();
      if (own.stream().anyMatch(group -> group.size() > 0)) {
        measures.add(measure);
        groups.addAll(own);
        List<Contrast> against =
            own.stream().skip(1).map(group -> Contrast.of(own.get(0), group)).toList();
        double[] p = Difference.holm(against.stream().mapToDouble(Contrast::p).toArray());
        IntStream.range(0, p.length)
            .forEach(i -> all.add(against.get(i).corrected(p[i], Double.NaN)));
      }
    }
    if (measures.isEmpty()) {
      throw new UndulaException(
          "The steps measure nothing that could be compared. Use a recipe such as cell-rhythms, or add a step such as ridge.");
    }
    shown =
        asked.measures().isEmpty()
            ? main()
            : asked.measures().stream().map(this::named).distinct().toList();
    double[] across =
        Difference.holm(
            all.stream()
                .mapToDouble(
                    one -> shown.contains(one.measure()) ? one.difference().p() : Double.NaN)
                .toArray());
    contrasts =
        IntStream.range(0, across.length)
            .mapToObj(i -> all.get(i).corrected(all.get(i).p(), across[i]))
            .toList();
    Cautions.of(this).forEach(job::warn);
  }

  /**
   * Returns the result of one recording, with its members compared. The comparison's figure becomes
   * the result's own.
   *
   * @throws UndulaException if a label or a measure is unknown
   */
  public static Result within(Result result, Conditions asked, Job job) {
    Job own = job.withOwnMessages();
    Experiment experiment = new Experiment(asked, List.of(Source.of(result, own)), false, own);
    own.warnings().forEach(job::warn);
    List<StepRecord> steps = new ArrayList<>(result.steps());
    StepRecord last = steps.remove(steps.size() - 1);
    List<Data> outputs = new ArrayList<>(last.outputs());
    outputs.removeIf(Figure.class::isInstance);
    outputs.addAll(experiment.outputs(Figure.standard(result).title()));
    outputs.add(Figure.of(result));
    steps.add(
        new StepRecord(
            last.step(), last.seconds(), outputs, last.inputs(), last.warnings(), last.notes()));
    return new Result(
        result.pipeline(),
        result.inputs(),
        steps,
        Stream.concat(result.warnings().stream(), own.warnings().stream()).distinct().toList(),
        result.notes());
  }

  /**
   * Internal: returns the comparison of the recordings of a cohort.
   *
   * @param doubts what its report is to warn of, beside what the comparison finds
   * @throws UndulaException if a label or a measure is unknown
   */
  public static Result across(
      List<Source> sources, Pipeline pipeline, Conditions asked, List<String> doubts, Job job) {
    Job own = job.withOwnMessages();
    Experiment experiment = new Experiment(asked, sources, true, own);
    own.warnings().forEach(job::warn);
    String name =
        pipeline.name().isEmpty()
            ? String.join(" | ", pipeline.steps().stream().map(Step::id).toList())
            : pipeline.name();
    Step step =
        new Step(
            "comparison",
            "",
            new TreeMap<>(
                Map.of(
                    "by", String.join(",", asked.by()),
                    "control", experiment.arrangement.conditions.get(0).name(),
                    "of", pipeline.toString(),
                    "replicate",
                        asked.replicate().isEmpty()
                            ? Source.FILE
                            : String.join(",", asked.replicate()))));
    return new Result(
        new Pipeline(name + ", by " + String.join(" and ", asked.by()), "", List.of(step)),
        List.of(),
        List.of(new StepRecord(step, 0, experiment.outputs(name))),
        Stream.concat(doubts.stream(), own.warnings().stream()).toList(),
        List.of());
  }

  /** Internal: returns the members of many recordings in one table, if they have any. */
  public static Optional<Table> members(List<Source> sources) {
    return ExperimentTables.members(sources);
  }

  private List<Data> outputs(String title) {
    List<Data> outputs = new ArrayList<>(List.of(this));
    outputs.add(
        new ExperimentFigure(this)
            .figure(title + ", by " + String.join(" and ", arrangement.asked.by())));
    outputs.addAll(ExperimentTables.of(this));
    return outputs;
  }

  private Measure named(String name) {
    List<String> names = measures.stream().map(Measure::name).toList();
    return measures.stream()
        .filter(
            measure ->
                measure.name().equalsIgnoreCase(name) || measure.words().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new UndulaException(
                    "--measure names '"
                        + name
                        + "', but nothing has a value of that name."
                        + Words.suggestion(name, names)
                        + " The measures are "
                        + Arrangement.listing(names)
                        + "."));
  }

  /** They are chosen by their names and their order, and never by how much they differ. */
  private List<Measure> main() {
    List<Measure> ofRhythms =
        OF_RHYTHMS.stream()
            .flatMap(name -> measures.stream().filter(measure -> measure.name().equals(name)))
            .toList();
    if (ofRhythms.stream().anyMatch(Measure::isYesOrNo)) {
      return ofRhythms;
    }
    List<String> names = measures.stream().map(Measure::name).toList();
    List<Measure> major =
        Stream.concat(ofRhythms.stream(), measures.stream())
            .distinct()
            .filter(measure -> !MINOR.matcher(measure.name()).matches())
            .filter(measure -> !repeatsAnother(measure.name(), names) && varies(measure))
            .limit(MOST_MAIN)
            .toList();
    return major.isEmpty() ? measures.subList(0, 1) : major;
  }

  private static boolean repeatsAnother(String name, List<String> names) {
    String plain = name.replaceAll("^median_|_median$", "");
    return (!plain.equals(name) && names.contains(plain))
        || (name.endsWith("_hz") && names.contains(Readout.PERIOD));
  }

  private boolean varies(Measure measure) {
    return groupsOf(measure).stream()
            .flatMapToDouble(group -> Arrays.stream(group.each(Group.Value::centre)))
            .distinct()
            .count()
        > 1;
  }

  List<Group> groupsOf(Measure measure) {
    return groups.stream().filter(group -> group.measure().equals(measure)).toList();
  }

  List<Contrast> contrastsOf(Measure measure) {
    return contrasts.stream().filter(contrast -> contrast.measure().equals(measure)).toList();
  }

  List<Contrast> shownContrasts() {
    return shown.stream().flatMap(measure -> contrastsOf(measure).stream()).toList();
  }

  /** Returns the comparison in sentences. */
  @Override
  public String toString() {
    return String.join(" ", new Sentences(this).results());
  }
}
