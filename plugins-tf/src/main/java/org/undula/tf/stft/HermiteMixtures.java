package org.undula.tf.stft;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.data.FrameKernel;
import org.undula.data.Span;
import org.undula.dsp.kernel.Estimator;
import org.undula.dsp.kernel.Frames;
import org.undula.dsp.kernel.Squeezer;

/**
 * Squeezes under random mixtures of Hermite functions, and averages the magnitudes. A transform is
 * linear in its window, and the derivative of function j is sqrt(j / 2) times function j - 1 less
 * sqrt((j + 1) / 2) times function j + 1. So one more transform than there are functions serves all
 * mixtures.
 */
final class HermiteMixtures {
  private final ShortTimeFourier fourier;
  private final double[][] functions;
  private final double[][] mixtures;
  private final double[][] slopes;
  private final double factor;

  HermiteMixtures(ShortTimeFourier fourier, int count, int tries, long seed) {
    this.fourier = fourier;
    Framing framing = fourier.framing();
    functions = new double[count + 1][framing.taps()];
    for (int tap = 0; tap < framing.taps(); tap++) {
      double u = (framing.firstOffset() + tap) / framing.deviation();
      functions[0][tap] = Math.exp(-u * u / 2);
      for (int j = 1; j <= count; j++) {
        functions[j][tap] =
            Math.sqrt(2.0 / j) * u * functions[j - 1][tap]
                - (j > 1 ? Math.sqrt((j - 1.0) / j) * functions[j - 2][tap] : 0);
      }
    }
    mixtures = new double[tries][count + 1];
    slopes = new double[tries][count + 1];
    SplittableRandom random = new SplittableRandom(seed);
    double centres = 0;
    for (int i = 0; i < tries; i++) {
      double[] draw = DoubleStream.generate(random::nextGaussian).limit(count).toArray();
      double norm = Math.sqrt(Arrays.stream(draw).map(part -> part * part).sum());
      double centre = 0;
      for (int j = 0; j < count; j++) {
        mixtures[i][j] = draw[j] / norm;
        slopes[i][j + 1] -= mixtures[i][j] * Math.sqrt((j + 1) / 2.0);
        slopes[i][Math.max(0, j - 1)] += mixtures[i][j] * Math.sqrt(j / 2.0);
        centre += mixtures[i][j] * functions[j][-framing.firstOffset()];
      }
      centres += Math.abs(centre);
    }
    // A tone's squeezed cells sum to its amplitude times the window's value at its centre.
    factor = 2 / (framing.nfft() * centres);
  }

  FrameKernel kernel() {
    FrameSpectra spectra = fourier.newCentredSpectra();
    List<Frames.Rows> rows = Stream.generate(spectra::newRows).limit(functions.length).toList();
    Span band = fourier.band();
    float[][] squeezed = new float[2][band.size() * spectra.lanes()];
    float[][] mixed = new float[4][spectra.lanes()];
    float[][] inverse = new float[2][spectra.lanes()];
    float[] shift = new float[spectra.lanes()];
    Squeezer squeezer = new Squeezer(spectra.lanes(), band.size());
    int nfft = fourier.framing().nfft();
    float toBins = (float) (nfft / (2 * Math.PI * fourier.framing().deviation()));
    return (first, frames, sums, none) -> {
      float scale = spectra.load(first, frames);
      IntStream.range(0, functions.length)
          .forEach(j -> spectra.transform(functions[j], factor, rows.get(j)));
      for (int i = 0; i < mixtures.length; i++) {
        Arrays.fill(squeezed[0], 0);
        Arrays.fill(squeezed[1], 0);
        for (int bin = 0; bin <= nfft / 2; bin++) {
          mix(rows, bin, mixtures[i], mixed[0], mixed[1], frames);
          mix(rows, bin, slopes[i], mixed[2], mixed[3], frames);
          Estimator.invert(mixed[0], mixed[1], inverse[0], inverse[1], frames);
          Estimator.imaginaryOfProduct(
              mixed[2], mixed[3], inverse[0], inverse[1], -toBins, shift, frames);
          squeezer.aim(bin - band.from(), shift, frames);
          squeezer.add(mixed[0], fourier.share(bin), frames, squeezed[0]);
          squeezer.add(mixed[1], fourier.share(bin), frames, squeezed[1]);
        }
        addMagnitudes(squeezed[0], squeezed[1], scale, sums);
      }
    };
  }

  private static void addMagnitudes(float[] re, float[] im, float scale, float[] sums) {
    for (int cell = 0; cell < sums.length; cell++) {
      sums[cell] += scale * (float) Math.sqrt(re[cell] * re[cell] + im[cell] * im[cell]);
    }
  }

  private static void mix(
      List<Frames.Rows> rows, int bin, double[] weights, float[] re, float[] im, int count) {
    Arrays.fill(re, 0);
    Arrays.fill(im, 0);
    for (int j = 0; j < weights.length; j++) {
      Estimator.addScaled(re, rows.get(j).re()[bin], (float) weights[j], count);
      Estimator.addScaled(im, rows.get(j).im()[bin], (float) weights[j], count);
    }
  }
}
