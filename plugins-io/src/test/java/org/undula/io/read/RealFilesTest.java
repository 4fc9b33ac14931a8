package org.undula.io.read;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.testkit.RealData;

class RealFilesTest {
  @ParameterizedTest
  @CsvSource({"edf,''", "wav,''", "wfdb,.hea"})
  void publicTestFilesMatchIndependentReaders(String format, String extension) throws IOException {
    Path folder = RealData.path("formats/" + format);
    JsonObject files =
        JsonParser.parseString(Files.readString(folder.resolve("expected.json")))
            .getAsJsonObject()
            .getAsJsonObject("files");
    assertTrue(files.size() >= 3);
    for (Map.Entry<String, JsonElement> file : files.entrySet()) {
      Opened opened = Opened.of(folder.resolve(file.getKey() + extension));
      JsonArray channels = file.getValue().getAsJsonObject().getAsJsonArray("channels");
      assertEquals(channels.size(), opened.channels().size());
      assertEquals(List.of(), opened.warnings());
      for (int i = 0; i < channels.size(); i++) {
        JsonObject expected = channels.get(i).getAsJsonObject();
        Channel channel = opened.recording().tracks().get(i).channel();
        assertEquals(
            expected.has("name") ? expected.get("name").getAsString() : "channel " + (i + 1),
            channel.name());
        assertEquals(
            expected.has("unit") ? expected.get("unit").getAsString() : "", channel.unit());
        assertEquals(
            expected.get("rate").getAsDouble(),
            opened.recording().tracks().get(i).rateHz().orElseThrow());
        assertEquals(expected.get("samples").getAsInt(), channel.size());
        assertEquals(expected.get("mean").getAsDouble(), channel.mean(), 1e-9);
        assertArrayEquals(
            expected.getAsJsonArray("first5").asList().stream()
                .mapToDouble(JsonElement::getAsDouble)
                .toArray(),
            channel.toArray(0, 5),
            1e-9);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "typed/clean.csv",
        "typed/blank-first-line-trailing-comma.csv",
        "typed/gap.csv",
        "typed/nanoseconds-two-clocks.csv",
        "typed/rounded-milliseconds.csv",
        "typed/semicolon-decimal-comma.csv",
        "typed/utf16-title.txt",
        "mat/struct-v5.mat"
      })
  void everySpellingOfTheTwoTonesGivesThem(String name) {
    Signal signal = Opened.signal(RealData.path("formats/" + name));
    IntPredicate lost = i -> name.contains("gap") && i >= 320 && i < 480;
    assertEquals(80, signal.rateHz());
    assertEquals(2, signal.channels().size());
    assertArrayEquals(
        IntStream.range(0, 800)
            .mapToDouble(i -> lost.test(i) ? Double.NaN : Math.sin(2 * Math.PI * 2 * i / 80))
            .toArray(),
        signal.channel(0).toArray(),
        1e-5);
    assertArrayEquals(
        IntStream.range(0, 800)
            .mapToDouble(i -> lost.test(i) ? Double.NaN : 0.5 * Math.cos(2 * Math.PI * 5 * i / 80))
            .toArray(),
        signal.channel(1).toArray(),
        1e-5);
  }

  /**
   * Rows and first values are as the files spell them. Axivity's clock spans 2.11 s in 209 steps,
   * and GENEActiv's skips 25 samples.
   */
  @ParameterizedTest
  @CsvSource({
    "formats/devices/actigraph_timestamped.csv,40,4989,3,Accelerometer X (g),-0.009",
    "formats/devices/TAS1H30182785_2019-09-17.csv.gz,100,240500,3,Accelerometer X (g),0",
    "formats/devices/geneactiv.csv,50,8425,6,x (g),-0.4264",
    "formats/devices/ax6_testfile_formatted_timestamps.csv,99.052133,210,6,column 2,0.007324",
    "formats/imagej/Results.xls,NaN,298,10,Mean1,17.805",
    "formats/imagej/Values.csv,NaN,1000,1,Y,192.725",
    "formats/xlsx/fog-trial.xlsx,128,7357,38,subject_ID,6",
    "formats/mat/a103l.mat,250,82500,3,II (mV),-0.0235959707",
    "bat/bat.asc,NaN,400,1,column 1,0.0029",
    "radar/phase.csv,20,400,1,phase_rad (rad),2.28741",
    "bidmc/bidmc_01_Signals.csv,125,60001,5,RESP,0.35386",
    "bidmc/bidmc_01_Numerics.csv,1,481,4,HR,94"
  })
  void anExportGivesItsRateLengthAndChannels(
      String name, double rateHz, int samples, int channels, String first, double value) {
    Opened opened = Opened.of(RealData.path(name));
    assertEquals(rateHz, opened.rate(), 1e-6);
    assertEquals(samples, opened.values(0).length);
    assertEquals(channels, opened.channels().size());
    assertEquals(first, opened.channels().get(0));
    assertEquals(value, opened.values(0)[0], 1e-9);
  }

  @ParameterizedTest
  @CsvSource({
    "daphnet,S.*txt,' ',0,3,64",
    "hmp,Acc.*txt,' ',0,2,32",
    "forth-trace,.*csv,',',0,2,51.2",
    "bidmc,.*Signals.csv,',',1,3,125"
  })
  void withItsRateEveryRowIsOneSample(
      String set, String names, String delimiter, int headerLines, int column, double rateHz)
      throws IOException {
    for (Path file : files(set, names)) {
      double[] expected =
          Files.readAllLines(file).stream()
              .skip(headerLines)
              .mapToDouble(line -> Double.parseDouble(line.split(delimiter, -1)[column - 1]))
              .toArray();
      assertArrayEquals(
          expected,
          Opened.signal(file, "rate=" + rateHz, "channel=" + column).only().toArray(),
          file.toString());
    }
  }

  @Test
  void headerlessFilesGiveTheirPublishedRatesOrAskForOne() throws IOException {
    for (Path file : files("daphnet", "S.*txt")) {
      assertEquals(64, Opened.of(file, "channel=3").rate());
    }
    Opened.assertRefused("--rate", files("hmp", "Acc.*txt").get(0));
    Signal wrist = Opened.signal(RealData.path("forth-trace/part8dev2.csv"), "channel=2,3,4");
    assertEquals(51.2, wrist.rateHz());
    // The clock runs from 1.0675 s to 1039.0 s, rounded to 0.1 s by then, with one pause of 2 s.
    assertEquals(1037.93, wrist.time().durationSeconds(), 0.1);
    assertEquals(2, wrist.stretches().size());
  }

  @Test
  void selfbackRatesComeFromTheWholeSpan() throws IOException {
    for (Path file : files("selfback", ".*gz")) {
      List<String[]> rows;
      try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
        rows =
            new String(in.readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
      }
      Duration span =
          Duration.between(
              LocalDateTime.parse(rows.get(0)[0].replace(' ', 'T')),
              LocalDateTime.parse(rows.get(rows.size() - 1)[0].replace(' ', 'T')));
      Opened opened = Opened.of(file);
      assertEquals(
          (rows.size() - 1) * 1000.0 / (double) span.toMillis(),
          opened.rate(),
          0.01,
          file.toString());
      assertArrayEquals(
          rows.stream().mapToDouble(row -> Double.parseDouble(row[1])).toArray(),
          opened.values(0),
          file.toString());
    }
  }

  private static List<Path> files(String set, String names) throws IOException {
    try (Stream<Path> all = Files.walk(RealData.path(set))) {
      List<Path> files =
          all.filter(path -> path.getFileName().toString().matches(names)).sorted().toList();
      assertFalse(files.isEmpty());
      return files;
    }
  }
}
