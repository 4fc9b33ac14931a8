package org.undula.gait.evaluation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undula.Result;
import org.undula.data.Table;
import org.undula.gait.Wearer;
import org.undula.pipeline.Step;
import org.undula.testkit.TestUndula;

class GaitEvaluateOperatorTest {
  @TempDir Path folder;

  private String step(String table, String settings) throws IOException {
    return Step.of("gait-evaluate")
            .with("study", Files.writeString(folder.resolve("study.csv"), table))
        + " "
        + settings;
  }

  @Test
  void labelsComeFromAColumnAFileOfIntervalsOrTheWholeRecording() throws IOException {
    new Wearer(25).rest(20).walk(20).rest(20).write(folder.resolve("a.csv"), 20, 40);
    new Wearer(25).walk(20).write(folder.resolve("b.csv"), 0, 0);
    Files.writeString(
        folder.resolve("marks.csv"), "start_s;end_s;label\n20,0;60;Walk\n0;20;unsure\n");
    Table subjects =
        TestUndula.run(
                step(
                    "\uFEFFSubject,File,Label,Label_Column,Label_File,Channel\r\nA,a.csv,,event,,\r\nB,a.csv,,,marks.csv,\"x,y,z\"\r\n\r\nC,b.csv,sitting,,,y\r\n",
                    "positive=1,walk ignore=unsure segment=5"))
            .table("subjects");
    assertArrayEquals(new double[] {1, 0.5, Double.NaN}, subjects.column("sensitivity").toArray());
    assertArrayEquals(new double[] {1, Double.NaN, 0}, subjects.column("specificity").toArray());
  }

  @Test
  void aSubjectHasNoPartInItsOwnThreshold() throws IOException {
    new Wearer(25).walk(20).rest(20).write(folder.resolve("a.csv"), 0, 20);
    new Wearer(25).walk(20).rest(20).write(folder.resolve("b.csv"), 20, 40);
    // The two are labelled the opposite way, so what fits one is wrong for the other throughout.
    Table subjects =
        TestUndula.run(
                step(
                    "subject,file,label_column\nA,a.csv,event\nB,b.csv,event\n",
                    "methods=walking-score segment=5"))
            .table("subjects");
    assertArrayEquals(new double[] {0, 0}, subjects.column("accuracy").toArray());
    assertTrue(subjects.column("positive_where").text(0).startsWith("walking_score < "));
  }

  @Test
  void methodsAreComparedOverSubjects() throws IOException {
    new Wearer(25).walk(20).rest(20).write(folder.resolve("a.csv"), 0, 20);
    String rows =
        IntStream.range(0, 6)
            .mapToObj(subject -> subject + ",a.csv,event\n")
            .collect(Collectors.joining());
    Result result =
        TestUndula.run(
            step(
                "subject,file,label_column\n" + rows,
                "methods='walking; walking-score | episodes threshold=9' segment=5"));
    assertArrayEquals(
        new double[] {1, 0.5}, result.table("summary").column("mean_accuracy").toArray());
    assertEquals(2 / 64.0, result.table("comparisons").column("p").number(0));
    assertEquals(1, result.table("roc").column("walking").number(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "file,label/a.csv,1|must name the columns",
        "subject,file,label|lists no recordings",
        "subject,file,label/A,b.csv,1|Row 2",
        "subject,file/A,a.csv|exactly one",
        "subject,file,label,channel/A,a.csv,1,x,y,z|Put quotes",
        "subject,file,label,rate/A,a.csv,1,fast|must be a positive number",
        "subject,file,label_column/A,a.csv,evnt|event",
        "subject,file,label_file/A,a.csv,late.csv|after the recording ends",
        "subject,file,label_column/A,a.csv,event|one subject",
        "subject,file,label/A,a.csv,1/B,a.csv,0|Without subject"
      })
  void aFaultyStudyIsRefusedWithItsCause(String table, String cause) throws IOException {
    new Wearer(25).walk(10).write(folder.resolve("a.csv"), 0, 5);
    Files.writeString(folder.resolve("late.csv"), "start_s,end_s\n2000,5000\n");
    String message = TestUndula.refusal(step(table.replace('/', '\n'), "methods=walking-score"));
    assertTrue(message.contains(cause), message);
  }

  @Test
  void theEventsOfARecordingServeAsItsLabels() throws IOException {
    new Wearer(25).walk(40).write(folder.resolve("a.csv"), 0, 5);
    Files.writeString(
        folder.resolve("a_events.tsv"),
        "onset\tduration\ttrial_type\n0\t6\twalk in\n10\t20\tturn\n30\t4\twalk out\n35\t0\tbeep\n");
    String table = "subject,file,channel,label_events\nA,a.csv,\"2,3,4\",";
    assertEquals(
        25,
        TestUndula.run(step(table + "walk*", "methods=walking"))
            .table("trials")
            .column("labelled_percent")
            .number(0),
        1e-9);
    String refusal = TestUndula.refusal(step(table + "beep", "methods=walking"));
    assertTrue(refusal.contains("no duration"), refusal);
  }

  @Test
  void labelsThatTheDefaultMayMisreadAreListedInAWarning() throws IOException {
    new Wearer(25).walk(10).write(folder.resolve("a.csv"), 0, 5);
    String table = "subject,file,label\nA,a.csv,0\nB,a.csv,1\nC,a.csv,2\n";
    assertTrue(
        TestUndula.run(step(table, ""))
            .warnings()
            .toString()
            .contains("positive: 1; negative: 0, 2."));
    assertTrue(
        TestUndula.run(step(table, "positive=2 ignore=0"))
            .notes()
            .contains("The labels were counted as positive: 2; negative: 1; ignored: 0."));
  }

  @Test
  void eachTrialsShareOfTimeAndEpisodesAreComparedWithItsLabels() throws IOException {
    new Wearer(25).walk(20).tremble(10).walk(20).write(folder.resolve("a.csv"), 20, 30);
    new Wearer(25).walk(50).write(folder.resolve("b.csv"), 0, 0);
    new Wearer(25).walk(50).write(folder.resolve("c.csv"), 10, 15);
    Result result =
        TestUndula.run(
            step(
                "subject,file,label_column\nA,a.csv,event\nB,b.csv,event\nA,c.csv,event\n",
                "methods=freezing"));
    Table trials = result.table("trials");
    assertEquals("c.csv", trials.column("file").text(1));
    assertArrayEquals(new double[] {20, 10, 0}, trials.column("labelled_percent").toArray());
    assertArrayEquals(new double[] {20, 0, 0}, trials.column("detected_percent").toArray(), 2);
    assertArrayEquals(new double[] {1, 0, 0}, trials.column("detected_episodes").toArray());
    // For the counts (1, 1), (1, 0) and (0, 0), the mean squares are 1/2, 1/6 and 1/6.
    assertEquals(0.5, result.table("summary").column("icc_episodes").number(0), 1e-12);
  }
}
