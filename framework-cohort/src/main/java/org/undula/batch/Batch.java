package org.undula.batch;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.data.Data;
import org.undula.data.Labels;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.experiment.Conditions;
import org.undula.experiment.ObservationsFile;
import org.undula.internal.Checksums;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Plan;
import org.undula.read.DataReader;
import org.undula.read.Neighbours;
import org.undula.read.ReadOptions;
import org.undula.read.ReadSetting;
import org.undula.read.RecordingFiles;
import org.undula.read.Sheet;
import org.undula.report.Page;
import org.undula.store.ResultFolder;
import org.undula.store.RunRecord;
import org.undula.write.CsvOutput;
import org.undula.write.SaveOptions;

/**
 * Runs a pipeline on many files, each into its own sub-folder, and writes one summary table. A bad
 * file is listed and the rest go on. A file whose results are already there, from the same content
 * and the same request, is not analysed again, so a run that was killed resumes. Each file's
 * results are those of a run on it alone.
 */
public final class Batch {
  static final List<String> OWN_FILES =
      List.of(BatchReport.SUMMARY_FILE, RunRecord.COHORT_NAME, RunRecord.NAME, Page.FILE);

  private final UndulaService undula;
  private final Pipeline pipeline;
  private final Function<Path, ReadOptions> reading;
  private final SaveOptions saving;
  private final boolean resuming;
  private final Function<Path, Map<String, String>> labels;
  private final Optional<Conditions> conditions;

  /**
   * Checks the pipeline for a signal, or what a {@link DataReader} gives, as its input.
   *
   * @throws UndulaException if it is wrong
   */
  public Batch(UndulaService undula, Pipeline pipeline) {
    this(
        undula,
        undula
            .plan(
                pipeline,
                Stream.<Class<? extends Data>>concat(
                        DataReader.installed().stream().flatMap(reader -> reader.types().stream()),
                        Stream.of(Signal.class))
                    .toList())
            .pipeline(),
        file -> ReadOptions.defaults(),
        SaveOptions.defaults(),
        true,
        file -> Map.of(),
        Optional.empty());
  }

  private Batch(
      UndulaService undula,
      Pipeline pipeline,
      Function<Path, ReadOptions> reading,
      SaveOptions saving,
      boolean resuming,
      Function<Path, Map<String, String>> labels,
      Optional<Conditions> conditions) {
    this.undula = undula;
    this.pipeline = pipeline;
    this.reading = reading;
    this.saving = saving;
    this.resuming = resuming;
    this.labels = labels;
    this.conditions = conditions;
  }

  /** Returns this batch with the options by which every file is read. */
  public Batch reading(ReadOptions options) {
    return reading(file -> options);
  }

  /** Returns this batch with the options by which each file is read. */
  public Batch reading(Function<Path, ReadOptions> options) {
    return new Batch(undula, pipeline, options, saving, resuming, labels, conditions);
  }

  /** Returns this batch with the options by which every result is saved. */
  public Batch saving(SaveOptions options) {
    return new Batch(undula, pipeline, reading, options, resuming, labels, conditions);
  }

  /** Returns this batch, which analyses every file even if it has results. */
  public Batch afresh() {
    return new Batch(undula, pipeline, reading, saving, false, labels, conditions);
  }

  /** Returns this batch with each file's labels, such as its condition, by their names. */
  public Batch labelling(Function<Path, Map<String, String>> cells) {
    return new Batch(undula, pipeline, reading, saving, resuming, cells, conditions);
  }

  /** Returns this batch, which also compares conditions if any are given. */
  public Batch comparing(Optional<Conditions> asked) {
    return new Batch(undula, pipeline, reading, saving, resuming, labels, asked);
  }

  /**
   * Analyses the recordings that a {@link StudyTable} lists, each with its own options and labels,
   * and then any others, as {@link #run} does.
   */
  public BatchReport runStudy(Path table, List<Path> others, Path out, Job job) {
    Function<Sheet.Row, Path> locate = row -> row.path("file").normalize();
    Map<Path, ReadOptions> listed =
        StudyTable.read(table, reading.apply(table), locate, Inputs::isFolderOfRecordings);
    Map<Path, Map<String, String>> cells = StudyTable.labels(table, locate);
    new ResultFolder(out, List.of(table)).check(List.of(BatchReport.SUMMARY_FILE));
    return reading(file -> listed.getOrDefault(file, reading.apply(file)))
        .labelling(file -> cells.getOrDefault(file, Map.of()))
        .run(Stream.concat(listed.keySet().stream(), others.stream()).toList(), out, job);
  }

  Map<String, String> labelsOf(Path file) {
    return labels.apply(file);
  }

  /** A labelled file keeps what a comparison needs, so that one can be asked for later. */
  private SaveOptions savingOf(Path file) {
    return conditions.isPresent()
            || !labelsOf(file).isEmpty()
            || reading.apply(file).get(ReadSetting.DESIGN).isPresent()
        ? saving.with(ObservationsFile.NAME)
        : saving;
  }

  private Data labelled(Data data, Path file) {
    if (!(data instanceof Signal signal) || labelsOf(file).isEmpty()) {
      return data;
    }
    // The order of the file's own labels says which of their conditions is the control.
    List<String> known = signal.labels().names();
    Set<String> listed = Set.copyOf(known);
    List<String> names =
        Stream.concat(
                known.stream(), signal.names().stream().filter(name -> !listed.contains(name)))
            .toList();
    Set<String> own =
        signal.labels().columns().stream().map(Table.Column::name).collect(Collectors.toSet());
    return signal.withLabels(
        new Labels(
            names,
            labelsOf(file).entrySet().stream()
                .filter(label -> !label.getValue().isEmpty() || !own.contains(label.getKey()))
                .map(
                    label ->
                        Table.Column.ofText(
                            label.getKey(), Collections.nCopies(names.size(), label.getValue())))
                .toList()));
  }

  /**
   * Analyses files, and the files within folders, several at a time if the job's threads and memory
   * budget allow.
   *
   * @throws UndulaException if nothing can be written to {@code out}, or another run is writing
   *     there
   * @throws CancellationException if the job is cancelled; the files that were finished stay
   */
  public BatchReport run(List<Path> filesAndFolders, Path out, Job job) {
    List<Path> files = Inputs.expand(filesAndFolders, out);
    ResultFolder top = new ResultFolder(out, files);
    top.check(
        conditions.isPresent()
            ? List.of(
                BatchReport.SUMMARY_FILE,
                RunRecord.COHORT_NAME,
                Page.FILE,
                "groups.csv",
                "contrasts.csv")
            : List.of(BatchReport.SUMMARY_FILE, RunRecord.COHORT_NAME, Page.FILE));
    List<Path> present = entries(out);
    List<String> names =
        Inputs.folderNames(
            files.stream().map(file -> file.toAbsolutePath().normalize().toString()).toList(),
            present.stream()
                .filter(Files::isRegularFile)
                .map(file -> String.valueOf(file.getFileName()))
                .toList());
    try {
      // Made here, so that no file's failure takes it away from under the others.
      Files.createDirectories(out);
    } catch (IOException failure) {
      throw new UndulaException("The folder " + out + " cannot be made. Choose another.", failure);
    }
    AtomicReference<BatchReport> made = new AtomicReference<>();
    // The folder stays claimed while its summary is in the making, which keeps a second run out.
    top.replace(
        empty ->
            made.set(
                sumUp(
                    new Schedule(this, files, out, names, job).run(),
                    outcome -> out.resolve(outcome.folder()),
                    empty,
                    job)),
        job);
    BatchReport report = Objects.requireNonNull(made.get());
    Set<Path> current =
        report.outcomes().stream()
            .filter(outcome -> !outcome.isFailure())
            .map(outcome -> out.resolve(outcome.folder()))
            .collect(Collectors.toSet());
    warnOfEarlier(
        present.stream()
            .filter(folder -> !current.contains(folder) && RunRecord.read(folder).isPresent())
            .map(folder -> String.valueOf(folder.getFileName()))
            .toList(),
        job);
    return report;
  }

  private static List<Path> entries(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    } catch (IOException failure) {
      throw new UndulaException(
          "The folder " + folder + " cannot be read. Choose another.", failure);
    }
  }

  /** Warns of sub-folders that hold results but are no part of this run. */
  public static void warnOfEarlier(List<String> folders, Job job) {
    if (!folders.isEmpty()) {
      job.warn(
          "These sub-folders hold results of an earlier run and are not in "
              + BatchReport.SUMMARY_FILE
              + ": "
              + folders.stream().limit(10).collect(Collectors.joining(", "))
              + (folders.size() > 10 ? " and " + (folders.size() - 10) + " more." : "."));
    }
  }

  /**
   * Writes all that sums a cohort up into an empty folder: the members of its labelled files, any
   * comparison, and what {@link #writeSummary} does.
   *
   * @param folders gives a folder with a file's results, of which only {@link ObservationsFile} is
   *     read
   */
  public BatchReport sumUp(
      List<Outcome> outcomes, Function<Outcome, Path> folders, Path empty, Job job)
      throws IOException {
    CohortComparison labelled = new CohortComparison(new BatchReport(outcomes), folders);
    BatchReport report =
        new BatchReport(
            outcomes, conditions.flatMap(asked -> labelled.compare(pipeline, asked, job)));
    if (report.comparison().isPresent()) {
      CohortComparison.save(report.comparison().get(), undula, saving, empty, job);
    }
    labelled.writeMembers(empty);
    writeSummary(report, empty);
    return report;
  }

  /** Writes the summary table, the report and their record into an empty folder. */
  public void writeSummary(BatchReport report, Path empty) throws IOException {
    CsvOutput.write(report.summary(), empty.resolve(BatchReport.SUMMARY_FILE));
    if (report.comparison().isEmpty()) {
      CohortPage.write(report, pipeline, undula, empty);
    }
    RunRecord.writeCohort(pipeline, empty, undula.version());
  }

  /**
   * Returns the record in a folder if that holds this batch's whole work on this file, so that the
   * work need not be done again.
   */
  public Optional<RunRecord> finished(Path file, Path folder) {
    Optional<RunRecord> record = resuming ? RunRecord.read(folder) : Optional.empty();
    try {
      return record.isPresent()
              && record.get().answers(fingerprint(file), file)
              && record.get().isIntactIn(folder)
          ? record
          : Optional.empty();
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }

  /**
   * Analyses one file into a folder, for a runner that shares out the files itself.
   *
   * @param shownAs what the record is to call the file
   * @throws UndulaException if the file cannot be read or analysed
   */
  public RunRecord analyse(Path file, String shownAs, Path folder, Job job) {
    return analyse(file, shownAs, folder, List.of(file), new MemoryGate(job.memoryBudget()), job);
  }

  RunRecord analyse(
      Path file, String shownAs, Path folder, List<Path> inputs, MemoryGate gate, Job job) {
    new ResultFolder(folder, inputs).check(ResultFolder.USUAL_FILES);
    List<Data> data =
        undula.read(file, reading.apply(file), job.part(0, 0.1)).stream()
            .map(read -> labelled(read, file))
            .toList();
    // Nothing tells how much other data will take, so it runs alone.
    Signal signal = data.size() == 1 && data.get(0) instanceof Signal only ? only : null;
    long bytes = gate.enter(signal, job);
    try {
      Plan plan =
          undula.plan(pipeline, data.stream().<Class<? extends Data>>map(Data::getClass).toList());
      Result result =
          (saving.wantsEveryMember() ? plan.keepingMembers() : plan)
              .run(job.part(0.1, 0.8), data.toArray(Data[]::new));
      if (signal != null) {
        gate.learn(signal, result);
      }
      undula.save(
          result,
          folder,
          savingOf(file).withSource(shownAs).withFingerprint(fingerprint(file)),
          job.part(0.8, 1));
    } catch (IOException failure) {
      throw new UndulaException(
          failure.getMessage() + " cannot be read. Check that you may open it.", failure);
    } finally {
      gate.leave(bytes);
    }
    return RunRecord.read(folder)
        .orElseThrow(
            () ->
                new UndulaException(
                    "The results in " + folder + " were removed during the run. Run again."));
  }

  /**
   * Sums up everything but the file itself that the results depend on, including files that a
   * parameter names.
   */
  private String fingerprint(Path file) throws IOException {
    Map<String, String> options = new TreeMap<>(reading.apply(file).asMap());
    // A design counts by its content, since a runner may give a copy of it.
    options.remove(ReadSetting.DESIGN.key());
    List<String> parts =
        new ArrayList<>(
            List.of(
                undula.version(),
                pipeline.toYaml(),
                options.toString(),
                savingOf(file).extras().toString(),
                labelsOf(file).toString()));
    Stream<File> named =
        Stream.concat(
                pipeline.steps().stream().flatMap(step -> step.settings().values().stream()),
                Stream.concat(
                    reading.apply(file).own().values().stream(),
                    Stream.of(ReadSetting.EVENTS, ReadSetting.DESIGN)
                        .flatMap(setting -> reading.apply(file).get(setting).stream())))
            .map(File::new);
    String own = String.valueOf(file.getFileName());
    Stream<File> beside =
        RecordingFiles.of(own, Neighbours.of(file)).stream()
            .filter(name -> !name.equals(own))
            .map(name -> new File(file.toAbsolutePath().toFile().getParentFile(), name));
    for (File other : Stream.concat(named, beside).filter(File::isFile).toList()) {
      parts.add(Checksums.sha256(other.toPath()));
    }
    return Checksums.sha256(String.join("\n", parts));
  }
}
