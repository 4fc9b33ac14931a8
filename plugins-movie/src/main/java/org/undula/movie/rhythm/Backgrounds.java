package org.undula.movie.rhythm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The spectra that noise may have, summed over bands: a white floor, alone or under noise that is
 * correlated in time. Frequencies are in cycles per record.
 */
final class Backgrounds {
  /** Anything slower is trend. */
  static final double SLOWEST = 2;

  private static final double BAND_RATIO = 1.35;

  /** A narrower plateau would explain any rhythm of a few cycles away. */
  private static final double NARROWEST_BLUR = 8;

  /** The same where the whole field shows that its noise is smooth. */
  private static final double NARROWEST_KNOWN_BLUR = 1.5;

  /** The spectrum's bins for one cycle per record. */
  final double perCycle;

  /** The first bin of each band, and the end of the last. */
  final int[] edges;

  /** By band and shape, 1 over the shape's power. */
  final float[][] inverses;

  /** By band and shape, the logarithm of the shape's power. */
  final float[][] logarithms;

  /**
   * How many shapes, from the first, are always allowed for: those that fall no faster than a
   * random walk, or all if the noise is known to be smooth.
   */
  final int gentle;

  private final int frames;

  /** A floor of 1 under a plateau that falls from its knee on, and meets the floor at crossing. */
  private record Noise(double knee, double crossing, double slope) implements DoubleUnaryOperator {
    @Override
    public double applyAsDouble(double cycles) {
      return 1
          + Math.pow(
              (knee * knee + crossing * crossing) / (knee * knee + cycles * cycles), slope / 2);
    }
  }

  Backgrounds(int frames, int transformLength, boolean smooth) {
    this.frames = frames;
    perCycle = transformLength / (double) frames;
    int end = transformLength / 2;
    edges =
        IntStream.concat(
                IntStream.iterate(
                    (int) Math.ceil(SLOWEST * perCycle),
                    bin -> bin < end,
                    bin -> (int) Math.ceil(Math.max(bin + perCycle, bin * BAND_RATIO))),
                IntStream.of(end))
            .toArray();
    List<DoubleUnaryOperator> shapes = new ArrayList<>(List.of(new Noise(0, 0, 2)));
    addShapes(shapes, 2, Math.sqrt(2), 2.0 * frames);
    for (double crossing = 4; crossing < 10.0 * frames; crossing *= 3) {
      shapes.add(new Noise(0, crossing, 1));
    }
    int walks = shapes.size();
    addShapes(shapes, 4, 1.5, frames);
    if (smooth) {
      addBlurs(shapes, NARROWEST_KNOWN_BLUR, Math.sqrt(BAND_RATIO), 1e10);
    } else {
      addBlurs(shapes, NARROWEST_BLUR, BAND_RATIO, 1e5);
    }
    gentle = smooth ? shapes.size() : walks;
    inverses = new float[edges.length - 1][shapes.size()];
    logarithms = new float[edges.length - 1][shapes.size()];
    for (int band = 0; band < inverses.length; band++) {
      // The sine gives a first-order autoregression its exact spectrum.
      double cycles =
          frames
              / Math.PI
              * Math.sin(
                  Math.PI * Math.sqrt(edges[band] * (edges[band + 1] - 1.0)) / transformLength);
      for (int shape = 0; shape < shapes.size(); shape++) {
        double power = shapes.get(shape).applyAsDouble(cycles);
        inverses[band][shape] = (float) (1 / power);
        logarithms[band][shape] = (float) Math.log(power);
      }
    }
  }

  private void addShapes(
      List<DoubleUnaryOperator> shapes, double slope, double step, double furthest) {
    for (double knee = 0; knee < frames / 4.0; knee = Math.max(5, 2.5 * knee)) {
      for (double crossing = Math.max(3, knee);
          crossing < furthest;
          crossing *= crossing < frames / 3.0 ? step : 2) {
        shapes.add(new Noise(knee, crossing, slope));
      }
    }
  }

  /** Frames that were denoised in time have a plateau that ends in a cliff. */
  private void addBlurs(
      List<DoubleUnaryOperator> shapes, double narrowest, double step, double highest) {
    for (double width = Math.max(narrowest, frames / 64.0); width < frames / 4.0; width *= step) {
      for (double height = 10; height < highest; height *= 6) {
        double reach = width;
        double plateau = height;
        shapes.add(cycles -> 1 + plateau * Math.exp(-cycles * cycles / (reach * reach)));
      }
    }
  }

  int band(int bin) {
    int found = Arrays.binarySearch(edges, bin);
    return Math.max(0, Math.min(edges.length - 2, found >= 0 ? found : -found - 2));
  }
}
