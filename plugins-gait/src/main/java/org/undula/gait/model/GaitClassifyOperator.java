package org.undula.gait.model;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.gait.episode.ThresholdDetector;
import org.undula.gait.motion.MappedSamples;
import org.undula.gait.study.Features;
import org.undula.gait.study.Segments;
import org.undula.operator.Index;
import org.undula.pipeline.Pipeline;

/** Applies a saved model. */
@Plugin(
    type = Index.class,
    name = "gait-classify",
    label = "Apply a gait model",
    menuPath = Index.MENU + "Apply Gait Model...",
    description =
        "Applies a model that gait-fit saved. Its score is above 0 in the event; follow it with episodes, walking-bouts or freezing-episodes.")
public final class GaitClassifyOperator extends Index {
  private static final String NAME = "model_score";

  /** The indices that have changed since models had the format version 1. */
  private static final Set<String> REVISED = Set.of("walking-score", "freezing-score");

  @Parameter(label = "Signal", persist = false)
  private Signal signal;

  @Parameter(label = "Model file", description = "The file that gait-fit wrote.")
  private @Nullable File model;

  @Parameter(type = ItemIO.OUTPUT, required = false)
  private @Nullable Tfr spectra;

  /** For SciJava. */
  public GaitClassifyOperator() {}

  @Override
  protected IndexSeries measure(Job job) {
    if (model == null) {
      throw new UndulaException(
          "There is no model. Name the file that gait-fit wrote, as in model=walking.txt.");
    }
    GaitModel loaded = GaitModel.load(model.toPath());
    Pipeline steps = GaitModel.pinned(loaded.steps(), undula());
    GaitModel.requireOnlyComputing(steps, undula(), 0);
    Segments segments = new Segments(signal.time(), loaded.segmentSeconds());
    job.requireMemory(
        8.0 * segments.time().size() * (loaded.names().size() + 2),
        "The model's score",
        "Split the recording");
    Result result = undula().run(steps, job.part(0, 0.9), signal);
    spectra = result.find(Tfr.class).orElse(null);
    Features features =
        new Features(
            result, segments, loaded.version() < GaitModel.VERSION ? List.of() : loaded.names());
    if (!features.names().equals(loaded.names())) {
      throw new UndulaException(
          "The model was fitted to "
              + loaded.names()
              + ", but its steps give "
              + features.names()
              + ". Fit it again with gait-fit.");
    }
    double[] scores = new double[segments.time().size()];
    job.part(0.9, 1)
        .forEach(
            scores.length,
            segment -> scores[segment] = loaded.classifier().score(features.at(segment)));
    job.note(
        "The model is positive where: "
            + loaded.classifier().describe(loaded.names())
            + ", from \""
            + loaded.steps()
            + "\".");
    if (loaded.version() == 1
        && undula().resolve(loaded.steps()).steps().stream()
            .anyMatch(step -> REVISED.contains(step.id()))) {
      job.warn(
          "This model was fitted to an earlier form of walking-score or freezing-score, whose values differ from today's. Fit it again with gait-fit.");
    }
    List<Channel> channels = new ArrayList<>(List.of(Channel.of(NAME, "", scores)));
    if (!loaded.event().equals(GaitModel.UNSTATED)) {
      job.note("The model finds " + loaded.event() + ".");
      channels.add(
          MappedSamples.channel(
              ThresholdDetector.EVENT_PREFIX + loaded.event(),
              "",
              channels.get(0),
              score -> Math.max(0, Math.signum(score))));
    }
    return IndexSeries.of(segments.time(), channels).withThreshold(NAME, 0);
  }
}
