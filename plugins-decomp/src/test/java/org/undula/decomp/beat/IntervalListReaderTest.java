package org.undula.decomp.beat;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.data.Signal;
import org.undula.testkit.TestUndula;

class IntervalListReaderTest {
  @TempDir private Path folder;

  private Path list(String heading, int count, IntFunction<String> line) throws IOException {
    return Files.writeString(
        folder.resolve("list.txt"),
        heading + IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\r\n")));
  }

  private static int milliseconds(int i) {
    return i % 2 == 0 ? 980 : 1020;
  }

  private static void assertAlternating(Path file) {
    Result result = TestUndula.run("beats", TestUndula.service().open(file));
    double[] times = IntStream.rangeClosed(0, 40).mapToDouble(b -> b - 0.02 * (b % 2)).toArray();
    assertArrayEquals(times, result.table("beats").column("time_s").toArray(), 1e-9);
    assertEquals(40, result.table("summary").column("rmssd_ms").number(0), 1e-6);
    assertEquals(
        20 * Math.sqrt(40.0 / 39), result.table("summary").column("sdnn_ms").number(0), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "RR\n",
        "\ufeffrr_ms\n",
        "Morning, seated\n\n\"RR interval (ms)\"\n",
        "RR\n[ms]\n",
        "# IBI\n"
      })
  void millisecondsGiveTheBeats(String heading) throws IOException {
    assertAlternating(list(heading, 40, i -> "" + milliseconds(i)));
  }

  @Test
  void secondsAndMarksOfAnyCountryGiveTheSameBeats() throws IOException {
    assertAlternating(list("", 40, i -> "" + milliseconds(i) / 1e3));
    assertAlternating(
        list("RR\n", 40, i -> String.format(Locale.GERMANY, "%.3f", milliseconds(i) / 1e3)));
    assertAlternating(list("RR\n", 40, i -> String.format(Locale.US, "\"%,d\"", milliseconds(i))));
  }

  private static double end(int i) {
    return i + 1 - 0.02 * ((i + 1) % 2);
  }

  @Test
  void tableWithARowForEachBeatGivesTheSameBeats() throws IOException {
    assertAlternating(list("beat,RR\n", 40, i -> i + "," + milliseconds(i)));
    assertAlternating(
        list("Morning, seated\n\ntime,RR\ns,ms\n", 40, i -> end(i) + "," + milliseconds(i)));
    assertAlternating(
        list("time_s,RR,HR\n", 40, i -> end(i) + "," + milliseconds(i) / 1e3 + ",60"));
    assertAlternating(
        list(
            "Timestamp;RR-interval [ms]\n",
            40,
            i ->
                String.format(Locale.ROOT, "2024-05-01T09:30:%06.3f;%d", end(i), milliseconds(i))));
  }

  @Test
  void otherMeasuresAndEvenSamplesStayChannels() throws IOException {
    Path wide = list("time_s,RR,SBP\n", 40, i -> end(i) + "," + milliseconds(i) + ",120");
    assertEquals(List.of("RR", "SBP"), TestUndula.service().open(wide).names());
    assertEquals(41, TestUndula.service().open(wide, Map.of("channel", "RR")).events().size());
    Path even = list("time_s,RR\n", 40, i -> i / 4.0 + "," + milliseconds(i));
    assertEquals(40, TestUndula.service().open(even).size());
  }

  @Test
  void beatsThatATableLacksAreWarnedOf() throws IOException {
    Path file = list("time_s,RR\n", 40, i -> (end(i) + (i > 20 ? 30 : 0)) + "," + milliseconds(i));
    assertTrue(
        TestUndula.service()
            .open(file)
            .origin()
            .orElseThrow()
            .warnings()
            .toString()
            .contains("beats are missing"));
  }

  @Test
  void thousandsMarksOnMostLinesAreNoDecimalMarks() throws IOException {
    Path file = list("RR\n", 40, i -> i % 4 == 0 ? "990" : "1,010");
    Result result = TestUndula.run("beats", TestUndula.service().open(file));
    assertEquals(1.005, result.table("summary").column("mean_interval_s").number(0), 1e-9);
  }

  @Test
  void listWithoutANameIsReadWithAWarningUnlessARateIsGiven() throws IOException {
    Path file = list("", 40, i -> "" + milliseconds(i));
    assertTrue(
        TestUndula.service()
            .open(file)
            .origin()
            .orElseThrow()
            .warnings()
            .toString()
            .contains("--rate"));
    Signal samples = TestUndula.service().open(file, Map.of("rate", 10));
    assertEquals(40, samples.size());
    assertEquals(980, samples.only().get(0));
  }

  @Test
  void smoothSamplesAndBreathingRatesAreNoIntervals() throws IOException {
    Path wave = list("", 200, i -> "" + (800 + 100 * Math.sin(i / 8.0)));
    assertThrows(UndulaException.class, () -> TestUndula.service().open(wave));
    Path breaths = list("RR\n", 40, i -> "" + (14 + i % 3));
    assertThrows(UndulaException.class, () -> TestUndula.service().open(breaths));
  }

  @Test
  void lineThatIsNoIntervalIsNamed() throws IOException {
    for (int bad : new int[] {20, 2500}) {
      Path file = list("RR\n", 3000, i -> i == bad ? "lost" : "800");
      UndulaException refusal =
          assertThrows(UndulaException.class, () -> TestUndula.service().open(file));
      assertTrue(
          String.valueOf(refusal.getMessage()).contains("Line " + (bad + 2)), refusal.getMessage());
    }
  }
}
