package org.undula.app;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaService;
import org.undula.data.Signal;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Plan;
import org.undula.write.SaveOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs a pipeline on files and writes the results. */
@Plugin(type = Subcommand.class, name = "run")
@Command(
    description = "Runs a pipeline on one or more files and writes the results.",
    sortOptions = false)
public final class RunCommand implements Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "PIPELINE",
      description = "A recipe's name, a YAML file, or text such as \"sst order=2 | ridge\".")
  private String pipelineText = "";

  @Parameters(
      index = "1..*",
      paramLabel = "INPUT",
      description = "Recordings. A pipeline that starts with a generator needs none.")
  private List<Path> inputs = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the results.")
  private Path out = Path.of("");

  @Mixin private ReadFlags reading;

  @Option(
      names = "--set",
      paramLabel = "ID.PARAM=VALUE",
      description = "Changes a parameter of a step.")
  private Map<String, String> settings = new LinkedHashMap<>();

  @Option(names = "--tfr", paramLabel = "csv", description = "Also writes the TFR as tfr.csv.")
  private String tfrFormat = "";

  @Mixin private JobFlags resources;

  /** For SciJava. */
  public RunCommand() {}

  @Override
  public int run(UndulaService undula, Terminal terminal) {
    Pipeline pipeline = undula.pipeline(pipelineText);
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      pipeline = pipeline.with(setting.getKey(), setting.getValue());
    }
    Plan plan = undula.plan(pipeline, inputs.isEmpty() ? List.of() : List.of(Signal.class));
    SaveOptions options =
        tfrFormat.isEmpty()
            ? SaveOptions.defaults()
            : SaveOptions.defaults().with("tfr." + tfrFormat);
    Result result;
    try (ProgressBar bar = new ProgressBar(terminal)) {
      Job job = resources.job().withProgress(bar);
      result =
          inputs.isEmpty()
              ? plan.run(job.part(0, 0.8))
              : plan.run(
                  job.part(0.1, 0.8),
                  undula.open(inputs.get(0), reading.options(), job.part("reading", 0, 0.1)));
      undula.save(result, out, options, job.part("writing", 0.8, 1));
    }
    result.warnings().forEach(warning -> terminal.err().println("Warning: " + warning));
    terminal.out().println("The results are in " + out + ".");
    return 0;
  }
}
