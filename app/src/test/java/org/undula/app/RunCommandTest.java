package org.undula.app;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.store.RunRecord;
import org.undula.testkit.TestUndula;

class RunCommandTest {
  private static final String RIDGE = "stft fmax=10 | ridge";

  @TempDir Path root;

  private String output = "";

  private List<String> arguments(String pipeline, String out, String... rest) {
    return Stream.concat(
            Stream.of("run", pipeline, "--out", root.resolve(out).toString()), Arrays.stream(rest))
        .toList();
  }

  private int run(String pipeline, String out, String... rest) {
    StringWriter text = new StringWriter();
    int status =
        Main.run(
            arguments(pipeline, out, rest).toArray(String[]::new),
            new Terminal(new PrintWriter(text), new PrintWriter(text), false));
    output = text.toString();
    return status;
  }

  private Process start(List<String> arguments) throws IOException {
    return process(arguments, "auto").redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
  }

  private ProcessBuilder process(List<String> arguments, String kernels) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Duser.home=" + root,
                "-Dundula.kernels=" + kernels,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(arguments);
    return new ProcessBuilder(command).redirectErrorStream(true);
  }

  private static void await(Process process, BooleanSupplier condition)
      throws InterruptedException {
    while (!condition.getAsBoolean()) {
      assertFalse(process.waitFor(2, TimeUnit.MILLISECONDS), "The run ended too early.");
    }
  }

  private String tone(String name, double hz) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    return Files.writeString(
            root.resolve(name),
            IntStream.range(0, 800)
                .mapToObj(i -> i / 40.0 + "," + Math.cos(2 * Math.PI * hz * i / 40))
                .collect(Collectors.joining("\n", "time_s,x\n", "\n")))
        .toString();
  }

  private Set<String> names(String folder) {
    return Set.of(root.resolve(folder).toFile().list());
  }

  private List<String> column(String file, String name) throws IOException {
    List<String> lines = Files.readAllLines(root.resolve(file));
    int index = List.of(lines.get(0).split(",", -1)).indexOf(name);
    return lines.stream().skip(1).map(line -> line.split(",", -1)[index]).toList();
  }

  private void assertIdentical(String file, String other) throws IOException {
    assertEquals(-1, Files.mismatch(root.resolve(file), root.resolve(other)), file);
  }

  /** This Java lacks the option that vectors need. */
  @Test
  void kernelsThatCannotBeHadAreRefusedAsAMistake() throws IOException, InterruptedException {
    for (String kernels : List.of("vector", "vectors")) {
      Process process = process(arguments("sst", "out", tone("a.csv", 5)), kernels).start();
      String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      assertEquals(2, process.waitFor(), said);
      assertTrue(said.contains("undula.kernels"), said);
    }
  }

  @Test
  void aRunWritesItsFilesAndTheSavedPipelineRepeatsThem() throws IOException {
    String input = tone("in.csv", 3);
    assertEquals(0, run("sst | ridge | reconstruct", "a", input, "--tfr", "csv"), output);
    Set<String> data =
        Set.of(
            "signal.csv",
            "ridges.csv",
            "components.csv",
            "component-details.csv",
            "tfr.tif",
            "tfr.csv");
    assertEquals(
        Stream.concat(
                data.stream(), Stream.of("figure.png", "report.html", "run.json", "pipeline.yaml"))
            .collect(Collectors.toSet()),
        names("a"));
    assertEquals(
        0, run(root.resolve("a/pipeline.yaml").toString(), "b", input, "--tfr", "csv"), output);
    for (String name : data) {
      assertIdentical("a/" + name, "b/" + name);
    }
    assertEquals(0, run("detrend", "a", input), output);
    assertEquals(
        Set.of("signal.csv", "figure.png", "report.html", "run.json", "pipeline.yaml"), names("a"));
  }

  @Test
  void aBadOutIsRefusedBeforeTheInputIsRead() throws IOException {
    tone("file", 1);
    assertEquals(2, run(RIDGE, "file", "missing.csv"));
    assertTrue(output.contains("file is a file"), output);
    assertEquals(2, run(RIDGE, "out", "missing.csv", "--tfr", "xls"));
    assertTrue(output.contains("--tfr is 'xls'"), output);
    assertEquals(2, run(RIDGE, "out/deeper", "missing.csv"));
    assertEquals(Set.of("file"), names(""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"signal.csv", "ridges.csv"})
  void anInputIsNeverOverwritten(String name) throws IOException {
    tone("copy.csv", 3);
    assertEquals(2, run(RIDGE, "out", tone("out/" + name, 3)));
    assertTrue(output.contains("would replace the input"), output);
    assertIdentical("out/" + name, "copy.csv");
    assertEquals(Set.of(name), names("out"));
  }

  @Test
  void anInterruptWhileWritingLeavesTheEarlierResult() throws Exception {
    assertEquals(0, run(RIDGE, "out", tone("in.csv", 3)), output);
    Set<String> before = names("out");
    String record = Files.readString(root.resolve("out/run.json"));
    Process process = start(arguments("chirp | stft hop=0.01 nfft=4096", "out", "--tfr", "csv"));
    try {
      await(process, () -> Files.exists(root.resolve("out/.undula-partial/new/tfr.csv")));
      process.destroy();
      assertNotEquals(0, process.waitFor());
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertEquals(before, names("out"));
    assertEquals(record, Files.readString(root.resolve("out/run.json")));
    assertTrue(RunRecord.read(root.resolve("out")).orElseThrow().isIntactIn(root.resolve("out")));
  }

  @Test
  void aCohortGoesPastABadFileAndGivesEachTheResultsOfARunOnItsOwn() throws IOException {
    String bad = Files.writeString(root.resolve("bad.csv"), "").toString();
    String second = tone("b/rec.csv", 4);
    assertEquals(
        2,
        run(RIDGE, "out", tone("a/rec.csv", 2), bad, second, tone("c.csv", 6), "--threads", "3"));
    assertTrue(
        output.contains("Failed: " + bad) && output.contains("3 analysed, 1 failed"), output);
    assertEquals(
        Set.of("a_rec", "b_rec", "c", "summary.csv", "cohort.json", "report.html"), names("out"));
    assertEquals(List.of("ok", "failed", "ok", "ok"), column("out/summary.csv", "status"));
    assertArrayEquals(
        new double[] {2, -1, 4, 6},
        column("out/summary.csv", "ridge1_median_hz").stream()
            .mapToDouble(cell -> cell.isEmpty() ? -1 : Double.parseDouble(cell))
            .toArray(),
        0.02);
    assertEquals(0, run(RIDGE, "alone", second, "--threads", "1"));
    for (String name : List.of("ridges.csv", "tfr.tif", "figure.png")) {
      assertIdentical("out/b_rec/" + name, "alone/" + name);
    }
  }

  @Test
  void onlyWhatChangedIsAnalysedAgain() throws IOException {
    String[] inputs = {tone("a.csv", 2), tone("b.csv", 3), tone("c.csv", 4), tone("d.csv", 5)};
    assertEquals(0, run("detrend", "out", inputs), output);
    tone("a.csv", 7);
    Files.delete(root.resolve("out/b/figure.png"));
    Files.delete(root.resolve("out/c/run.json"));
    assertEquals(0, run("detrend", "out", inputs), output);
    assertTrue(output.contains("3 analysed, 1 already done"), output);
    assertEquals(names("out/d"), names("out/b"));
    for (String[] change :
        new String[][] {
          {"--redo"}, {"--unit", "mV"}, {"--unit", "mV", "--set", "detrend.method=mean"}
        }) {
      run(
          "detrend",
          "out",
          Stream.concat(Stream.of(inputs[0], inputs[1]), Arrays.stream(change))
              .toArray(String[]::new));
      assertTrue(
          output.contains("2 analysed.")
              && output.contains("earlier run and are not in summary.csv: c, d."),
          output);
    }
  }

  @Test
  void aKilledCohortResumesToTheSameTable() throws Exception {
    for (int i = 0; i < 6; i++) {
      tone("in/" + i + ".csv", 1 + i);
    }
    String folder = root.resolve("in").toString();
    Supplier<List<Path>> records =
        () ->
            IntStream.range(0, 6)
                .mapToObj(i -> root.resolve("out/" + i + "/run.json"))
                .filter(Files::exists)
                .toList();
    Process process = start(arguments(RIDGE, "out", folder, "--threads", "1"));
    try {
      await(
          process,
          () ->
              !records.get().isEmpty()
                  && IntStream.range(0, 6)
                      .anyMatch(
                          i ->
                              Files.exists(
                                  root.resolve("out/" + i + "/.undula-partial/new/signal.csv"))));
    } finally {
      process.destroyForcibly().waitFor();
    }
    List<Path> finished = records.get();
    FileTime written = Files.getLastModifiedTime(finished.get(0));
    assertEquals(0, run(RIDGE, "out", folder), output);
    assertTrue(
        output.contains((6 - finished.size()) + " analysed, " + finished.size() + " already done"),
        output);
    assertEquals(written, Files.getLastModifiedTime(finished.get(0)));
    assertEquals(0, run(RIDGE, "whole", folder), output);
    assertIdentical("out/summary.csv", "whole/summary.csv");
    for (int i = 0; i < 6; i++) {
      assertEquals(names("whole/" + i), names("out/" + i));
    }
  }

  @Test
  void aStudysTableGivesEachFileItsOwnOptions() throws IOException {
    List<String> rows =
        IntStream.range(0, 600)
            .mapToObj(i -> Math.sin(2 * Math.PI * i / 10) + "," + Math.sin(2 * Math.PI * i / 20))
            .toList();
    Files.write(root.resolve("a.csv"), rows);
    Files.write(root.resolve("b.csv"), rows);
    Path table =
        Files.writeString(
            root.resolve("study.csv"), "subject,file,channel,rate\nA,a.csv,1,\nB,b.csv,2,40\n");
    assertEquals(0, run(RIDGE, "out", "--study", table.toString(), "--rate", "50"), output);
    assertEquals(
        5,
        TestUndula.service().open(root.resolve("out/a/ridges.csv")).channel("ridge1_hz").median(),
        0.01);
    assertEquals(
        2,
        TestUndula.service().open(root.resolve("out/b/ridges.csv")).channel("ridge1_hz").median(),
        0.01);

    Files.writeString(table, "subject,file,channel,rate\nA,a.csv,1,\nB,b.csv,1,40\n");
    assertEquals(0, run(RIDGE, "out", "--study", table.toString(), "--rate", "50"), output);
    assertTrue(output.contains("1 analysed, 1 already done"), output);

    assertEquals(2, run(RIDGE, "out", "--study", root.resolve("out/summary.csv").toString()));
    assertTrue(output.contains("input"), output);
  }

  @Test
  void aFileThatNoStepTakesIsRefused() {
    assertEquals(2, run("gait-evaluate", "out", "study.csv"));
    assertTrue(output.contains("gait-evaluate study=FILE"), output);
  }
}
