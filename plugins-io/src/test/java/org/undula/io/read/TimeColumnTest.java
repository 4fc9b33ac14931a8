package org.undula.io.read;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.undula.io.read.Fixtures.format;
import static org.undula.io.read.Fixtures.rows;
import static org.undula.io.read.Opened.assertRefused;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.data.Span;

class TimeColumnTest {
  private static final LocalDateTime EVE = LocalDateTime.of(2024, 1, 2, 23, 59, 55);

  @TempDir Path folder;

  /**
   * Writes rows whose value is a scrambled row number, which no interpolation would leave as it is.
   */
  private Path clock(String heading, int count, IntFunction<Object> time) throws IOException {
    return Files.writeString(
        folder.resolve("clock.csv"),
        (heading.isEmpty() ? "" : heading + ";x\n")
            + rows(count, i -> time.apply(i) + ";" + value(i)));
  }

  private static double value(int row) {
    return row * 37 % 101;
  }

  private static void assertUntouched(int count, double rateHz, Opened opened) {
    assertEquals(rateHz, opened.rate(), 1e-9 * rateHz);
    assertArrayEquals(
        IntStream.range(0, count).mapToDouble(TimeColumnTest::value).toArray(), opened.values(0));
  }

  @ParameterizedTest
  @CsvSource({
    "time (s),80,%.2f,1",
    "time (s),256,%.2f,1",
    "Time [s],29.97,%.3f,1",
    "time_ms,80,%.0f,1000",
    "t/µs,51.2,%.0f,1e6",
    "millis,64,%.0f,1000",
    "elapsed (ns),1000,%.0f,1e9",
    "seconds,125,%.3g,1",
    "Time (h),0.0016666666666666668,%.3f,2.777777777777778e-4",
    "time,44100,%.6f,1",
    "time (s),100,%.0f,1"
  })
  void aRoundedClockGivesItsRateAndLeavesTheValuesAlone(
      String heading, double rateHz, String pattern, double perSecond) throws IOException {
    assertUntouched(
        3000,
        rateHz,
        Opened.of(clock(heading, 3000, i -> format(pattern, i / rateHz * perSecond))));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3, 6, 9})
  void timeSince1970IsRecognisedInAnyUnit(int decimals) throws IOException {
    Opened opened =
        Opened.of(
            clock(
                "time",
                500,
                i ->
                    BigDecimal.valueOf(1_700_000_000_000L + 20L * i, 3 - decimals)
                        .toPlainString()));
    assertUntouched(500, 50, opened);
    assertEquals(LocalDateTime.of(2023, 11, 14, 22, 13, 20), opened.recording().clockStart());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "uuuu-MM-dd'T'HH:mm:ss.SSS'Z'",
        "uuuu/MM/dd HH:mm:ss:SSS",
        "dd.MM.uuuu HH:mm:ss,SSS",
        "dd/MM/uuuu HH:mm:ss.SS",
        "M/d/uu h:mm:ss.SSS a",
        "d MMM uuuu HH:mm:ss.SSSSSS",
        "uuuu-MM-dd;HH:mm:ss.SSS",
        "HH:mm:ss.SSS",
        "mm:ss.SS"
      })
  void datesAndTimesAreFollowedThroughMidnight(String pattern) throws IOException {
    Opened opened =
        Opened.of(
            clock(
                "",
                500,
                i ->
                    EVE.plus(Duration.ofMillis(20L * i))
                        .format(DateTimeFormatter.ofPattern(pattern, Locale.US))));
    assertUntouched(500, 50, opened);
    assertEquals(pattern.contains("uu") ? EVE : null, opened.recording().clockStart());
  }

  @Test
  void aChangeOfUtcOffsetIsNoJump() throws IOException {
    assertUntouched(
        120,
        1 / 60.0,
        Opened.of(
            clock("when", 120, i -> format("2024-10-27T02:%02d:00+0%d:00", i % 60, 2 - i / 60))));
  }

  @Test
  void anOrderOfDayAndMonthThatMattersIsAskedFor() throws IOException {
    Path file = clock("date", 10, i -> format("01/%02d/2024", i + 1));
    assertRefused("line 3|01/02/2024|--date-order", file);
    assertUntouched(10, 1 / 86400.0, Opened.of(file, "date-order=mdy"));
  }

  @Test
  void aSpreadsheetsDayNumbersAreNotTakenForSeconds() throws IOException {
    assertUntouched(
        100, 1 / 60.0, Opened.of(clock("time", 100, i -> format("%.10f", 45322.5 + i / 1440.0))));
  }

  @Test
  void wholeStepsWithoutAUnitGiveNoRate() throws IOException {
    Path file = clock("time", 100, i -> 20 * i);
    assertRefused("line 2|--time-unit|--rate", file);
    assertUntouched(100, 50, Opened.of(file, "time-unit=ms"));
    assertUntouched(100, 0.05, Opened.of(file, "rate=0.05"));
  }

  @Test
  void aHeaderlessDeviceClockIsTakenAsMillisecondsWithAWarning() throws IOException {
    Path file = clock("", 800, i -> (int) (15.625 * (i + 1)));
    assertUntouched(800, 64, Opened.of(file));
    Opened.of(file).assertWarned("taken as ms");
    assertEquals(List.of(), Opened.of(file, "rate=64").warnings());
  }

  @Test
  void aLongGapStaysMissingAndDoesNotLowerTheRate() throws IOException {
    Path file = clock("time_s", 640, i -> (i < 320 ? i : i + 160) / 80.0);
    for (Signal signal : List.of(Opened.signal(file), Opened.signal(file, "rate=80"))) {
      assertEquals(80, signal.rateHz());
      assertEquals(List.of(new Span(0, 320), new Span(480, 800)), signal.stretches());
      assertEquals(value(320), signal.channel(0).get(480));
      assertTrue(
          signal
              .origin()
              .orElseThrow()
              .warnings()
              .toString()
              .contains("a gap (160 missing samples, 2 s) at 4 s"));
    }
    assertEquals(1, Opened.signal(file, "max-gap=2").stretches().size());
  }

  @Test
  void lostSamplesKeepTheRateAndAreFilledAndReported() throws IOException {
    Path file = clock("time_s", 600, i -> format("%.2f", (i + i / 97) / 100.0));
    Signal signal = Opened.signal(file);
    assertEquals(100, signal.rateHz());
    assertArrayEquals(
        new double[] {value(96), (value(96) + value(97)) / 2, value(97)},
        signal.channel(0).toArray(96, 99));
    assertTrue(signal.origin().orElseThrow().warnings().toString().contains("6 short gaps"));
    assertEquals(7, Opened.signal(file, "max-gap=0").stretches().size());
  }

  @Test
  void aFilledGapReadsTheSameFromAnyStart() throws IOException {
    Channel channel =
        Opened.signal(
                Files.writeString(folder.resolve("a.csv"), "x\nNaN\n0\nNaN\nNaN\nNaN\n8\n1\nNaN\n"),
                "rate=100")
            .channel(0);
    assertArrayEquals(
        new double[] {Double.NaN, 0, 2, 4, 6, 8, 1, Double.NaN},
        IntStream.range(0, 8).mapToDouble(channel::get).toArray());
  }

  @ParameterizedTest
  @CsvSource({"0.4,0,jitters", "0,8,drifts"})
  void anUnevenClockIsResampledToTheTrueWave(double jitterSteps, double driftSteps, String report)
      throws IOException {
    Random random = new Random(7);
    double[] times =
        IntStream.range(0, 4000)
            .mapToDouble(
                i ->
                    (i
                            + jitterSteps * (2 * random.nextDouble() - 1)
                            + driftSteps * Math.sin(i * Math.PI / 4000))
                        / 100)
            .toArray();
    Opened opened =
        Opened.of(
            Files.writeString(
                folder.resolve("a.csv"),
                "time_s,x\n"
                    + rows(
                        times.length, i -> times[i] + "," + Math.sin(2 * Math.PI * 3 * times[i]))));
    opened.assertWarned(report);
    assertEquals(3999 / (times[3999] - times[0]), opened.rate(), 1e-6);
    double[] wave =
        IntStream.range(0, 4000)
            .mapToDouble(i -> Math.sin(2 * Math.PI * 3 * (times[0] + i / opened.rate())))
            .toArray();
    // The bound of straight-line interpolation over the longest step, 18 ms: (2 pi f h)^2 / 8.
    assertArrayEquals(wave, opened.values(0), 0.0144);
  }

  @Test
  void aJitteredClockIsNotResampledAcrossAGap() throws IOException {
    Random random = new Random(11);
    double[] times =
        IntStream.range(0, 2000)
            .mapToDouble(i -> (i + (i < 1000 ? 0 : 300) + 0.8 * random.nextDouble()) / 100)
            .toArray();
    Signal signal =
        Opened.signal(
            Files.writeString(
                folder.resolve("a.csv"),
                "time_s,x\n" + rows(2000, i -> times[i] + "," + 2 * times[i])));
    assertEquals(1998 / (times[999] - times[0] + times[1999] - times[1000]), signal.rateHz(), 1e-6);
    double[] line =
        IntStream.range(0, signal.size())
            .mapToDouble(i -> times[0] + i / signal.rateHz())
            .map(t -> t > times[999] && t < times[1000] ? Double.NaN : 2 * t)
            .toArray();
    assertArrayEquals(line, signal.channel(0).toArray(), 1e-9);
  }

  @Test
  void aNominalRateNearTheClocksIsUsedAndTheDifferenceReported() throws IOException {
    Opened opened = Opened.of(clock("time_s", 500, i -> i / 97.5), "rate=100");
    assertUntouched(500, 100, opened);
    opened.assertWarned("gives 97.5 Hz");
  }

  @Test
  void rowsStampedOnArrivalInPacketsStayConsecutive() throws IOException {
    Random random = new Random(3);
    double[] delays = random.doubles(200, 0, 0.03).toArray();
    Opened opened =
        Opened.of(
            clock(
                "time_s",
                2000,
                i ->
                    format(
                        "%.4f",
                        (i - i % 10) / 50.0
                            + delays[i / 10]
                            + i % 10 * 1e-4
                            + i % 10 % 2 * 5e-5 * (i % 3))));
    assertEquals(50, opened.rate(), 0.02);
    assertUntouched(2000, opened.rate(), opened);
  }

  @Test
  void aRepeatedRowIsLeftOutAndNamed() throws IOException {
    Opened opened = Opened.of(clock("time_s", 300, i -> (i > 100 ? i - 1 : i) / 50.0));
    opened.assertWarned("repeated in 1 row, at line 103");
    assertEquals(50, opened.rate());
    assertEquals(value(102), opened.values(0)[101]);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 900})
  void aLoneWrongTimeCostsOneSample(double wrong) throws IOException {
    Opened opened = Opened.of(clock("time_s", 300, i -> i == 100 ? wrong : i / 50.0));
    opened.assertWarned("out of order in 1 row, at line 102");
    assertArrayEquals(
        IntStream.range(0, 300).mapToDouble(i -> i == 100 ? Double.NaN : value(i)).toArray(),
        opened.values(0));
  }

  @Test
  void aMissingTimeIsTakenFromItsNeighbours() throws IOException {
    assertUntouched(301, 50, Opened.of(clock("time_s", 301, i -> i % 10 == 0 ? i / 50.0 : "")));
  }

  @Test
  void aClockThatRestartsIsNamedUnlessTheRateIsGiven() throws IOException {
    Path file = clock("time_s", 600, i -> i % 300 / 50.0);
    assertRefused("goes back|line 302|--rate", file);
    assertUntouched(600, 50, Opened.of(file, "rate=50"));
  }

  @Test
  void rowsFromNewToOldAreReversed() throws IOException {
    double[] values = Opened.of(clock("time_s", 100, i -> (99 - i) / 50.0)).values(0);
    assertArrayEquals(IntStream.range(0, 100).mapToDouble(i -> value(99 - i)).toArray(), values);
  }

  @Test
  void aJumpOfYearsIsRefusedWithItsLine() throws IOException {
    assertRefused("jumps|line 52", clock("time_s", 100, i -> i / 50.0 + (i < 50 ? 0 : 1e9)));
  }

  @Test
  void aRateThatContradictsTheClockWinsWithAWarning() throws IOException {
    Opened opened = Opened.of(clock("time_s", 100, i -> i / 50.0), "rate=200");
    assertUntouched(100, 200, opened);
    opened.assertWarned("gives 50 Hz");
  }

  @Test
  void intervalsAndTemperaturesAreChannelsAndNotClocks() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.csv"),
            "RR (ms),T,stride time (s)\n"
                + rows(100, i -> (800 + value(i)) + "," + value(i + 1) + "," + value(i + 2)));
    assertEquals(List.of("RR (ms)", "T", "stride time (s)"), Opened.of(file).channels());
  }

  @Test
  void theTimeColumnCanBeNamedOrSwitchedOff() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.csv"), "x,tau\n" + rows(100, i -> value(i) + "," + i * 0.5));
    assertUntouched(100, 2000, Opened.of(file, "time-column=tau", "time-unit=ms"));
    assertEquals(2, Opened.of(clock("time_s", 100, i -> i), "time-column=none").channels().size());
  }
}
