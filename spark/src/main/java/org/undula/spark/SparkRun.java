package org.undula.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.batch.BatchReport;
import org.undula.pipeline.Pipeline;
import org.undula.read.ReadSetting;
import org.undula.report.Narrative;
import org.undula.write.SaveOptions;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The program that spark-submit starts. It takes the arguments of {@code undula run}, and has its
 * exit statuses.
 */
@Command(
    name = "spark-submit [SPARK_OPTION...] undula-spark.jar",
    description = "Runs a pipeline on many files on Apache Spark.",
    sortOptions = false)
public final class SparkRun {
  @Parameters(
      index = "0",
      paramLabel = "PIPELINE",
      description = "A recipe, a YAML file on the driver, or pipeline text.")
  private String pipelineText = "";

  @Parameters(
      index = "1..*",
      paramLabel = "INPUT",
      description = "Hadoop paths of files or folders, or patterns.")
  private List<String> inputs = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The Hadoop path of the folder for the results.")
  private String out = "";

  @Option(
      names = "--study",
      paramLabel = "TABLE",
      description =
          "The Hadoop path of a CSV file that lists the recordings, each with its own options.")
  private @Nullable String study;

  @Option(
      names = "--set",
      paramLabel = "ID.PARAM=VALUE",
      description = "As for undula run, like all that follow.")
  private Map<String, String> settings = new LinkedHashMap<>();

  @Option(names = "--tfr", split = ",", paramLabel = "FORM")
  private List<String> tfrForms = new ArrayList<>();

  @Option(names = "--figure", split = ",", paramLabel = "svg,pdf")
  private List<String> figures = new ArrayList<>();

  @Option(names = "--style", paramLabel = "NAME=VALUE")
  private Map<String, String> style = new LinkedHashMap<>();

  @Option(names = "--by", paramLabel = "COLUMN")
  private List<String> by = new ArrayList<>();

  @Option(names = "--replicate", paramLabel = "COLUMN")
  private List<String> replicate = new ArrayList<>();

  @Option(names = "--control", paramLabel = "NAME")
  private String control = "";

  @Option(names = "--measure", paramLabel = "COLUMN")
  private List<String> measures = new ArrayList<>();

  @Option(names = "--wav")
  private boolean wav;

  @Option(names = "--redo")
  private boolean redo;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true)
  private boolean help;

  private SparkRun() {}

  /** Runs the cohort. */
  public static void main(String[] args) {
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    int status;
    try {
      status = new SparkRun().run(args);
    } catch (UndulaException | CommandLine.ParameterException mistake) {
      System.err.println("undula: " + mistake.getMessage());
      status = 2;
    } catch (IOException failure) {
      System.err.println(
          "undula: A path cannot be used ("
              + failure.getMessage()
              + "). Check the inputs and --out.");
      status = 2;
    }
    // A cluster manager takes any call of exit for a failure.
    if (status != 0) {
      System.exit(status);
    }
  }

  private int run(String[] args) throws IOException {
    CommandLine line = new CommandLine(this).setExpandAtFiles(false);
    List<String> readKeys =
        Stream.concat(
                Stream.of("channel", "rate", "unit"),
                Arrays.stream(ReadSetting.values()).map(ReadSetting::key))
            .toList();
    readKeys.forEach(
        key ->
            line.getCommandSpec()
                .addOption(
                    OptionSpec.builder("--" + key)
                        .type(String[].class)
                        .arity("1")
                        .paramLabel("VALUE")
                        .build()));
    CommandLine.ParseResult parsed = line.parseArgs(args);
    if (help) {
      line.usage(System.out);
      return 0;
    }
    if (inputs.isEmpty() && study == null) {
      throw new UndulaException(
          "There is no input. Name files or folders, or a table of them (--study).");
    }
    if (out.isBlank() || inputs.contains("") || "".equals(study)) {
      throw new UndulaException("A path is empty. Name the inputs and the folder for --out.");
    }
    Map<String, String> reading = new LinkedHashMap<>();
    readKeys.stream()
        .filter(key -> parsed.hasMatchedOption("--" + key))
        .forEach(
            key ->
                reading.put(
                    key,
                    String.join(",", parsed.matchedOption("--" + key).originalStringValues())));
    Request request = request(reading);
    // Two attempts at one file must not publish at the same time.
    SparkConf configuration =
        new SparkConf().setIfMissing("spark.app.name", "Undula").set("spark.speculation", "false");
    Job job = Job.create();
    BatchReport report;
    try (JavaSparkContext spark = new JavaSparkContext(configuration)) {
      report = new SparkCohort(spark, request, out).run(Optional.ofNullable(study), inputs, job);
    }
    job.warnings().forEach(warning -> System.err.println("Warning: " + warning));
    report.problems().forEach(System.err::println);
    report
        .comparison()
        .ifPresent(
            result ->
                Narrative.of(result, Request.service()).results().forEach(System.out::println));
    System.out.println(report + " See " + BatchReport.SUMMARY_FILE + " in " + out + ".");
    return report.exitStatus();
  }

  /** Gathers the request, and checks it before any executor is asked for. */
  private Request request(Map<String, String> reading) {
    Pipeline pipeline = Request.service().pipeline(pipelineText);
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      pipeline = pipeline.with(setting.getKey(), setting.getValue());
    }
    Request request =
        new Request(
            pipeline.toYaml(),
            reading,
            SaveOptions.of(tfrForms, wav).withFigures(figures).extras(),
            style,
            Map.of(
                "by",
                String.join(",", by),
                "replicate",
                String.join(",", replicate),
                "control",
                control,
                "measure",
                String.join(",", measures)),
            redo);
    request.batch();
    return request;
  }
}
