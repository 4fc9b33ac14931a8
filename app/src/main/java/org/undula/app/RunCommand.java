package org.undula.app;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.batch.Batch;
import org.undula.batch.BatchReport;
import org.undula.batch.Inputs;
import org.undula.data.Data;
import org.undula.data.Signal;
import org.undula.experiment.Conditions;
import org.undula.experiment.Experiment;
import org.undula.figure.FigureStyle;
import org.undula.operator.OperatorInfo;
import org.undula.operator.ParameterInfo;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Plan;
import org.undula.read.DataReader;
import org.undula.report.Messages;
import org.undula.report.Narrative;
import org.undula.store.ResultFolder;
import org.undula.store.RunRecord;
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
      description =
          "Recordings, or folders of them. Several get a sub-folder each and one summary.csv. A pipeline that starts with a generator needs none. One saved tfr.npz or tfr.tif may stand in for a recording.")
  private List<Path> inputs = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the results.")
  private Path out = Path.of("");

  @Option(
      names = "--study",
      paramLabel = "TABLE",
      description =
          "A CSV file that lists the recordings in its column file. Columns such as channel, rate and unit give each its own options, and any others are labels.")
  private @Nullable Path study;

  @Mixin private CompareFlags comparing;

  @Mixin private ReadFlags reading;

  @Option(
      names = "--set",
      paramLabel = "ID.PARAM=VALUE",
      description = "Changes a parameter of a step or of the recipe.")
  private Map<String, String> settings = new LinkedHashMap<>();

  @Option(
      names = "--tfr",
      split = ",",
      paramLabel = "FORM",
      description =
          "csv also writes the TFR as tfr.csv, complex as tfr.npz with its phase, and mat as tfr.mat; full writes every frame of a TFR that is too large for more than an overview by default.")
  private List<String> tfrForms = new ArrayList<>();

  @Option(
      names = "--figure",
      split = ",",
      paramLabel = "svg,pdf",
      description = "Also writes the figure in these formats.")
  private List<String> figures = new ArrayList<>();

  @Option(
      names = "--style",
      paramLabel = "NAME=VALUE",
      description =
          "Styles the figure: width, height, font, dpi, colours, time, frequency, period, values, axis, panels, hide or title.")
  private Map<String, String> style = new LinkedHashMap<>();

  @Option(names = "--wav", description = "Also writes the signal and each component as sound.")
  private boolean wav;

  @Option(
      names = "--redo",
      description = "With several inputs, also analyses those that already have their results.")
  private boolean redo;

  @Mixin private JobFlags resources;

  /** For SciJava. */
  public RunCommand() {}

  @Override
  public int run(UndulaService undula, Terminal terminal) {
    Pipeline pipeline = undula.pipeline(pipelineText, settings);
    if (out.toString().isBlank()) {
      throw new UndulaException("--out is empty. Name a folder, or write . for the current one.");
    }
    if (!inputs.isEmpty()) {
      requireUseForInputs(undula, pipeline);
    }
    return study != null
            || inputs.size() > 1
            || inputs.stream().anyMatch(Inputs::isFolderOfRecordings)
        ? runCohort(undula, pipeline, terminal)
        : runOne(undula, pipeline, terminal);
  }

  private static void requireUseForInputs(UndulaService undula, Pipeline pipeline) {
    List<OperatorInfo> steps =
        pipeline.steps().stream().map(step -> undula.operator(step.id())).toList();
    if (steps.stream().allMatch(step -> step.inputs().isEmpty())) {
      throw new UndulaException(
          "No step of \""
              + pipeline
              + "\" takes a recording. "
              + steps.get(0).parameters().stream()
                  .filter(parameter -> parameter.type() == ParameterInfo.Type.FILE)
                  .findFirst()
                  .map(
                      parameter ->
                          "Name the file within the step, as in \""
                              + steps.get(0).id()
                              + " "
                              + parameter.name()
                              + "=FILE\".")
                  .orElse("Leave the file out."));
    }
  }

  private int runOne(UndulaService undula, Pipeline pipeline, Terminal terminal) {
    Job job = resources.job();
    SaveOptions options = saving();
    Optional<Conditions> conditions = comparing.conditions();
    // Wrong steps are told before a long file is read, unless it may be a saved TFR.
    if (!inputs.isEmpty() && !inputs.get(0).toString().matches("(?i).*\\.(tiff?|npz)")) {
      undula.plan(
          pipeline,
          DataReader.of(inputs.get(0)).map(DataReader::types).orElse(List.of(Signal.class)));
    }
    new ResultFolder(out, inputs).check(ResultFolder.USUAL_FILES);
    List<Path> files;
    try (ProgressBar bar = new ProgressBar(terminal)) {
      Job shown = job.withProgress(bar);
      List<Data> data =
          inputs.isEmpty()
              ? List.of()
              : undula.read(inputs.get(0), reading.options(), shown.part("reading", 0, 0.1));
      Plan plan =
          undula.plan(pipeline, data.stream().<Class<? extends Data>>map(Data::getClass).toList());
      Result result =
          (options.wantsEveryMember() ? plan.keepingMembers() : plan)
              .run(shown.part(0.1, 0.8), data.toArray(Data[]::new));
      result = conditions.isPresent() ? Experiment.within(result, conditions.get(), job) : result;
      files = undula.save(result, out, options, shown.part("writing", 0.8, 1));
    }
    Messages.merged(job.notes()).forEach(note -> terminal.err().println("Note: " + note));
    warn(job, terminal);
    RunRecord.read(out).ifPresent(record -> state(record.narrative(), terminal));
    terminal
        .out()
        .println(
            "Wrote "
                + files.stream()
                    .map(file -> String.valueOf(file.getFileName()))
                    .collect(Collectors.joining(", "))
                + ".");
    terminal
        .out()
        .println("The results are in " + out + ". Start with " + out.resolve("report.html") + ".");
    return 0;
  }

  private int runCohort(UndulaService undula, Pipeline pipeline, Terminal terminal) {
    Batch asked =
        new Batch(undula, pipeline)
            .reading(reading.options())
            .saving(saving())
            .comparing(comparing.conditions());
    Batch batch = redo ? asked.afresh() : asked;
    Job job = resources.job();
    BatchReport report;
    try (ProgressBar bar = new ProgressBar(terminal)) {
      Job shown = job.withProgress(bar);
      report =
          study == null ? batch.run(inputs, out, shown) : batch.runStudy(study, inputs, out, shown);
    }
    warn(job, terminal);
    report.problems().forEach(terminal.err()::println);
    terminal.out().println(report + " See " + out.resolve(BatchReport.SUMMARY_FILE) + ".");
    report.narrative(pipeline, undula).results().forEach(terminal.out()::println);
    terminal.out().println("Start with " + out.resolve("report.html") + ".");
    return report.exitStatus();
  }

  private SaveOptions saving() {
    return SaveOptions.of(tfrForms, wav).withFigures(figures).withStyle(FigureStyle.of(style));
  }

  private static void warn(Job job, Terminal terminal) {
    Messages.merged(job.warnings())
        .forEach(warning -> terminal.err().println("Warning: " + warning));
  }

  private static void state(Narrative told, Terminal terminal) {
    told.results().forEach(terminal.out()::println);
    told.cautions().forEach(caution -> terminal.out().println("Be careful: " + caution));
  }
}
