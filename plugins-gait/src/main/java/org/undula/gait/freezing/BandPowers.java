package org.undula.gait.freezing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaService;
import org.undula.data.Channel;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.dsp.Butterworth;
import org.undula.dsp.Fourier;
import org.undula.gait.motion.ShortSpectra;
import org.undula.pipeline.Pipeline;

/**
 * A sensor's power in the bands of stride, step and trembling, four times a second. It runs {@code
 * stft | band-power} on one piece of the recording at a time, so a week needs little memory.
 */
final class BandPowers {
  private static final String STEPS = "stft window=hann length=2 | band-power edges=0.5,1.6,3,8";

  /** That of a Hann window is 1.5 over its length. */
  private static final double NOISE_BANDWIDTH_HZ = 0.75;

  /** Slower changes are those of posture, and would leak into the lowest band. */
  private static final double POSTURE_HZ = 0.25;

  private static final int PIECE_FRAMES = 4096;

  /** Longer than half the window and the filter's settling time. */
  private static final int MARGIN_FRAMES = 48;

  /** The mean square in 0.5-1.6 Hz, summed over the channels. It is NaN in a gap. */
  final float[] stride;

  /** The same in 1.6-3 Hz. */
  final float[] step;

  /** The same in 3-8 Hz. */
  final float[] tremble;

  BandPowers(Signal axes, UndulaService undula, Job job) {
    int hop = ShortSpectra.hop(axes);
    int frames = axes.time().every(hop).size();
    float[][] bands = new float[3][frames];
    Arrays.stream(bands).forEach(band -> Arrays.fill(band, Float.NaN));
    Pipeline steps =
        Pipeline.parse(STEPS)
            .with("stft.hop", hop / axes.rateHz())
            .with("stft.nfft", Fourier.powerOfTwo((int) Math.ceil(3.9 * axes.rateHz())))
            .with("stft.fmax", Math.min(8.5, axes.rateHz() / 2));
    Butterworth filter = new Butterworth(2, POSTURE_HZ / axes.rateHz(), 0.5);
    List<Piece> pieces = new ArrayList<>();
    for (Span stretch : axes.stretches()) {
      int end = (stretch.to() + hop - 1) / hop;
      for (int from = (stretch.from() + hop - 1) / hop; from < end; from += PIECE_FRAMES) {
        pieces.add(new Piece(stretch, new Span(from, Math.min(end, from + PIECE_FRAMES))));
      }
    }
    job.forEach(
        pieces.size(),
        i -> {
          Span piece = pieces.get(i).frames();
          Job quiet = job.withOwnMessages().silent().withThreads(1);
          Arrays.stream(bands).forEach(band -> Arrays.fill(band, piece.from(), piece.to(), 0));
          for (Channel axis : axes.channels()) {
            Signal movement =
                Signal.of(padded(axis, pieces.get(i).stretch(), piece, hop, filter), axes.rateHz());
            add(undula.run(steps, quiet, movement), piece, bands);
          }
        });
    stride = bands[0];
    step = bands[1];
    tremble = bands[2];
  }

  /** Some frames, and the samples without a gap that hold them. */
  private record Piece(Span stretch, Span frames) {}

  /** Returns a piece's movement with a margin, which is a mirror image beyond the stretch. */
  private static double[] padded(
      Channel axis, Span stretch, Span piece, int hop, Butterworth filter) {
    int first = (piece.from() - MARGIN_FRAMES) * hop;
    double[] padded = new double[(piece.size() + 2 * MARGIN_FRAMES) * hop];
    int from = Math.max(stretch.from(), first);
    double[] own = filter.apply(axis.toArray(from, Math.min(stretch.to(), first + padded.length)));
    for (int i = 0; i < padded.length; i++) {
      int at = Math.floorMod(first + i - from, 2 * own.length);
      padded[i] = own[at < own.length ? at : 2 * own.length - 1 - at];
    }
    return padded;
  }

  private static void add(Result result, Span piece, float[][] bands) {
    IndexSeries powers = result.index();
    // The transform may only estimate its bandwidth, and these powers must not change with that.
    double exact = result.tfr().noiseBandwidthHz(0) / NOISE_BANDWIDTH_HZ;
    int first = powers.time().nearest(MARGIN_FRAMES * powers.time().stepSeconds());
    for (int band = 0; band < bands.length; band++) {
      double[] values = powers.channel(band).toArray(first, first + piece.size());
      for (int i = 0; i < values.length; i++) {
        bands[band][piece.from() + i] += (float) (exact * values[i]);
      }
    }
  }
}
