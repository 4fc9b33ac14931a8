package org.undula.tf.stft;

import java.util.Arrays;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Units;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TfrBlock;
import org.undula.dsp.Fourier;

/**
 * The least-squares inverse of the STFT (Griffin and Lim 1984). It is exact for unchanged cells, up
 * to the ends.
 */
final class OverlapAdd {
  /** Below this sum of squared windows, the rounding of 32-bit cells would show in a sample. */
  private static final double LEAST_COVER = 1e-3;

  @SuppressWarnings("ArrayRecordComponent") // Work space, never compared.
  private record Piece(int firstSample, double[] sums, double[] cover) {}

  private OverlapAdd() {}

  /** Returns the samples of cells that, times the scale, are the plain transform. */
  static double[] samples(Tfr cells, Framing framing, Span band, double scale, Job job) {
    requireOverlap(framing, cells.source().orElseThrow().rateHz());
    double[] sums = new double[cells.source().orElseThrow().size()];
    double[] cover = new double[sums.length];
    // Blocks are inverted in parallel but added in order, so that rounding does not depend on the
    // threads.
    int batch = 4 * job.threads();
    for (int start = 0; start < cells.blockCount(); start += batch) {
      int first = start;
      Piece[] pieces = new Piece[Math.min(batch, cells.blockCount() - first)];
      job.part(
              first / (double) cells.blockCount(),
              (first + pieces.length) / (double) cells.blockCount())
          .forEach(pieces.length, i -> pieces[i] = invert(cells.block(first + i), framing, band));
      for (Piece piece : pieces) {
        for (int i = Math.max(0, -piece.firstSample);
            i < piece.sums.length && piece.firstSample + i < sums.length;
            i++) {
          sums[piece.firstSample + i] += piece.sums[i];
          cover[piece.firstSample + i] += piece.cover[i];
        }
      }
    }
    for (int i = 0; i < sums.length; i++) {
      sums[i] = cover[i] > LEAST_COVER / 100 ? scale * sums[i] / cover[i] : Double.NaN;
    }
    return sums;
  }

  private static void requireOverlap(Framing framing, double rateHz) {
    double[] window = framing.shape(0, 0);
    double[] cover = new double[Math.min(framing.hop(), window.length + 1)];
    for (int tap = 0; tap < window.length; tap++) {
      cover[tap % framing.hop()] += window[tap] * window[tap];
    }
    if (Arrays.stream(cover).anyMatch(sum -> sum < LEAST_COVER)) {
      throw new UndulaException(
          "The windows overlap too little for the STFT to be inverted. Set its hop to "
              + Units.time(framing.length() / 2 / rateHz)
              + ", half the window, or less.");
    }
  }

  private static Piece invert(TfrBlock block, Framing framing, Span band) {
    int nfft = framing.nfft();
    double[] window = framing.shape(0, 0);
    int size = (block.frames() - 1) * framing.hop() + window.length;
    Piece piece =
        new Piece(
            block.firstFrame() * framing.hop() + framing.firstOffset(),
            new double[size],
            new double[size]);
    double[] complex = new double[2 * nfft];
    for (int frame = 0; frame < block.frames(); frame++) {
      if (block.isMissing(frame)) {
        continue;
      }
      Arrays.fill(complex, 0);
      for (int m = band.from(); m < band.to(); m++) {

        complex[2 * m] = 2.0 * block.real(frame, m - band.from());
        complex[2 * m + 1] = 2.0 * block.imaginary(frame, m - band.from());
      }
      Fourier.inverseInPlace(complex);
      for (int tap = 0, index = nfft + framing.firstOffset(); tap < window.length; tap++, index++) {
        piece.sums[frame * framing.hop() + tap] +=
            window[tap] * complex[2 * (index >= nfft ? index - nfft : index)];
        piece.cover[frame * framing.hop() + tap] += window[tap] * window[tap];
      }
    }
    return piece;
  }
}
