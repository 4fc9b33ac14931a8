package org.undula.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.batch.Batch;
import org.undula.batch.Inputs;
import org.undula.batch.Outcome;
import org.undula.read.ReadOptions;
import org.undula.testkit.TestUndula;

class CohortCountTest {
  private final Random random = new Random(1);
  private final Batch batch =
      new Batch(TestUndula.service(), TestUndula.service().pipeline("detrend"));

  @TempDir Path in;
  @TempDir Path out;

  private void samples(String name) throws IOException {
    byte[] bytes = new byte[200];
    random.nextBytes(bytes);
    Files.write(in.resolve(name), bytes);
  }

  /** Writes a BrainVision recording, a WFDB record, and a WFDB record of two segments. */
  @BeforeEach
  void writeRecordings() throws IOException {
    Files.writeString(
        in.resolve("a.vhdr"),
        "[Common Infos]\nDataFile=a.eeg\nMarkerFile=a.vmrk\nNumberOfChannels=1\nSamplingInterval=4000\n[Binary Infos]\nBinaryFormat=INT_16\n");
    Files.writeString(in.resolve("a.vmrk"), "[Marker Infos]\n");
    Files.writeString(in.resolve("b.hea"), "b 1 100 100\nsignal.dat 16\n");
    Files.write(in.resolve("b.atr"), new byte[] {5, 4, 0, 0});
    Files.writeString(in.resolve("c.hea"), "c/2 1 100 200\nc1 100\nc2 100\n");
    for (String segment : List.of("c1", "c2")) {
      Files.writeString(
          in.resolve(segment + ".hea"), "%s 1 100 100\n%<s.dat 16\n".formatted(segment));
    }
    for (String name : List.of("a.eeg", "signal.dat", "c1.dat", "c2.dat")) {
      samples(name);
    }
  }

  private List<String> analysed() {
    List<Outcome> outcomes = batch.run(List.of(in), out, Job.create()).outcomes();
    assertTrue(
        outcomes.size() == 3 && outcomes.stream().noneMatch(Outcome::isFailure), "" + outcomes);
    return outcomes.stream()
        .filter(outcome -> outcome.status() == Outcome.Status.DONE)
        .map(Outcome::folder)
        .toList();
  }

  @Test
  void aRecordingCountsOnceAndIsAnalysedAgainWhenAnyOfItsFilesChanges() throws IOException {
    assertEquals(List.of("a", "b", "c"), analysed());
    assertEquals(List.of(), analysed());
    samples("a.eeg");
    samples("c2.dat");
    assertEquals(List.of("a", "c"), analysed());
    Files.writeString(in.resolve("b_events.tsv"), "onset\tduration\n0.1\t0\n");
    assertEquals(List.of("b"), analysed());
  }

  @Test
  void aShellsListOfAllFilesGivesEachRecordingOnceToo() throws IOException {
    try (Stream<Path> files = Files.list(in)) {
      assertEquals(
          Stream.of("a.vhdr", "b.hea", "c.hea").map(in::resolve).toList(),
          Inputs.expand(files.sorted().toList(), out));
    }
  }

  @Test
  void aSecondRunIntoTheFolderIsRefusedAndHarmsNothing() {
    List<String> refusals = new ArrayList<>();
    Batch first =
        batch.reading(
            file -> {
              refusals.add(
                  assertThrows(
                          UndulaException.class, () -> batch.run(List.of(in), out, Job.create()))
                      .getMessage());
              return ReadOptions.defaults();
            });
    assertEquals(0, first.run(List.of(in.resolve("a.vhdr")), out, Job.create()).exitStatus());
    assertTrue(refusals.get(0).startsWith("Another run is writing"), refusals.get(0));
  }
}
