package org.undula.validation.fiji;

import ij.ImagePlus;
import ij.ImageStack;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.scijava.plugin.Plugin;
import org.undula.fiji.pixel.PixelMaps;
import org.undula.validation.Bench;
import org.undula.validation.BenchmarkCase;

/** Times the maps of a movie with the menu command's defaults. */
@Plugin(
    type = BenchmarkCase.class,
    name = "pixel-maps",
    description = "Frequency, amplitude and phase maps of 256 x 256 pixels and 512 frames")
public final class PixelMapsCase implements BenchmarkCase {
  private static final int FRAMES = 512;
  static final double RATE_HZ = 100;

  /** For SciJava. */
  public PixelMapsCase() {}

  static ImagePlus cilia(Bench bench) {
    int side = bench.quick() ? 32 : 256;
    ImageStack stack = new ImageStack(side, side);
    SplittableRandom noise = new SplittableRandom(1);
    for (int frame = 0; frame < FRAMES; frame++) {
      short[] pixels = new short[side * side];
      for (int i = 0; i < pixels.length; i++) {
        // Every pixel beats, from 8 Hz at the left to 16 Hz at the right, as cilia do.
        double hz = 8 + 8.0 * (i % side) / side;
        pixels[i] =
            (short)
                (1000
                    + 100 * Math.cos(2 * Math.PI * hz * frame / RATE_HZ + 1e-4 * i)
                    + 50 * noise.nextGaussian());
      }
      stack.addSlice("", pixels);
    }
    return new ImagePlus("cilia", stack);
  }

  @Override
  public Supplier<?> prepare(Bench bench) {
    ImagePlus movie = cilia(bench);
    PixelMaps.Settings settings =
        PixelMaps.Settings.of(bench.undula().pipeline(PixelMaps.DEFAULT_STEPS), RATE_HZ);
    return () -> PixelMaps.of(bench.undula(), movie, settings, bench.job());
  }
}
