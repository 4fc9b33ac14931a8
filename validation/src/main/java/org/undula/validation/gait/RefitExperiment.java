package org.undula.validation.gait;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.scijava.plugin.Plugin;
import org.undula.UndulaException;
import org.undula.gait.walking.StepModel;
import org.undula.validation.Bench;
import org.undula.validation.Experiment;

/** Fits every shipped model of gait anew, and puts it in its place in the source. */
@Plugin(
    type = Experiment.class,
    name = "gait-refit",
    description =
        "Fits the models of freezing and of steps to the public recordings, and replaces the shipped ones. Run it in the project's root.")
public final class RefitExperiment implements Experiment {
  private static final Path SHIPPED = Path.of("plugins-gait/src/main/resources/org/undula/gait");

  /** For SciJava. */
  public RefitExperiment() {}

  @Override
  public void run(Bench bench) throws IOException {
    if (bench.quick()) {
      FreezingTrials.TURNING.fit(bench, bench.file("turning-ankle.txt"), null);
      return;
    }
    if (!Files.isDirectory(SHIPPED)) {
      throw new UndulaException(
          "There is no folder " + SHIPPED + " here. Run gait-refit in the project's root.");
    }
    for (FreezingTrials.Design design : FreezingTrials.SHIPPED) {
      Path file = SHIPPED.resolve("freezing/" + design.name() + ".txt");
      design.fit(bench, file, null);
      bench.console().println("Wrote " + file);
    }

    Path file = SHIPPED.resolve("walking/" + StepModel.FILE);
    Files.writeString(file, StepFolds.of(bench).fit(walk -> true).toText());
    bench.console().println("Wrote " + file);
  }
}
