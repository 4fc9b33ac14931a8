package org.undula.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undula.Job;
import org.undula.UndulaService;
import org.undula.batch.Batch;
import org.undula.read.ReadOptions;
import org.undula.read.Sheet;
import org.undula.store.RunRecord;
import org.undula.testkit.TestUndula;
import org.undula.write.SaveOptions;

/** Submits the merged jar to a cluster of two executor processes on the loopback interface. */
class SparkRunTest {
  private static final String LOOPBACK = "127.0.0.1";

  @TempDir Path root;

  @Test
  void executorsGiveTheLocalRunnersFilesAndResume() throws Exception {
    List<String> good = List.of("a/rec.csv", "b/rec.csv", "c d.csv", "e.csv");
    for (int i = 0; i < good.size(); i++) {
      tone(root.resolve("in").resolve(good.get(i)), 1 + i);
    }
    Files.writeString(root.resolve("in/empty.csv"), "");
    Path log = Files.createDirectory(root.resolve("log"));
    String pipeline = "halve log=\"" + log + "\" | sst | ridge | reconstruct";

    String output = submit(pipeline, "store:" + root.resolve("in"));
    assertTrue(output.contains("Of 5 files: 4 analysed, 1 failed."), output);
    List<String> processes = names(log);
    assertEquals(2, processes.size(), processes.toString());
    processes.forEach(
        process -> assertTrue(process.endsWith("CoarseGrainedExecutorBackend"), process));

    UndulaService undula = TestUndula.service();
    new Batch(undula, undula.pipeline(pipeline))
        .reading(ReadOptions.defaults().withUnit("mV"))
        .saving(SaveOptions.of(List.of("csv"), false))
        .run(List.of(root.resolve("in")), root.resolve("local"), Job.create());
    assertEquals(
        List.of("a_rec", "b_rec", "c d", "cohort.json", "e", "report.html", "summary.csv"),
        names(root.resolve("spark")));
    assertEquals(
        Files.readString(root.resolve("local/summary.csv")),
        Files.readString(root.resolve("spark/summary.csv")).replace("store:", ""));
    for (String folder : List.of("a_rec", "b_rec", "c d", "e")) {
      Path local = root.resolve("local").resolve(folder);
      Path remote = root.resolve("spark").resolve(folder);
      assertEquals(names(local), names(remote));
      assertTrue(
          names(remote)
              .containsAll(List.of("tfr.csv", "ridges.csv", "components.csv", "figure.png")));
      for (String name : names(local)) {
        // These two hold times and the input's place.
        if (!name.equals("run.json") && !name.equals("report.html")) {
          assertEquals(
              -1, Files.mismatch(local.resolve(name), remote.resolve(name)), folder + "/" + name);
        }
      }
    }

    FileTime written = Files.getLastModifiedTime(root.resolve("spark/a_rec/run.json"));
    tone(root.resolve("in/e.csv"), 7);
    output = submit(pipeline, "store:" + root.resolve("in") + "/*");
    assertTrue(output.contains("Of 5 files: 1 analysed, 3 already done, 1 failed."), output);
    assertEquals(written, Files.getLastModifiedTime(root.resolve("spark/a_rec/run.json")));
    assertEquals(
        7,
        (Double)
            RunRecord.read(root.resolve("spark/e")).orElseThrow().summary().get("ridge1_median_hz"),
        0.05);
  }

  @Test
  void aStudysTableGivesEachFileItsRateAndAStudyRecipeItsMembers() throws Exception {
    // The tables have no time column, and a cycle of 24 rows. Only the study's table gives their
    // rates.
    Files.createDirectories(root.resolve("in"));
    for (String dish : List.of("hourly", "halves", "quarters")) {
      Random noise = new Random(dish.length());
      Files.writeString(
          root.resolve("in/" + dish + ".csv"),
          IntStream.range(0, 240)
              .mapToObj(
                  row ->
                      IntStream.range(0, 3)
                          .mapToObj(
                              cell ->
                                  String.valueOf(
                                      5
                                          + Math.cos(2 * Math.PI * row / 24 + cell)
                                          + 0.1 * noise.nextGaussian()))
                          .collect(Collectors.joining(",")))
              .collect(Collectors.joining("\n", "cell1,cell2,cell3\n", "\n")));
    }
    Path table =
        Files.writeString(
            root.resolve("in/study.csv"),
            "file,condition,rate\nhourly.csv,slow,"
                + 1 / 3600.0
                + "\nhalves.csv,fast,"
                + 1 / 1800.0
                + "\nquarters.csv,fast,"
                + 1 / 900.0
                + "\nabsent.csv,slow,1\n");

    String output =
        submit("cell-rhythms", "--study", "store:" + table, "--figure", "svg", "--by", "condition");
    assertTrue(output.contains("Of 4 files: 3 analysed, 1 failed."), output);
    Sheet.Row periods = Sheet.read(root.resolve("spark/contrasts.csv"), "measure").get(0);
    assertEquals((12 + 6) / 2.0 - 24, periods.number("difference") / 3600, 0.5);
    assertTrue(names(root.resolve("spark")).containsAll(List.of("report.html", "figure.svg")));
    Map.of("hourly", 3600, "halves", 1800, "quarters", 900)
        .forEach(
            (dish, rowSeconds) -> {
              Path folder = root.resolve("spark").resolve(dish);
              List<Sheet.Row> members =
                  Sheet.read(folder.resolve("members.csv"), "member", "period_s");
              assertEquals(
                  List.of("cell1", "cell2", "cell3"),
                  members.stream().map(row -> row.text("member")).toList());
              members.forEach(row -> assertEquals(24, row.number("period_s") / rowSeconds, 0.5));
              assertTrue(names(folder).contains("figure.svg"));
            });
  }

  private static void tone(Path file, double hz) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(
        file,
        IntStream.range(0, 800)
            .mapToObj(i -> i / 40.0 + "," + Math.cos(2 * Math.PI * hz * i / 40))
            .collect(Collectors.joining("\n", "time_s,x\n", "\n")));
  }

  private static List<String> names(Path folder) {
    return Arrays.stream(folder.toFile().list()).sorted().toList();
  }

  /**
   * Does what the script spark-submit does, and returns the output. One input is bad, so the status
   * is 2.
   */
  private String submit(String pipeline, String... arguments) throws Exception {
    Path home = Path.of(System.getProperty("undula.spark.home"));
    Files.writeString(home.resolve("RELEASE"), "");
    // What a cluster has installed, apart from the plugin that comes with the job.
    jar(home.resolve("jars/site.jar"), "StoreFileSystem", "DenyAll");
    Path plugin =
        jar(root.resolve("third-party.jar"), "HalveOperator", "org.scijava.plugin.Plugin");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx1g",
                "-Duser.home=" + root));
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
    command.addAll(
        List.of(
            "-cp",
            home.resolve("jars") + File.separator + "*",
            "org.apache.spark.deploy.SparkSubmit",
            "--master",
            "local-cluster[2,1,1024]",
            "--jars",
            plugin.toString()));
    for (String setting :
        List.of(
            "ui.enabled=false",
            "master.rest.enabled=false",
            "ui.filters=" + DenyAll.class.getName(),
            "driver.host=" + LOOPBACK,
            "driver.bindAddress=" + LOOPBACK,
            "scheduler.minRegisteredResourcesRatio=1",
            "scheduler.maxRegisteredResourcesWaitingTime=300s",
            "cores.max=2",
            "log.level=WARN",
            "local.dir=" + root.resolve("scratch"),
            "executor.extraJavaOptions=-Duser.home=" + root,
            "hadoop.fs.store.impl=" + StoreFileSystem.class.getName())) {
      command.addAll(List.of("--conf", "spark." + setting));
    }
    command.addAll(List.of(System.getProperty("undula.spark.jar"), pipeline));
    command.addAll(List.of(arguments));
    command.addAll(
        List.of("--out", "store:" + root.resolve("spark"), "--unit", "mV", "--tfr", "csv"));
    Path output = root.resolve("output.txt");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(root.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                home.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                LOOPBACK,
                "SPARK_LOCAL_HOSTNAME",
                LOOPBACK,
                "JAVA_HOME",
                System.getProperty("java.home")));
    Process process = builder.start();
    try {
      assertTrue(process.waitFor(10, TimeUnit.MINUTES), Files.readString(output));
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().waitFor();
    }
    assertEquals(2, process.exitValue(), Files.readString(output));
    return Files.readString(output);
  }

  private static Path jar(Path file, String... names) throws Exception {
    Path classes =
        Path.of(SparkRunTest.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(file));
        Stream<Path> all = Files.walk(classes)) {
      for (Path each :
          all.filter(
                  path ->
                      List.of(names).contains(path.getFileName().toString().replace(".class", "")))
              .toList()) {
        jar.putNextEntry(
            new JarEntry(classes.relativize(each).toString().replace(File.separatorChar, '/')));
        Files.copy(each, jar);
      }
    }
    return file;
  }
}
