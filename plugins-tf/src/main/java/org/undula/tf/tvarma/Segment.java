package org.undula.tf.tvarma;

import java.util.Arrays;
import org.undula.data.Channel;
import org.undula.data.Span;
import org.undula.dsp.Butterworth;
import org.undula.dsp.Resampler;
import org.undula.tf.layout.Baseline;
import org.undula.tf.layout.Block;

/**
 * One block of a gap-free stretch. The block is counted in samples at the model's rate, from the
 * start of the stretch.
 *
 * @param stretch the samples of the signal between two gaps
 * @param ratio the model's rate over the signal's
 */
record Segment(Span stretch, double ratio, Block block) {
  private static final int FILTER_ORDER = 4;

  /** The samples of the signal that this segment answers for. */
  Span kept() {
    return new Span(signalSample(block.kept().from()), signalSample(block.kept().to()));
  }

  private int signalSample(int modelSample) {
    return modelSample == Resampler.size(stretch.size(), ratio)
        ? stretch.to()
        : stretch.from() + (int) Math.ceil(modelSample / ratio);
  }

  /** The place in {@link #read} that is nearest to a sample of the signal. */
  int indexOf(int signalSample) {
    long index = Math.round((signalSample - stretch.from()) * ratio) - block.fitted().from();
    return (int) Math.max(0, Math.min(block.fitted().size() - 1, index));
  }

  /**
   * The block's samples at the model's rate, low-passed and without their mean.
   *
   * @param cutoff the edge of the low-pass in cycles per sample of the model, 0.5 for none
   */
  double[] read(Channel channel, double cutoff) {
    Butterworth lowPass = new Butterworth(FILTER_ORDER, 0, cutoff);
    int before = Math.min(block.fitted().from(), lowPass.settlingSamples());
    int first = block.fitted().from() - before;
    int count =
        (int)
            (Math.min(
                    Resampler.size(stretch.size(), ratio),
                    (long) block.fitted().to() + lowPass.settlingSamples())
                - first);
    double[] samples = resample(channel.slice(stretch.from(), stretch.to()), first, count);
    NoiseFloor.raise(samples);
    samples =
        Arrays.copyOfRange(
            cutoff < 0.5 ? lowPass.apply(samples) : samples,
            before,
            before + block.fitted().size());
    return Baseline.remove(samples);
  }

  private double[] resample(Channel channel, int first, int count) {
    if (ratio == 1) {
      return channel.toArray(first, first + count);
    }
    int from = (int) Math.max(0, first / ratio - Resampler.reach(ratio));
    int to = (int) Math.min(channel.size(), (first + count) / ratio + Resampler.reach(ratio));
    return Resampler.apply(channel.toArray(from, to), ratio, first / ratio - from, count);
  }
}
