package org.undula.study;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.undula.Result;
import org.undula.data.Channel;
import org.undula.data.Data;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.data.TfrBlock;
import org.undula.data.TimeAxis;

/** Reads a TFR along a ridge. */
final class AlongRidge {
  private AlongRidge() {}

  /** Returns the nearest complex TFR that the data was made from, or else the nearest TFR. */
  static Optional<Tfr> tfrBehind(Data data, Result result) {
    List<Data> sources =
        result.stepOf(data).map(step -> List.copyOf(step.inputs().values())).orElse(List.of());
    return sources.stream()
        .filter(Tfr.class::isInstance)
        .map(Tfr.class::cast)
        .findFirst()
        .map(
            tfr ->
                tfr.isComplex() ? tfr : tfrBehind(tfr, result).filter(Tfr::isComplex).orElse(tfr))
        .or(() -> data instanceof Tfr ? Optional.empty() : result.find(Tfr.class));
  }

  /**
   * Returns the phase of a cosine, or NaN if the TFR has none. It sums the bins around the ridge,
   * since squeezing may have put the oscillation on either side of it.
   */
  static double[] phase(Tfr tfr, TimeAxis time, double[] hz) {
    double[] phase = new double[hz.length];
    Arrays.fill(phase, Double.NaN);
    TfrBlock block = null;
    for (int i = 0; i < hz.length && tfr.isComplex(); i++) {
      if (Double.isNaN(hz[i])) {
        continue;
      }
      int frame = tfr.time().nearest(time.seconds(i));
      if (block == null || frame >= block.firstFrame() + block.frames()) {
        block = tfr.blockAt(frame);
      }
      int centre = tfr.frequency().nearest(hz[i]);
      double real = 0;
      double imaginary = 0;
      for (int bin = Math.max(0, centre - 1); bin <= Math.min(tfr.bins() - 1, centre + 1); bin++) {
        real += block.real(frame - block.firstFrame(), bin);
        imaginary += block.imaginary(frame - block.firstFrame(), bin);
      }
      phase[i] = real == 0 && imaginary == 0 ? Double.NaN : Math.atan2(imaginary, real);
    }
    return phase;
  }

  /**
   * Returns the power as Torrence and Compo (1998) scale it. White noise of variance v has the mean
   * squared amplitude 2 v / (sqrt(pi) s) under a Gaussian window whose deviation is s samples.
   */
  static double[] power(Tfr tfr, double[] hz, double[] amplitude) {
    Signal source = tfr.source().filter(signal -> signal.channels().size() == 1).orElse(null);
    double scale =
        source == null
            ? Double.NaN
            : Math.sqrt(Math.PI) * source.rateHz() / (2 * variance(source.channel(0)));
    double[] power = new double[hz.length];
    for (int i = 0; i < power.length; i++) {
      power[i] =
          Double.isNaN(hz[i]) || !Double.isFinite(scale)
              ? Double.NaN
              : scale
                  * amplitude[i]
                  * amplitude[i]
                  * tfr.timeSpreadSeconds(tfr.frequency().nearest(hz[i]));
    }
    return power;
  }

  private static double variance(Channel channel) {
    double mean = channel.mean();
    double[] chunk = new double[Math.min(channel.size(), 1 << 14)];
    double squares = 0;
    int present = 0;
    for (long from = 0; from < channel.size(); from += chunk.length) {
      int count = (int) Math.min(chunk.length, channel.size() - from);
      channel.read((int) from, chunk, 0, count);
      for (int i = 0; i < count; i++) {
        if (!Double.isNaN(chunk[i])) {
          squares += (chunk[i] - mean) * (chunk[i] - mean);
          present++;
        }
      }
    }
    return squares / present;
  }
}
