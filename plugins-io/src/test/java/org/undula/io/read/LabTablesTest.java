package org.undula.io.read;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undula.testkit.RealData;

/** The tables of time courses, plate readers and fly monitors. */
class LabTablesTest {
  private static final double HOUR = 3600;
  private static final String VALUES = "5.5,3.5,8.5,1.5,9.5,2.5";
  private static final double[] EXPECTED = {5.5, 3.5, 8.5, 1.5, 9.5, 2.5};

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("table.txt"), text);
  }

  private static String join(int count, String between, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(between));
  }

  @ParameterizedTest
  @CsvSource({
    "gene, ZT%d, 4",
    "'', CT%02d, 4",
    "id, %dh, 4",
    "name, %d h, 1",
    "time (h), %d, 1",
    "Time [h], %d.0, 2",
    "well, %d:00:00, 4",
    "cell, T%dh, 2"
  })
  void timesAcrossGiveAChannelForEachRow(String corner, String time, int hours) throws IOException {
    Opened opened =
        Opened.of(
            file(
                "Liver\n\n%s,%s\nPer1,%s\nPer2,1,2,NA,4,5,6\n"
                    .formatted(corner, join(6, ",", i -> time.formatted(hours * i)), VALUES)));
    assertEquals(List.of("Per1", "Per2"), opened.channels());
    assertEquals(1 / (hours * HOUR), opened.rate(), 1e-12);
    assertArrayEquals(EXPECTED, opened.values(0));
    assertEquals(Double.NaN, opened.values(1)[2]);
  }

  @Test
  void timesAcrossWithoutAUnitAreNotGuessedAndLikeNamesAreNumbered() throws IOException {
    Path file = file("id;0;0,5;1;1,5;2;2,5\nWT;1;2;3;4;5;6,5\nWT;6;5;4;3;2;1,5\n");
    Opened.assertRefused("--time-unit h", file);
    Opened opened = Opened.of(file, "time-unit=h", "channel=WT #2");
    assertEquals(2 / HOUR, opened.rate(), 1e-12);
    assertArrayEquals(new double[] {6, 5, 4, 3, 2, 1.5}, opened.values(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time,1,2,3,4,5,6|%d",
        "label,1,2,3,4,5,6|rest",
        "sample,0,2,4,6,8,10|ZT%d",
        "state,x1,x2,x3,x4,x5,x6|a%d",
        "time,T10,T20,T30,T40,T50,T60|%d"
      })
  void numberedColumnsStayChannels(String header, String first) throws IOException {
    Path file = file(header + "\n" + join(9, "\n", i -> first.formatted(i) + "," + VALUES) + "\n");
    assertEquals(6, Opened.of(file).channels().size());
  }

  @Test
  void replicatesGiveTheirMeanAtEachTimeInAnyLayout() throws IOException {
    IntFunction<String> value = i -> Double.toString(EXPECTED[i / 2] + (i % 2 == 0 ? 1 : -1));
    for (String text :
        List.of(
            "time (h),x\n" + join(12, "\n", i -> i / 2 * 4 + "," + value.apply(i)),
            "ZT,x\n" + join(12, "\n", i -> i % 6 * 4 + "," + value.apply(i % 6 * 2 + i / 6)),
            "track,time (h),x\n" + join(12, "\n", i -> "1," + i / 2 * 4 + "," + value.apply(i)),
            "gene,%s\nx,%s"
                .formatted(
                    join(12, ",", i -> "ZT" + i / 2 * 4 + "_" + (1 + i % 2)),
                    join(12, ",", value)))) {
      Opened opened = Opened.of(file(text + "\n"));
      assertArrayEquals(EXPECTED, opened.values(0), text);
      assertEquals(1 / (4 * HOUR), opened.rate(), 1e-12, text);
      opened.assertWarned("replicates");
    }
  }

  @Test
  void aRateThatIsFasterThanTheTimesKeepsEveryRow() throws IOException {
    Path file = file("time (h),x\n" + join(24, "\n", i -> i / 4 + "," + i * i % 7) + "\n");
    assertEquals(24, Opened.of(file, "rate=4/h").values(0).length);
    assertEquals(6, Opened.of(file, "rate=1/h").values(0).length);
  }

  @Test
  void aFlyMonitorGivesItsFliesAndNoCountsWhereItHadNoData() throws IOException {
    Path file =
        file(
            join(
                    40,
                    "\r\n",
                    i ->
                        "%d\t3 Jul 17\t08:%02d:00\t%d\t1\t7\t0\t%s\t0\t1\t%s"
                            .formatted(
                                i,
                                i / 2,
                                i / 2 == 3 ? 51 : 1,
                                i % 2 == 0 ? "MT" : "Ct",
                                join(32, "\t", fly -> "" + (i % 2 == 0 ? 99 : fly + i / 2))))
                + "\r\n");
    Opened opened = Opened.of(file);
    assertEquals(32, opened.channels().size());
    assertEquals("fly 32", opened.channels().get(31));
    assertEquals(1 / 60.0, opened.rate(), 1e-12);
    assertArrayEquals(
        IntStream.range(0, 20).mapToDouble(i -> i == 3 ? Double.NaN : 31 + i).toArray(),
        opened.values(31));
    assertEquals(1, Opened.of(file, "channel=light").values(0)[0]);
  }

  @Test
  void aPlateGivesTheWellsOfOneReadWithoutItsUnusedRows() throws IOException {
    IntFunction<String> read =
        n ->
            "Read %d:Lum\n\n\tTime\tT° Lum\tA1\tA2\n%s\n%s\n\n"
                .formatted(
                    n,
                    join(
                        6,
                        "\n",
                        i ->
                            "\t%d:00:09\t37.0\t%s\t%s"
                                .formatted(12 * i, n * EXPECTED[i], i == 1 ? "OVRFLW" : "4")),
                    join(150, "\n", i -> "\t0:00:00\t\t\t"));
    Path file =
        file(
            "Plate Number\tPlate 1\n\n"
                + read.apply(1)
                + read.apply(2)
                + "Results\n\t1\t2\nA\t7\t8\n");
    Opened opened = Opened.of(file);
    assertEquals(List.of("A1", "A2"), opened.channels());
    assertEquals(1 / (12 * HOUR), opened.rate(), 1e-12);
    assertArrayEquals(EXPECTED, opened.values(0));
    assertEquals(Double.NaN, opened.values(1)[1]);
    opened.assertWarned("2 (Read 2:Lum)");
    assertEquals(11, Opened.of(file, "plate-read=2").values(0)[0]);
    Opened.assertRefused("the reads are 1", file, "plate-read=3");
  }

  @Test
  void theRealTablesHaveTheirSeries() {
    Opened plants = Opened.of(RealData.path("cells/plants-in-rows.csv"), "time-unit=h");
    assertEquals(64, plants.channels().size());
    assertEquals(1 / (2 * HOUR), plants.rate(), 1e-12);
    assertEquals(1.421377053, plants.values(0)[1]);
    assertEquals(48, Opened.of(RealData.path("cells/liver-genes-in-rows.csv")).values(9).length);
    assertEquals(32, Opened.of(RealData.path("cells/fly-monitor.txt.gz")).channels().size());
    List<String> dishes = Opened.of(RealData.path("cells/lumicycle.csv")).channels();
    assertTrue(dishes.size() == 32 && !dishes.contains("Frame"));
  }
}
