package org.undula.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undula.UndulaService;
import org.undula.data.Channel;
import org.undula.sample.SampleFiles;
import org.undula.testkit.TestUndula;

final class SamplesTest {
  private final UndulaService undula = TestUndula.service();
  @TempDir Path folder;

  private static String run(String... args) {
    StringWriter said = new StringWriter();
    PrintWriter writer = new PrintWriter(said);
    return Main.run(args, new Terminal(writer, writer, false)) + ": " + said;
  }

  /** Returns the highest peak of a plain periodogram within a range. */
  private static double peak(double[] values, double low, double high) {
    double mean = Channel.of("x", "", values).mean();
    double best = 0;
    double most = 0;
    for (int step = 0; step <= 200; step++) {
      double period = low + (high - low) * step / 200;
      double real = 0;
      double imaginary = 0;
      for (int i = 0; i < values.length; i++) {
        real += (values[i] - mean) * Math.cos(2 * Math.PI * i / period);
        imaginary += (values[i] - mean) * Math.sin(2 * Math.PI * i / period);
      }
      if (Math.hypot(real, imaginary) > most) {
        most = Math.hypot(real, imaginary);
        best = period;
      }
    }
    return best;
  }

  @Test
  void theSamplesHoldWhatTheirDescriptionsSay() {
    assertEquals(23, peak(undula.open("sample:cells").channel("cell1").toArray(), 18, 32), 0.4);
    assertEquals(25.5, peak(undula.open("sample:cells").channel("cell18").toArray(), 18, 32), 0.4);
    assertEquals(
        50 * 60 / 108.0, peak(undula.open("sample:walk").channel("z").toArray(), 24, 32), 0.1);
    assertEquals(125 * 4, peak(undula.open("sample:pulse").channel("resp").toArray(), 300, 700), 3);
    ImagePlus movie = IJ.openImage(SampleFiles.resolve(undula.context(), "sample:movie"));
    ImagePlus labels = IJ.openImage(SampleFiles.resolve(undula.context(), "sample:movie-labels"));
    assertEquals(3600, movie.getCalibration().frameInterval);
    assertEquals(9, labels.getProcessor().get(12, 60));
    double[] light =
        IntStream.rangeClosed(1, movie.getNFrames())
            .mapToDouble(frame -> movie.getStack().getProcessor(frame).get(12, 60))
            .toArray();
    assertEquals(26, peak(light, 18, 32), 0.3);
  }

  @Test
  void aSampleSaysOnceThatItIsMadeUp() {
    String said =
        run("run", "detrend", "sample:walk", "--channel", "z", "--out", folder.toString());
    assertTrue(said.startsWith("0: "), said);
    assertEquals(1, said.lines().filter(line -> line.contains("sample:walk is made up.")).count());
  }

  @Test
  void anInputThatNamesNothingSaysSo() {
    String out = folder.toString();
    assertTrue(
        run("run", "stft", "sample:wlak", "--out", out)
            .startsWith("2: undula: There is no sample 'wlak'."));
    assertTrue(
        run("run", "stft", "none*.csv", "--out", out)
            .startsWith("2: undula: No file matches none*.csv."));
  }

  @Test
  void aCopyReplacesNoFileOfTheUsers() throws IOException {
    Path mine = Files.writeString(folder.resolve("made-up-walk.csv"), "mine");
    assertTrue(run("samples", "walk", "--out", folder.toString()).startsWith("2: "));
    assertEquals("mine", Files.readString(mine));
  }
}
