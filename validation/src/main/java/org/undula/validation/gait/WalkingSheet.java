package org.undula.validation.gait;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.scijava.plugin.Plugin;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.dsp.Statistics;
import org.undula.pipeline.Pipeline;
import org.undula.validation.Bench;
import org.undula.validation.scorecard.Card;
import org.undula.validation.scorecard.Level;
import org.undula.validation.scorecard.Sheet;
import org.undula.validation.scorecard.Spoiler;

/** Scores the recipe {@code walking} on one data set, with models that have not seen the person. */
public abstract class WalkingSheet implements Sheet {
  private static final String LEFT_OUT =
      " The model was fitted without the third of the people that holds the one who is scored.";
  private static final String SPOILT =
      " Some records are also spoilt, and a refusal counts as declined.";
  private static final String SHARE = "Time called walking (%)";
  private static final String COUNT = "Error of the count (%)";
  private static final double STRIDE_SECONDS = 1;

  private static final List<Spoiler> SPOILERS =
      List.of(Spoiler.BAD_FRAMES, Spoiler.GAPS, Spoiler.LOW_PASS, Spoiler.OFFSET);

  private final String set;
  private final About about;

  /** So many records lie between two that are also spoilt. */
  private final int spoilEvery;

  WalkingSheet(String set, int spoilEvery, String data, String score, String rule) {
    this.set = set;
    this.spoilEvery = spoilEvery;
    about = new About("walking", data + LEFT_OUT + SPOILT, score, rule);
  }

  @Override
  public final About about() {
    return about;
  }

  /** Returns a record's score from the recipe's summary. */
  double measure(Walk walk, Table summary) {
    double steps = summary.column("steps").number(0);
    return Double.isNaN(walk.mostSteps())
        ? summary.column("walking_percent").number(0)
        : 100 * (steps / Math.max(walk.fewestSteps(), Math.min(walk.mostSteps(), steps)) - 1);
  }

  /** Returns whether a score is right. */
  boolean isRight(Walk walk, double score) {
    return walk.truth().apply(0).walks() ? score >= 80 : score <= 10;
  }

  /** Returns the total that a record's score belongs to. */
  String total(Walk walk) {
    Walk.Truth truth = walk.truth().apply(0);
    return "Mean, "
        + (truth.walks() ? "walking" : truth.runs() ? "running or jumping" : "other activities");
  }

  @Override
  public final void score(Bench bench, Card card) throws IOException {
    StepFolds folds = StepFolds.of(bench);
    List<Walk> walks = folds.walks.stream().filter(walk -> walk.set().equals(set)).toList();
    Map<String, List<Double>> totals = new TreeMap<>();
    for (int i = 0; i < walks.size(); i++) {
      Walk walk = walks.get(i);
      Pipeline recipe = folds.without(walk.fold(), bench);
      double score = mark(bench, card, recipe, walk, walk.name(), walk.signal());
      totals.computeIfAbsent(total(walk), name -> new ArrayList<>()).add(Math.abs(score));
      for (Spoiler spoiler : i % spoilEvery == 0 ? SPOILERS : List.<Spoiler>of()) {
        Signal spoilt = spoiler.apply(walk.signal(), STRIDE_SECONDS);
        mark(bench, card, recipe, walk, walk.name() + ", " + spoiler, spoilt);
      }
    }
    totals.forEach(
        (name, scores) ->
            card.total(
                name, Statistics.mean(scores.stream().mapToDouble(Double::doubleValue).toArray())));
  }

  private double mark(
      Bench bench, Card card, Pipeline recipe, Walk walk, String name, Signal signal) {
    try {
      Result result = bench.undula().run(recipe, bench.job().withOwnMessages().silent(), signal);
      double score = measure(walk, result.table("summary"));
      card.mark(name, Level.of(isRight(walk, score), false), score);
      return score;
    } catch (UndulaException refusal) {
      card.mark(name, Level.DECLINED, Double.NaN);
      return Double.NaN;
    }
  }

  /** Counted steps on a track and indoors. */
  @Plugin(type = Sheet.class, name = "walking-clemson")
  public static final class Clemson extends WalkingSheet {
    /** For SciJava. */
    public Clemson() {
      super(
          "clemson",
          20,
          "`clemson`: 15 people on a track and searching a building, at wrist, hip and ankle, with steps marked by Mattfeld, Jesch and Hoover.",
          COUNT + ", from the nearest count between the clear steps and all steps",
          "Right within 10% indoors, and on the track within 3% at the wrist and 1% at hip and ankle.");
    }

    @Override
    boolean isRight(Walk walk, double score) {
      return Math.abs(score)
          <= (walk.activity().startsWith("indoors")
              ? 10
              : walk.activity().endsWith("wrist") ? 3 : 1);
    }

    @Override
    String total(Walk walk) {
      return "Mean error, " + walk.activity();
    }
  }

  /** Counted steps with a phone. */
  @Plugin(type = Sheet.class, name = "walking-steps")
  public static final class Phones extends WalkingSheet {
    /** For SciJava. */
    public Phones() {
      super(
          "steps",
          3,
          "`steps`: one person with a phone in six places, counted by the reference device of Salvi et al. (2018).",
          COUNT,
          "Right within 3%.");
    }

    @Override
    boolean isRight(Walk walk, double score) {
      return Math.abs(score) <= 3;
    }

    @Override
    String total(Walk walk) {
      return "Mean error";
    }
  }

  /** A watch in a car. */
  @Plugin(type = Sheet.class, name = "walking-driving")
  public static final class Driving extends WalkingSheet {
    /** For SciJava. */
    public Driving() {
      super(
          "driving",
          2,
          "`driving`: four drives with a watch, from blakete/Wearable-Data-Analysis and gfwilliams/step-count.",
          "Steps an hour",
          "Right with at most 60.");
    }

    @Override
    double measure(Walk walk, Table summary) {
      return 3600 * summary.column("steps").number(0) / summary.column("recorded_s").number(0);
    }

    @Override
    boolean isRight(Walk walk, double score) {
      return score <= 60;
    }

    @Override
    String total(Walk walk) {
      return "Mean";
    }
  }

  /** A minute of each activity at the wrist. */
  @Plugin(type = Sheet.class, name = "walking-selfback")
  public static final class Selfback extends WalkingSheet {
    /** For SciJava. */
    public Selfback() {
      super(
          "selfback",
          13,
          "`selfback`: 10 people's wrists, labelled by Sani, Wiratunga, Massie and Cooper (2017).",
          SHARE,
          "Right with at least 80% of level walking and stairs, and at most 10% of anything else.");
    }
  }

  /** Daily activities at the wrist. */
  @Plugin(type = Sheet.class, name = "walking-hmp")
  public static final class Hmp extends WalkingSheet {
    /** For SciJava. */
    public Hmp() {
      super(
          "hmp",
          40,
          "`hmp`: 4 people's wrists in 14 daily activities, labelled by Bruno, Mastrogiovanni and Sgorbissa.",
          SHARE,
          "Right with at least 50% of walking and stairs, whose short files begin and end in standing, and at most 10% of anything else.");
    }

    @Override
    boolean isRight(Walk walk, double score) {
      return walk.truth().apply(0).walks() ? score >= 50 : score <= 10;
    }
  }

  /** Sports at arm and leg. */
  @Plugin(type = Sheet.class, name = "walking-dsads")
  public static final class Dsads extends WalkingSheet {
    /** For SciJava. */
    public Dsads() {
      super(
          "dsads",
          9,
          "`dsads`: 4 people's arms and legs in walking, running, cycling, rowing and jumping, labelled by Altun, Barshan and Tuncel (2010).",
          SHARE,
          "Right with at least 80% of walking, and at most 10% of anything else.");
    }
  }
}
