package org.undula.data;

import java.util.Arrays;
import org.undula.Job;

/**
 * Inverts a TFR by summing its weighted cells over frequency. That is exact at the frames' own
 * times. Between frames each cell oscillates on at its bin's frequency, and neighbouring frames are
 * blended linearly.
 */
final class FrequencySum {
  private FrequencySum() {}

  static double[] samples(Tfr tfr, Job job) {
    TimeAxis samples = tfr.source().orElseThrow().time();
    double hop = samples.rateHz() / tfr.time().rateHz();
    double[] weight = new double[tfr.bins()];
    double[] turn = new double[tfr.bins()];
    Arrays.setAll(weight, tfr::synthesisWeight);
    Arrays.setAll(turn, bin -> 2 * Math.PI * tfr.frequency().hz(bin) / samples.rateHz());
    double[] cos = Arrays.stream(turn).map(Math::cos).toArray();
    double[] sin = Arrays.stream(turn).map(Math::sin).toArray();
    double[] sum = new double[samples.size()];
    double[] shares = new double[samples.size()];
    for (int index = 0; index < tfr.blockCount(); index++) {
      TfrBlock block = tfr.block(index);
      for (int frame = 0; frame < block.frames(); frame++) {
        if (block.isMissing(frame)) {
          continue;
        }
        double centre = samples.indexOf(tfr.time().seconds(block.firstFrame() + frame));
        int from = (int) Math.max(0, Math.ceil(centre - hop + 1e-6));
        int to = (int) Math.min(sum.length - 1, Math.floor(centre + hop - 1e-6));
        for (int i = from; i <= to; i++) {
          shares[i] += 1 - Math.abs(i - centre) / hop;
        }
        boolean onFrame = Math.abs(from - centre) < 1e-6;
        for (int bin = 0; bin < weight.length; bin++) {
          double cellRe = weight[bin] * block.real(frame, bin);
          double cellIm = weight[bin] * block.imaginary(frame, bin);
          if (cellRe == 0 && cellIm == 0) {
            continue;
          }
          double startCos = onFrame ? 1 : Math.cos(turn[bin] * (from - centre));
          double startSin = onFrame ? 0 : Math.sin(turn[bin] * (from - centre));
          double re = cellRe * startCos - cellIm * startSin;
          double im = cellRe * startSin + cellIm * startCos;
          for (int i = from; i <= to; i++) {
            sum[i] += re * (1 - Math.abs(i - centre) / hop);
            double turned = re * cos[bin] - im * sin[bin];
            im = re * sin[bin] + im * cos[bin];
            re = turned;
          }
        }
      }
      job.progress((index + 1.0) / tfr.blockCount());
    }
    for (int i = 0; i < sum.length; i++) {
      sum[i] = shares[i] > 0 ? sum[i] / shares[i] : Double.NaN;
    }
    return sum;
  }
}
