package org.undula.noise;

import java.util.stream.IntStream;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TfrBlock;
import org.undula.data.TimeAxis;
import org.undula.dsp.Statistics;

/** The power along a ridge, in multiples of that of the noise. Noise alone gives a mean of 1. */
final class PathPower {
  /** The probing window reaches this many deviations to either side. */
  private static final double REACH = 3.5;

  /** The window's deviation in periods, at least, and where the TFR names no window. */
  private static final double FEWEST_PERIODS = 0.75;

  private static final double USUAL_PERIODS = 2;

  /** A path with fewer cycles than this in the whole record is a trend. */
  private static final double FEWEST_CYCLES = 1.5;

  private final Tfr tfr;
  private final TimeAxis time;
  private final double[] hz;

  /** Takes a ridge's frequencies, which lie on any times within the TFR. */
  PathPower(Tfr tfr, TimeAxis time, double[] hz) {
    this.tfr = tfr;
    this.time = time;
    this.hz = hz;
  }

  /** Returns the window's deviation in seconds at a frame. */
  double spread(int frame) {
    double own = tfr.timeSpreadSeconds(tfr.frequency().nearest(hz[frame]));
    double period = 1 / Math.max(hz[frame], 1 / time.durationSeconds());
    return tfr.hasWindow() ? Math.max(own, FEWEST_PERIODS * period) : USUAL_PERIODS * period;
  }

  /** Returns the smallest factor on the window's length that leaves it enough periods. */
  double shortest(int frame) {
    return Math.min(1, USUAL_PERIODS / hz[frame] / spread(frame));
  }

  /**
   * Measures in the signal itself, under a Gaussian window that sweeps with the ridge, and so alike
   * for every transform.
   *
   * @param scale the factor on the window's length
   */
  double inSignal(Signal signal, Background noise, int frame, Span run, double scale) {
    double spread = scale * spread(frame);
    int side = (int) Math.min(hz.length, Math.round(spread * time.rateHz()));
    int before = Math.max(run.from(), frame - side);
    int after = Math.min(run.to() - 1, frame + side);
    double centreHz = (hz[(before + frame) / 2] + 2 * hz[frame] + hz[(frame + after) / 2]) / 4;
    if (centreHz * signal.time().durationSeconds() < FEWEST_CYCLES) {
      return 0;
    }
    double rateHz = signal.rateHz();
    double sweep =
        after == before ? 0 : (hz[after] - hz[before]) * time.rateHz() / (after - before);
    double density = 0;
    for (int node = -2; node <= 2; node++) {
      density +=
          noise.density(centreHz + node / (2 * Math.sqrt(2) * Math.PI * spread))
              * (node == 0 ? 6 : node * node == 1 ? 4 : 1)
              / 16;
    }
    double seconds = time.seconds(frame);
    return demodulated(
            signal.only(),
            signal.time().indexOf(seconds),
            spread * rateHz,
            centreHz / rateHz,
            sweep / (rateHz * rateHz))
        / (density * noise.burst(seconds));
  }

  /** Without the signal, the noise is the median cell of the frame. */
  double inCells(int frame) {
    int at = tfr.time().nearest(time.seconds(frame));
    TfrBlock block = tfr.blockAt(at);
    double[] cells =
        IntStream.range(0, tfr.bins())
            .mapToDouble(bin -> block.amplitude(at - block.firstFrame(), bin))
            .toArray();
    double own = cells[tfr.frequency().nearest(hz[frame])];
    // Most cells of a squeezed TFR are empty.
    double usual = tfr.isSqueezed() ? 3 * Statistics.mean(cells) : Statistics.median(cells);
    return own > 0 ? Math.log(2) * Math.pow(own / usual, 2) : 0;
  }

  /**
   * The kernel is exp(a u^2 + b u) for complex a and b, so two products lead to the next sample.
   */
  private static double demodulated(
      Channel channel, double centre, double spread, double frequency, double sweep) {
    int from = (int) Math.max(0, Math.ceil(centre - REACH * spread));
    int to = (int) Math.min(channel.size(), Math.floor(centre + REACH * spread) + 1);
    if (to <= from) {
      return 0;
    }
    double[] samples = channel.toArray(from, to);
    double u = from - centre;
    double decay = -1 / (2 * spread * spread);
    double re = Math.exp(decay * u * u);
    double im = 0;
    double turn = Math.PI * (2 * frequency + sweep * (2 * u + 1));
    double stepRe = Math.exp(decay * (2 * u + 1)) * Math.cos(turn);
    double stepIm = Math.exp(decay * (2 * u + 1)) * Math.sin(turn);
    double bendRe = Math.exp(2 * decay) * Math.cos(2 * Math.PI * sweep);
    double bendIm = Math.exp(2 * decay) * Math.sin(2 * Math.PI * sweep);
    double origin = channel.mean();
    double sumRe = 0;
    double sumIm = 0;
    double kernelRe = 0;
    double kernelIm = 0;
    double level = 0;
    double energy = 0;
    for (double sample : samples) {
      if (!Double.isNaN(sample)) {
        double weight = re * re + im * im;
        sumRe += (sample - origin) * re;
        sumIm += (sample - origin) * im;
        kernelRe += re;
        kernelIm += im;
        level += (sample - origin) * weight;
        energy += weight;
      }
      double next = re * stepRe - im * stepIm;
      im = re * stepIm + im * stepRe;
      re = next;
      next = stepRe * bendRe - stepIm * bendIm;
      stepIm = stepRe * bendIm + stepIm * bendRe;
      stepRe = next;
    }
    // The local level would leak in where the window is cut off.
    sumRe -= kernelRe * level / energy;
    sumIm -= kernelIm * level / energy;
    return energy > 0 ? (sumRe * sumRe + sumIm * sumIm) / energy : 0;
  }
}
