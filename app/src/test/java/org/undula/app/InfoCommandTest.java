package org.undula.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InfoCommandTest {
  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int info(String text, String... flags) throws IOException {
    Path file = Files.writeString(folder.resolve("data.csv"), text);
    return Main.run(
        Stream.concat(Stream.of("info", file.toString()), Stream.of(flags)).toArray(String[]::new),
        new Terminal(new PrintWriter(out), new PrintWriter(err), false));
  }

  private JsonObject firstChannel() {
    return JsonParser.parseString(out.toString())
        .getAsJsonObject()
        .getAsJsonArray("channels")
        .get(0)
        .getAsJsonObject();
  }

  @Test
  void jsonHasNullForAMissingSampleAndAMeanWithoutIt() throws IOException {
    assertEquals(
        0, info("time,x (mV)\n0,1\n20,\n40,2\n60,6\n80,7\n100,9\n", "--json", "--time-unit", "ms"));
    assertEquals(
        JsonParser.parseString(
            "{name: x, unit: mV, rate: 50, samples: 6, mean: 5, first: [1, null, 2, 6, 7], missing: 1, column: 2, start_s: 0, end_s: 0.12}"),
        firstChannel());
  }

  @Test
  void aFileWithoutARateIsShownAndTheRateAskedForOnStandardError() throws IOException {
    assertEquals(0, info("3\n1\n4\n", "--json"));
    assertTrue(firstChannel().get("rate").isJsonNull());
    assertTrue(err.toString().contains("--rate"), err.toString());
  }

  @Test
  void theTableShowsTheChosenChannelWithItsColumn() throws IOException {
    assertEquals(0, info("a,b\n3,1\n1,5\n", "--channel", "2", "--rate", "4", "--unit", "g"));
    assertEquals(
        "2 b g 4 Hz 2 0.5 s 0 3 1 5", out.toString().lines().toList().get(1).replaceAll(" +", " "));
  }

  @Test
  void anInputThatIsMoreThanASignalIsNamedAboveItsChannels() {
    String[] command = {"info", "sample:movie", "--labels", "sample:movie-labels"};
    assertEquals(
        0,
        Main.run(command, new Terminal(new PrintWriter(out), new PrintWriter(err), false)),
        err::toString);
    assertTrue(
        out.toString().matches("(?s)12 regions .*Movie of .* 144 frames 1 h apart.*"),
        out::toString);
    assertEquals(
        12,
        out.toString().lines().filter(line -> line.contains(" 1/(1 h) ")).count(),
        out::toString);
  }

  @Test
  void badInputEndsInOneLineAndStatusTwo() throws IOException {
    assertEquals(2, info("", "--json"));
    assertEquals("", out.toString());
    assertEquals(1, err.toString().lines().count());
  }

  @Test
  void theTableGivesLongTimesInHours() throws IOException {
    assertEquals(0, info("Time (h),a\n0,1\n4,3\n8,2\n"));
    assertTrue(out.toString().matches("(?s).* 1/\\(4 h\\) +3 +12 h .*"), out.toString());
  }

  @Test
  void anUnevenClockIsDescribedInItsOwnUnits() throws IOException {
    assertEquals(0, info("Time (h),a\n0,1\n1.5,3\n3,2\n5,1\n8,4\n9.2,2\n12,1\n14,3\n"));
    assertTrue(
        err.toString().contains("by up to 1 h. The values were resampled to one sample every 2 h."),
        err.toString());
  }
}
