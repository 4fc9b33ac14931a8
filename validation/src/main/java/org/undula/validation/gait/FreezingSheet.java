package org.undula.validation.gait;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import org.scijava.plugin.Plugin;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.Episodes;
import org.undula.data.Signal;
import org.undula.data.TimeAxis;
import org.undula.gait.evaluation.IntraclassCorrelation;
import org.undula.pipeline.Pipeline;
import org.undula.validation.Bench;
import org.undula.validation.scorecard.Card;
import org.undula.validation.scorecard.Level;
import org.undula.validation.scorecard.Sheet;
import org.undula.validation.scorecard.Spoiler;

/** Scores the recipe {@code freezing} on one study, with models that have not seen the person. */
public abstract class FreezingSheet implements Sheet {
  /** A record is right if its share of time frozen is within this many points of the labels'. */
  private static final double POINTS = 10;

  /** The sheets of one run share their models. */
  private static final Set<Path> FITTED = ConcurrentHashMap.newKeySet();

  private static final double STRIDE_SECONDS = 1;
  private static final List<Spoiler> SPOILERS =
      List.of(Spoiler.BAD_FRAMES, Spoiler.GAPS, Spoiler.LOW_PASS, Spoiler.OFFSET);

  /**
   * Some of a study's sensors, and the model for them.
   *
   * @param channels a pattern for the names of each set of sensors that is run on its own
   */
  record Setting(String name, FreezingTrials.Design design, List<String> channels) {
    Setting(String name, FreezingTrials.Design design, String... channels) {
      this(name, design, List.of(channels));
    }
  }

  /** The samples of one record by label and decision, and its calibrated share of time frozen. */
  private record Count(
      double found,
      double missed,
      double invented,
      double cleared,
      double calibrated,
      boolean silent) {
    double labelled() {
      return 100 * (found + missed) / (found + missed + invented + cleared);
    }

    double detected() {
      return 100 * (found + invented) / (found + missed + invented + cleared);
    }
  }

  private final FreezingTrials.Source source;
  private final List<Setting> settings;
  private final About about;

  FreezingSheet(FreezingTrials.Source source, String recipe, String data, Setting... settings) {
    this.source = source;
    this.settings = List.of(settings);
    about =
        new About(
            recipe,
            data
                + " Some records are also spoilt. The totals are of those that are not, sample by sample.",
            "`calibrated_percent` less the labelled share of time frozen (points)",
            "Right within 10 points, if an episode overlaps a freeze wherever there are any. Declined if the recipe refuses, falls back on the freeze index, or warns that it found no freeze.");
  }

  @Override
  public final About about() {
    return about;
  }

  @Override
  public final void score(Bench bench, Card card) throws IOException {
    List<Path> files = source.files(bench);
    List<Signal> trials = new ArrayList<>();
    for (Path file : files) {
      trials.add(Studies.open(bench, source.laidOut(bench, file), Map.of()));
    }

    for (Setting setting : settings) {
      FreezingTrials.Design design = setting.design;
      boolean seen = design.parts().stream().anyMatch(part -> part.source() == source);
      Path whole = bench.file(design.name() + ".txt");
      Path without = bench.file(design.name());
      if (FITTED.add(whole.toAbsolutePath())) {
        design.fit(bench, whole, seen ? without : null);
      }
      boolean first = setting.equals(settings.get(0));
      Map<String, List<Count>> patients = new TreeMap<>();
      List<Count> uncut = new ArrayList<>();
      for (int i = 0; i < files.size(); i++) {
        Pipeline recipe =
            bench
                .undula()
                .pipeline("freezing")
                .with(
                    "freezing-score.model",
                    seen ? without.resolve(source.subject(files.get(i)) + ".txt") : whole);
        Channel labels = trials.get(i).channel("freeze");
        for (String channels : setting.channels) {
          Signal sensors = Studies.channels(trials.get(i), channels);
          String name =
              Studies.stem(files.get(i))
                  + ", "
                  + setting.name
                  + (setting.channels.size() > 1
                      ? " " + (setting.channels.indexOf(channels) + 1)
                      : "");
          mark(bench, card, recipe, name, sensors, labels)
              .ifPresent(
                  patients.computeIfAbsent(
                          source.subject(files.get(i)), patient -> new ArrayList<>())
                      ::add);
          if (first && source == FreezingTrials.Source.DAPHNET) {
            uncut.add(asPublished(bench, recipe, files.get(i)));
          }
          if (first && i % (files.size() / 4) == 0) {
            for (Spoiler spoiler : SPOILERS) {
              mark(
                  bench,
                  card,
                  recipe,
                  name + ", " + spoiler,
                  spoiler.apply(sensors, STRIDE_SECONDS),
                  labels);
            }
          }
        }
      }
      addTotals(
          card, setting.name, patients.values().stream().flatMap(List::stream).toList(), first);
      if (first) {
        card.total(
            setting.name + ": that mean for each patient who freezes, averaged (%)",
            patients.values().stream()
                .mapToDouble(FreezingSheet::balanced)
                .filter(Double::isFinite)
                .average()
                .orElseThrow());
      }
      if (!uncut.isEmpty()) {
        card.total(setting.name + ": that mean from the files as published (%)", balanced(uncut));
      }
    }
  }

  /** Runs on a whole Daphnet file, whose time outside the experiment is read but not scored. */
  private static Count asPublished(Bench bench, Pipeline recipe, Path file) {
    Signal ankle = Studies.open(bench, file, Map.of("channel", "2,3,4", "rate", 64, "unit", "mg"));
    double[] labels =
        Studies.open(bench, file, Map.of("channel", "11", "rate", 64)).only().toArray();
    Arrays.setAll(labels, i -> labels[i] > 0 ? labels[i] - 1 : Double.NaN);
    Result result = bench.undula().run(recipe, bench.job().withOwnMessages().silent(), ankle);
    return count(result, ankle.time(), labels, false);
  }

  private static Optional<Count> mark(
      Bench bench, Card card, Pipeline recipe, String name, Signal sensors, Channel labels) {
    Result result;
    try {
      result = bench.undula().run(recipe, bench.job().withOwnMessages().silent(), sensors);
    } catch (UndulaException refusal) {
      card.mark(name, Level.DECLINED, Double.NaN);
      return Optional.empty();
    }
    boolean doubts =
        result.warnings().stream()
            .anyMatch(
                text ->
                    text.contains("No freeze was found") || text.contains("plain freeze index"));
    Count count = count(result, sensors.time(), labels.toArray(), doubts);
    double error = count.calibrated - count.labelled();
    boolean right = Math.abs(error) <= POINTS && (count.found > 0 || count.missed == 0);
    card.mark(name, Level.of(right, doubts), error);
    return Optional.of(count);
  }

  private static Count count(Result result, TimeAxis time, double[] labels, boolean doubts) {
    Episodes episodes = result.episodes();
    BitSet frozen = new BitSet();
    for (int i = 0; i < episodes.size(); i++) {
      frozen.set(time.nearest(episodes.startSeconds(i)), time.nearest(episodes.endSeconds(i)) + 1);
    }
    double[] cells = new double[4];
    for (int i = 0; i < labels.length; i++) {
      cells[(labels[i] > 0 ? 0 : 2) + (frozen.get(i) ? 0 : 1)] += Double.isNaN(labels[i]) ? 0 : 1;
    }
    return new Count(
        cells[0],
        cells[1],
        cells[2],
        cells[3],
        result.table("summary").column("calibrated_percent").number(0),
        episodes.size() == 0 && cells[1] > 0 && !doubts);
  }

  private static void addTotals(Card card, String name, List<Count> counts, boolean first) {
    card.total(name + ": mean of sensitivity and specificity (%)", balanced(counts));
    if (first) {
      card.total(name + ": sensitivity (%)", percent(counts, Count::found, Count::missed));
      card.total(name + ": specificity (%)", percent(counts, Count::cleared, Count::invented));
      card.total(name + ": ICC of `frozen_percent`", agreement(counts, Count::detected));
      card.total(
          "Records with freezes that get none in silence",
          (double) counts.stream().filter(Count::silent).count());
    }
    card.total(name + ": ICC of `calibrated_percent`", agreement(counts, Count::calibrated));
  }

  private static double percent(
      List<Count> counts, ToDoubleFunction<Count> right, ToDoubleFunction<Count> wrong) {
    double sum = counts.stream().mapToDouble(right).sum();
    return 100 * sum / (sum + counts.stream().mapToDouble(wrong).sum());
  }

  private static double balanced(List<Count> counts) {
    return (percent(counts, Count::found, Count::missed)
            + percent(counts, Count::cleared, Count::invented))
        / 2;
  }

  private static double agreement(List<Count> counts, ToDoubleFunction<Count> share) {
    return IntraclassCorrelation.of(
        counts.stream()
            .map(count -> new double[] {count.labelled(), share.applyAsDouble(count)})
            .filter(pair -> !Double.isNaN(pair[1]))
            .toList());
  }

  /** Walking in a laboratory, at ankle and thigh. */
  @Plugin(type = Sheet.class, name = "freezing-daphnet")
  public static final class Daphnet extends FreezingSheet {
    /** For SciJava. */
    public Daphnet() {
      super(
          FreezingTrials.Source.DAPHNET,
          "freezing",
          "`daphnet` and `daphnet-more`: 8 walks of 5 patients, labelled by Baechlin et al. (2010). Each patient is left out of the fit.",
          new Setting("ankle", FreezingTrials.ANKLE, "ankle.*"),
          new Setting("ankle's vertical axis", FreezingTrials.ANKLE_AXIS, "ankle_acc_y"),
          new Setting("thigh", FreezingTrials.THIGH, "thigh.*"),
          new Setting("trunk", FreezingTrials.TRUNK, "trunk.*"));
    }
  }

  /** A course that provokes freezing, at the lower back. */
  @Plugin(type = Sheet.class, name = "freezing-tdcs")
  public static final class Tdcs extends FreezingSheet {
    /** For SciJava. */
    public Tdcs() {
      super(
          FreezingTrials.Source.TDCS,
          "freezing",
          "`tdcs-fog`: 41 patients on a course, labelled by Salomon et al. (2024). The model was fitted without the tenth of the patients that holds the one who is scored.",
          new Setting("lower back", FreezingTrials.TRUNK, "lumbar.*"));
    }
  }

  /** Turning on the spot, at the shank. */
  @Plugin(type = Sheet.class, name = "freezing-turning")
  public static final class Turning extends FreezingSheet {
    /** For SciJava. */
    public Turning() {
      super(
          FreezingTrials.Source.TURNING,
          "freezing protocol=turning",
          "`turning-fog`: 24 patients turning on the spot, labelled by Ribeiro De Souza et al. (2022). The model was fitted without the tenth of the patients that holds the one who is scored.",
          new Setting("shank", FreezingTrials.TURNING_GYRO, "shank.*"),
          new Setting("accelerometer alone", FreezingTrials.TURNING, "shank_acc.*"));
    }
  }

  /** A study that the model has not seen at all. */
  @Plugin(type = Sheet.class, name = "freezing-stanford")
  public static final class Stanford extends FreezingSheet {
    private static final FreezingTrials.Design DESIGN =
        FreezingTrials.ANKLE.without(FreezingTrials.Source.STANFORD);

    /** For SciJava. */
    public Stanford() {
      super(
          FreezingTrials.Source.STANFORD,
          "freezing",
          "`stanford-fog`: 14 trials of 2 patients, labelled by O'Day et al. (2022). The whole study is left out of the fit.",
          new Setting("one ankle", DESIGN, "ankle_l_acc.*", "ankle_r_acc.*"),
          new Setting("all sensors", DESIGN, "(ankle|lumbar).*"));
    }
  }
}
