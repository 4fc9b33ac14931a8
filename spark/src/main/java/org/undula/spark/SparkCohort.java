package org.undula.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.batch.Batch;
import org.undula.batch.BatchReport;
import org.undula.batch.Inputs;
import org.undula.batch.Outcome;
import org.undula.experiment.ObservationsFile;
import org.undula.read.ReadOptions;
import org.undula.read.RecordingFiles;
import org.undula.store.ResultFolder;
import org.undula.store.RunRecord;

/**
 * The driver's side of a cohort: it finds the files, has the executors analyse them, and writes the
 * summary.
 */
final class SparkCohort {
  /** In the order of publishing: a table without its record would pass for a file of the user's. */
  private static final List<String> TOP_FILES =
      List.of(
          RunRecord.COHORT_NAME,
          BatchReport.SUMMARY_FILE,
          "members.csv",
          "groups.csv",
          "contrasts.csv",
          "replicates.csv",
          "differences.csv",
          "figure.png",
          "figure.svg",
          "figure.pdf",
          "report.html");

  private final JavaSparkContext spark;
  private final Configuration hadoop;
  private final Request request;
  private final Remote out;

  SparkCohort(JavaSparkContext spark, Request request, String out) throws IOException {
    this.spark = spark;
    this.hadoop = spark.hadoopConfiguration();
    this.request = request;
    this.out = Remote.of(out, hadoop);
  }

  BatchReport run(Optional<String> study, List<String> locations, Job job) throws IOException {
    List<Remote> tables = study.isPresent() ? List.of(Remote.of(study.get(), hadoop)) : List.of();
    ReadOptions shared = ReadOptions.of(request.reading());
    RemoteStudy table =
        tables.isEmpty()
            ? new RemoteStudy(Map.of(), Map.of())
            : RemoteStudy.read(tables.get(0), shared, hadoop);
    Map<String, ReadOptions> listed = table.options();
    List<Remote> files = expand(listed.keySet(), locations);
    if ((out.exists() && !out.isFolder()) || !out.system().mkdirs(out.path())) {
      throw new UndulaException(
          "The results cannot go to " + out + ". Name a folder that you may write to.");
    }
    List<String> taken = new ArrayList<>();
    for (Remote each : out.children()) {
      if (!each.isFolder()) {
        taken.add(each.name());
      }
    }
    List<String> names = Inputs.folderNames(files.stream().map(Remote::toString).toList(), taken);
    requireApart(Stream.concat(files.stream(), tables.stream()).toList(), names);
    Lease lease = new Lease(out);
    try (lease;
        Scratch scratch = new Scratch()) {
      Path mirror = scratch.folder("top");
      for (String name : TOP_FILES) {
        out.child(name).recover();
        out.child(name).download(mirror);
      }
      if ((Files.exists(mirror.resolve(BatchReport.SUMMARY_FILE))
              && new ResultFolder(mirror, List.of()).files().isEmpty())
          || out.child(RunRecord.NAME).exists()) {
        throw new UndulaException(
            out
                + " holds a "
                + BatchReport.SUMMARY_FILE
                + " or "
                + RunRecord.NAME
                + " that is not that of a cohort. Move it, or choose another folder.");
      }
      List<Outcome> outcomes =
          analyse(
              IntStream.range(0, files.size())
                  .mapToObj(
                      i ->
                          new FileTask(
                              files.get(i).toString(),
                              out.child(names.get(i)).toString(),
                              new LinkedHashMap<>(
                                  listed.getOrDefault(files.get(i).toString(), shared).asMap()),
                              new LinkedHashMap<>(
                                  table.labels().getOrDefault(files.get(i).toString(), Map.of()))))
                  .toList());
      Path observed = scratch.folder("observed");
      for (Outcome outcome : outcomes) {
        out.child(outcome.folder())
            .child(ObservationsFile.NAME)
            .download(Files.createDirectory(observed.resolve(outcome.folder())));
      }
      return publish(outcomes, observed, mirror, job);
    }
  }

  private void requireApart(List<Remote> files, List<String> names) {
    Set<String> replaced =
        Stream.concat(names.stream(), TOP_FILES.stream())
            .map(name -> out.child(name).toString())
            .collect(Collectors.toSet());
    for (Remote file : files) {
      if (replaced.contains(file.toString()) || replaced.contains(file.parent().toString())) {
        throw new UndulaException(
            "The results would replace the input " + file + ". Choose another folder for them.");
      }
    }
  }

  private List<Outcome> analyse(List<FileTask> tasks) {
    SparkConf settings = spark.getConf();
    int cores =
        spark.isLocal() ? spark.defaultParallelism() : settings.getInt("spark.executor.cores", 1);
    int tasksAtOnce = Math.max(1, cores / settings.getInt("spark.task.cpus", 1));
    int attempts = spark.isLocal() ? 1 : settings.getInt("spark.task.maxFailures", 4);
    Broadcast<SerializableConfiguration> configuration =
        spark.broadcast(new SerializableConfiguration(hadoop));
    // A local, so that the function does not take this object along.
    Request asked = request;
    return spark
        .parallelize(tasks, tasks.size())
        .map(
            task ->
                task.run(asked, configuration.value(), tasksAtOnce, attempts)
                    .withLabels(task.labels()))
        .collect();
  }

  private BatchReport publish(List<Outcome> outcomes, Path observed, Path mirror, Job job)
      throws IOException {
    Batch batch = request.batch();
    // An edited table is set aside under a name that is free in the real folder too.
    for (Remote each : out.children()) {
      if (each.name().contains(".earlier")) {
        each.download(mirror);
      }
    }
    AtomicReference<BatchReport> made = new AtomicReference<>();
    List<Path> fresh =
        new ResultFolder(mirror, List.of())
            .replace(
                empty ->
                    made.set(
                        batch.sumUp(
                            outcomes, outcome -> observed.resolve(outcome.folder()), empty, job)),
                job.withOwnMessages());
    BatchReport report = Objects.requireNonNull(made.get());
    try (Stream<Path> written = Files.list(mirror)) {
      for (Path file : written.sorted().toList()) {
        Remote target = out.child(String.valueOf(file.getFileName()));
        if (TOP_FILES.contains(target.name())) {
          continue;
        }
        if (!target.exists()) {
          target.replaceWith(file);
          job.warn("An earlier file may hold changes of yours, so it was kept as " + target + ".");
        }
      }
    }
    for (String name : TOP_FILES) {
      if (fresh.contains(mirror.resolve(name))) {
        out.child(name).replaceWith(mirror.resolve(name));
      } else if (!Files.exists(mirror.resolve(name)) && !out.child(name).isFolder()) {
        out.system().delete(out.child(name).path(), false);
      }
    }
    Set<String> current =
        report.outcomes().stream()
            .filter(outcome -> !outcome.isFailure())
            .map(Outcome::folder)
            .collect(Collectors.toSet());
    List<String> earlier = new ArrayList<>();
    for (Remote each : out.children()) {
      if (!current.contains(each.name())
          && each.isFolder()
          && each.child(RunRecord.NAME).exists()) {
        earlier.add(each.name());
      }
    }
    Batch.warnOfEarlier(earlier, job);
    return report;
  }

  private List<Remote> expand(Set<String> listed, List<String> locations) throws IOException {
    Map<String, Remote> files = new LinkedHashMap<>();
    for (String file : listed) {
      files.put(file, Remote.of(file, hadoop));
    }
    for (String location : locations) {
      for (Remote match : Remote.of(location, hadoop).matches()) {
        collect(match, files);
      }
    }
    if (files.isEmpty()) {
      throw new UndulaException(
          "There is no recording in " + String.join(", ", locations) + ". Check the path.");
    }
    Map<String, List<Remote>> folders =
        files.values().stream().collect(Collectors.groupingBy(file -> file.parent().toString()));
    for (List<Remote> beside : folders.values()) {
      try (Scratch scratch = new Scratch()) {
        RemoteFolder folder = new RemoteFolder(beside.get(0).parent(), scratch.folder("headers"));
        // One listing answers most questions about the folder.
        folder.names();
        Set<String> kept =
            Set.copyOf(RecordingFiles.distinct(beside.stream().map(Remote::name).toList(), folder));
        beside.stream()
            .filter(file -> !kept.contains(file.name()))
            .forEach(file -> files.remove(file.toString()));
      }
    }
    return List.copyOf(files.values());
  }

  private void collect(Remote place, Map<String, Remote> files) throws IOException {
    if (!place.isFolder()) {
      files.putIfAbsent(place.toString(), place);
      return;
    }
    List<Remote> children = place.children();
    Set<String> names = children.stream().map(Remote::name).collect(Collectors.toSet());
    if (names.contains(RunRecord.COHORT_NAME)
        || names.containsAll(List.of(RunRecord.NAME, ResultFolder.PIPELINE_FILE))) {
      return;
    }
    for (Remote child : children) {
      if (!child.name().equals("_SUCCESS")
          && !child.path().equals(out.path())
          && !Inputs.isHidden(child.name())) {
        collect(child, files);
      }
    }
  }
}
