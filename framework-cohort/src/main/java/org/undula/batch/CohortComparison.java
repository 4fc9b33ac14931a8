package org.undula.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.data.Table;
import org.undula.experiment.Conditions;
import org.undula.experiment.Experiment;
import org.undula.experiment.ObservationsFile;
import org.undula.experiment.Source;
import org.undula.pipeline.Pipeline;
import org.undula.report.Plain;
import org.undula.store.ResultFolder;
import org.undula.store.RunRecord;
import org.undula.write.CsvOutput;
import org.undula.write.SaveOptions;

/** Brings the labelled recordings of a cohort together, and compares their conditions. */
final class CohortComparison {
  static final String MEMBERS_FILE = "members.csv";

  /** The cohort has its own record, and each recording its own pipeline. */
  private static final Set<String> OF_ONE_RUN = Set.of(RunRecord.NAME, ResultFolder.PIPELINE_FILE);

  private final BatchReport report;
  private final List<Source> sources;

  /** Reads the observations in each recording's folder, where it has any. */
  CohortComparison(BatchReport report, Function<Outcome, Path> folders) {
    this.report = report;
    sources =
        report.outcomes().stream()
            .filter(outcome -> !outcome.isFailure())
            .flatMap(
                outcome ->
                    Optional.of(folders.apply(outcome).resolve(ObservationsFile.NAME))
                        .filter(Files::isRegularFile)
                        .map(
                            file ->
                                Source.read(
                                    file, outcome.file(), outcome.folder(), outcome.labels()))
                        .stream())
            .toList();
  }

  void writeMembers(Path empty) throws IOException {
    Optional<Table> members = Experiment.members(sources);
    if (members.isPresent()) {
      CsvOutput.write(members.get(), empty.resolve(MEMBERS_FILE));
    }
  }

  /** Returns the comparison, unless every recording failed. */
  Optional<Result> compare(Pipeline pipeline, Conditions asked, Job job) {
    List<String> failed = report.failures().stream().map(Outcome::folder).toList();
    long warned =
        report.outcomes().stream()
            .filter(one -> !one.isFailure() && !one.messages().isEmpty())
            .count();
    List<String> doubts =
        Stream.of(
                failed.isEmpty()
                    ? ""
                    : "The comparison leaves out what could not be analysed: "
                        + Plain.list(failed)
                        + ".",
                warned == 0
                    ? ""
                    : warned
                        + " of the recordings gave warnings of their own, which are in their reports and in "
                        + BatchReport.SUMMARY_FILE
                        + ".")
            .filter(doubt -> !doubt.isEmpty())
            .toList();
    try {
      return sources.isEmpty()
          ? Optional.empty()
          : Optional.of(Experiment.across(sources, pipeline, asked, doubts, job));
    } catch (UndulaException mistake) {
      throw new UndulaException(
          mistake.getMessage()
              + " The recordings' results are kept, so the next run will be quick.",
          mistake);
    }
  }

  /** Writes a comparison's tables, figure and report as those of any run are written. */
  static void save(
      Result comparison, UndulaService undula, SaveOptions options, Path empty, Job job)
      throws IOException {
    SaveOptions figures = SaveOptions.defaults().withStyle(options.style());
    for (String extra : options.extras()) {
      figures = extra.startsWith("figure.") ? figures.with(extra) : figures;
    }
    Path own = empty.resolve("comparison");
    for (Path file : undula.save(comparison, own, figures, job.silent().withOwnMessages())) {
      String name = String.valueOf(file.getFileName());
      if (OF_ONE_RUN.contains(name)) {
        Files.delete(file);
      } else {
        Files.move(file, empty.resolve(name));
      }
    }
    Files.delete(own);
  }
}
