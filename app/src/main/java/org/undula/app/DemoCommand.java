package org.undula.app;

import java.nio.file.Path;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaService;
import org.undula.pipeline.Pipeline;
import org.undula.write.SaveOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Shows the main job on a generated signal. */
@Plugin(type = Subcommand.class, name = "demo")
@Command(description = "Generates a signal, analyses it and writes a report.")
public final class DemoCommand implements Subcommand {
  private static final String STEPS =
      "y1 d1=0.2 snr=8 seed=4 | sst order=2 length=7 fmax=16 | mhrd harmonics=3 fmin=0.5 fmax=6 | reconstruct | ridge-rate";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results (default: undula-demo).")
  private Path out = Path.of("undula-demo");

  /** For SciJava. */
  public DemoCommand() {}

  @Override
  public int run(UndulaService undula, Terminal terminal) {
    terminal.out().println("A noisy oscillation whose weak fundamental speeds up, analysed with");
    terminal.out().println("  undula run \"" + STEPS + "\" --out " + out);
    try (ProgressBar bar = new ProgressBar(terminal)) {
      Job job = Job.create().withProgress(bar);
      Result result = undula.run(Pipeline.parse(STEPS).withName("Demo"), job.part(0, 0.5));
      undula.save(result, out, SaveOptions.defaults(), job.part("writing", 0.5, 1));
    }
    terminal
        .out()
        .println("The report is " + out.resolve("report.html").toAbsolutePath().normalize());
    return 0;
  }
}
