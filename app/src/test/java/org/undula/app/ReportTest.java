package org.undula.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undula.Result;
import org.undula.UndulaService;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.report.Narrative;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;

class ReportTest {
  private static final double HOUR = 3600;

  private final UndulaService undula = TestUndula.service();

  @TempDir Path in;
  @TempDir Path out;

  private static Signal cell(double amplitude, int hours, long seed) {
    return TestSignals.withNoise(
        TestSignals.sampled(
            1 / HOUR, 192 * HOUR, t -> amplitude * Math.cos(2 * Math.PI * t / (hours * HOUR))),
        0.01,
        seed);
  }

  private static void assertInOrder(String page, String... parts) {
    int at = 0;
    for (String part : parts) {
      at = page.indexOf(part, at);
      assertTrue(at >= 0, part + " in " + page.replaceAll("base64,[^\"]*", ""));
    }
  }

  @Test
  void aStudyOpensWithItsCountAndPeriodThenTheFigureTheCautionsAndTheMethods() throws IOException {
    List<Channel> cells =
        IntStream.range(0, 4)
            .mapToObj(i -> cell(i < 3 ? 1 : 0, 22 + 2 * i, i).only().withName("<b>" + i))
            .toList();
    Result result = undula.run("cell-rhythms periods=20h,28h", Signal.of(1 / HOUR, cells));
    undula.save(result, out);
    String page = Files.readString(out.resolve("report.html"));
    assertInOrder(
        page,
        "3 of 4 cells oscillate, with a median period of 24.0 h (range 22.0 to 26.0).",
        "<img",
        "What to be careful of",
        "sampled every 1 h",
        "periods of 20 to 28 h",
        "Period (h)");
    assertFalse(page.contains("<b>"));
  }

  @Test
  void aPlainPipelineStatesWhatItFoundAndTheSettingsItUsed() {
    Narrative told =
        Narrative.of(
            undula.run("detrend cutoff=60h | cwt cycles=8 | ridge", cell(1, 24, 1)), undula);
    assertInOrder(told.results().get(0), "median period of 24.0");
    assertInOrder(told.methods(), "slower than 60 h", "Morlet wavelet of 8 cycles");
  }

  @Test
  void aRidgeThroughNoiseIsNotStatedAsARhythm() {
    Narrative told = Narrative.of(undula.run("cwt | ridge", cell(0, 24, 1)), undula);
    assertTrue(told.results().get(0).matches(".*(never|only).*"), told.results().get(0));
  }

  @Test
  void aCohortSumsUpItsRecordingsNamesItsFailuresAndIsTheSameWhenResumed() throws IOException {
    for (int hz : new int[] {2, 4}) {
      Files.writeString(
          in.resolve("at " + hz + ".csv"),
          IntStream.range(0, 400)
              .mapToObj(i -> i / 40.0 + "," + Math.sin(2 * Math.PI * hz * i / 40))
              .collect(Collectors.joining("\n", "time_s,x\n", "\n")));
    }
    Files.writeString(in.resolve("empty.csv"), "");
    undula.runAll("sst | ridge", in, out, Map.of());
    String page = Files.readString(out.resolve("report.html"));
    assertInOrder(
        page,
        "2 of 3 recordings were analysed.",
        "3 Hz (range 2 to 4)",
        "<img",
        "Not analysed: empty",
        "Each recording had 1 channel and lasted 10 s",
        "href=\"./at%202/report.html\"");
    undula.runAll("sst | ridge", in, out, Map.of());
    assertEquals(page, Files.readString(out.resolve("report.html")));
  }

  @Test
  void thePulseOfSeveralChannelsIsCalledAPulse() {
    Result result =
        undula.run("pulse-rate", undula.open("sample:pulse", Map.of("channel", "ppg,resp")));
    String told = String.join(" ", Narrative.of(result, undula).results());
    // The sample's pulse rises evenly from 66 to 78 a minute.
    assertTrue(
        told.matches(
            ".*For ppg: median pulse rate (71\\.[5-9]|72\\.[0-4]) per min\\. For resp: median pulse rate unknown\\."),
        told);
  }

  @Test
  void aLongOpeningHasAParagraphForEachFindingAndTheDifferencesComeFirst() throws IOException {
    List<Channel> cells =
        IntStream.range(0, 6)
            .mapToObj(i -> cell(1, 21 + i, i).only().withName((i < 3 ? "a" : "b") + i))
            .toList();
    undula.save(undula.run("butterworth fmax=1/(4h)", Signal.of(1 / HOUR, cells)), in);
    Path design = Files.writeString(in.resolve("lines.csv"), "member,line\na*,wild\nb*,long\n");
    Signal labelled =
        undula.open(in.resolve("signal.csv").toString(), Map.of("design", design.toString()));
    undula.save(
        undula.compare(
            undula.run("waveform", labelled), Map.of("by", "line", "replicate", "member")),
        out);
    assertInOrder(
        Files.readString(out.resolve("report.html")),
        "<p class=\"finding\">The period is 3.00 h longer",
        "<p class=\"finding\">The amplitude",
        "Table: differences",
        "Table: replicates");
  }

  @Test
  void aFittedValueIsStatedWithItsInterval() {
    String told =
        String.join(" ", Narrative.of(undula.run("waveform", cell(1, 24, 1)), undula).results());
    assertTrue(
        told.matches(
            ".*period 2[34][.\\d]* h \\(interval 2[34][.\\d]* to 24[.\\d]*\\); amplitude .*"),
        told);
  }
}
