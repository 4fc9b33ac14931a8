package org.undula.fiji.pixel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.ImageStack;
import ij.process.FloatProcessor;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.testkit.TestUndula;

final class PixelMapsTest {
  private static final UndulaService UNDULA = TestUndula.service();
  private static final double RATE_HZ = 29.97;
  private static final int FRAMES = 400;

  /** Rises from 3 Hz by 0.2 Hz each second, and lags by half a radian in each column. */
  private static double phase(int x, double seconds) {
    return 2 * Math.PI * (3 * seconds + 0.1 * seconds * seconds) - 0.5 * x;
  }

  /** The top row is constant, and the amplitude is 10 times the row. */
  private static ImagePlus movie(double noise) {
    Random random = new Random(1);
    ImageStack stack = new ImageStack(6, 4);
    for (int frame = 0; frame < FRAMES; frame++) {
      FloatProcessor plane = new FloatProcessor(6, 4);
      for (int i = 0; i < 24; i++) {
        int y = i / 6;
        plane.setf(
            i,
            (float)
                (500
                    + 10
                        * y
                        * (Math.cos(phase(i % 6, frame / RATE_HZ))
                            + noise * random.nextGaussian())));
      }
      stack.addSlice(plane);
    }
    return new ImagePlus("movie", stack);
  }

  private static PixelMaps.Settings settings(String steps, boolean movies) {
    return new PixelMaps.Settings(UNDULA.pipeline(steps), RATE_HZ, 1, movies, 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "detrend | stft length=3 | ridge",
        "detrend | sst order=2 length=3 | ridge",
        "detrend | cwt | ridge"
      })
  void moviesFollowAChirpInEveryFrame(String steps) {
    PixelMaps maps = PixelMaps.of(UNDULA, movie(0), settings(steps, true), Job.create());
    for (int frame = 80; frame < 320; frame++) {
      double seconds = frame / RATE_HZ;
      assertEquals(3 + 0.2 * seconds, maps.frequency().getVoxel(4, 2, frame), 0.05);
      assertEquals(20, maps.amplitude().getVoxel(4, 2, frame), 1);
      // A window of deviation s shifts a chirp's phase by atan(2 pi c s^2) / 2, which is 0.06 here.
      assertEquals(
          0,
          Math.IEEEremainder(maps.phase().getVoxel(4, 2, frame) - phase(4, seconds), 2 * Math.PI),
          0.15);
    }
  }

  @Test
  void aSteadyRegionDoesNotForceItsLongWindowOnOneThatSweeps() {
    ImageStack stack = new ImageStack(8, 2);
    for (int frame = 0; frame < 600; frame++) {
      double t = frame / 15.0;
      float[] pixels = new float[16];
      Arrays.fill(pixels, 0, 9, (float) (44 * Math.cos(Math.PI * t)));
      Arrays.fill(pixels, 9, 16, (float) (40 * Math.cos(2 * Math.PI * (t + t * t / 80))));
      stack.addSlice("", pixels);
    }
    PixelMaps maps =
        PixelMaps.of(
            UNDULA,
            new ImagePlus("two", stack),
            PixelMaps.Settings.of(UNDULA.pipeline(PixelMaps.DEFAULT_STEPS), 15),
            Job.create());
    assertEquals(44, maps.amplitude().getVoxel(0, 0, 0), 1);
    assertEquals(40, maps.amplitude().getVoxel(7, 1, 0), 4);
    assertEquals(1.5, maps.frequency().getVoxel(7, 1, 0), 0.02);
  }

  @Test
  void constantAndUnselectedPixelsStayBlank() {
    ImagePlus movie = movie(0);
    movie.setRoi(0, 0, 3, 4);
    ImageStack frequency =
        PixelMaps.of(UNDULA, movie, settings(PixelMaps.DEFAULT_STEPS, false), Job.create())
            .frequency();
    assertEquals(Double.NaN, frequency.getVoxel(1, 0, 0));
    assertEquals(Double.NaN, frequency.getVoxel(4, 2, 0));
    assertEquals(3 + 0.1 * FRAMES / RATE_HZ, frequency.getVoxel(1, 2, 0), 0.05);
  }

  @Test
  void neitherThreadsNorTheBudgetChangeTheMaps() {
    PixelMaps.Settings settings = settings(PixelMaps.DEFAULT_STEPS, false);
    PixelMaps one = PixelMaps.of(UNDULA, movie(0.5), settings, Job.create().withThreads(1));
    PixelMaps many =
        PixelMaps.of(
            UNDULA, movie(0.5), settings, Job.create().withThreads(5).withMemoryBudget(20_000_000));
    assertArrayEquals(
        (float[]) one.frequency().getPixels(1), (float[]) many.frequency().getPixels(1));
    assertArrayEquals((float[]) one.phase().getPixels(1), (float[]) many.phase().getPixels(1));
  }

  @Test
  void moviesBeyondTheBudgetAndStepsWithoutARidgeAreRefused() {
    assertTrue(
        assertThrows(
                UndulaException.class,
                () ->
                    PixelMaps.of(
                        UNDULA,
                        movie(0),
                        settings(PixelMaps.DEFAULT_STEPS, true),
                        Job.create().withMemoryBudget(100_000)))
            .getMessage()
            .contains("Raise bin"));
    assertTrue(
        assertThrows(
                UndulaException.class,
                () -> PixelMaps.of(UNDULA, movie(0), settings("stft", false), Job.create()))
            .getMessage()
            .contains("gives ridges"));
  }
}
