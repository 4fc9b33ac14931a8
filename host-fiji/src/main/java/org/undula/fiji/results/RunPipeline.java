package org.undula.fiji.results;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Result;
import org.undula.data.Data;
import org.undula.data.Signal;
import org.undula.fiji.history.Datum;
import org.undula.fiji.window.Content;
import org.undula.movie.Movie;
import org.undula.movie.Regions;
import org.undula.operator.OperatorInfo;
import org.undula.operator.Port;
import org.undula.pipeline.Pipeline;

/** Runs several steps at once on a window. */
@Plugin(
    type = Command.class,
    name = "run-pipeline",
    label = "Run pipeline",
    menuPath = PipelineCommand.MENU + "Run Pipeline...",
    description =
        "Runs a pipeline on the data in the active window, and shows its last result of each type.")
public final class RunPipeline extends PipelineCommand {
  @Parameter(type = ItemIO.OUTPUT)
  private Result result;

  /** For SciJava. */
  public RunPipeline() {}

  @Override
  protected boolean takesMovie() {
    return true;
  }

  @Override
  protected void compute(Job job) {
    Pipeline pipeline = pipeline();
    OperatorInfo first = undula().operator(pipeline.steps().get(0).id());
    List<Datum> inputs = new ArrayList<>();
    if (first.inputs().isEmpty()) {
      startsFrom(first.id(), "a generator");
    } else if (movie().isPresent()) {
      inputs.addAll(movie().get().take(job));
      derivesFrom(inputs, "a pipeline");
    } else {
      Content window = Content.active();
      // Only what the first step needs, and the signal, so that no later step picks up an earlier
      // result unasked.
      Stream.concat(
              Stream.of(Signal.class, Regions.class, Movie.class),
              first.inputs().stream().filter(Port::required).map(Port::type))
          .flatMap(type -> window.take(type, job).stream())
          .distinct()
          .forEach(inputs::add);
      derivesFrom(window, inputs, "a pipeline");
    }
    result = undula().run(pipeline, job, inputs.stream().map(Datum::data).toArray(Data[]::new));
  }
}
