package org.undula.tf.cwt;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.data.FrequencyAxis;
import org.undula.data.Tfr;
import org.undula.dsp.kernel.Band;
import org.undula.dsp.kernel.BinFinder;
import org.undula.dsp.kernel.Kernels;

/**
 * Moves each wavelet coefficient, with its weight in the inverse transform, to the bin of the
 * frequency that it sees (Daubechies, Lu and Wu 2011). A tone's cells then sum to its complex
 * amplitude.
 */
final class SqueezedCwt {
  /** Wavelets outside the band count for as long as they see this share of a tone at its edge. */
  private static final double MARGIN_GAIN = 1e-3;

  private SqueezedCwt() {}

  /**
   * Squeezes onto the transform's axis, from wavelets with at least so many voices to the octave.
   */
  static Tfr compute(Cwt cwt, int voices, int order, Job job) {
    double scale = FrequencyEstimator.scaleFor(cwt.extended());
    List<BandFilter> filters = filters(cwt, voices, order);
    FilterBank bank = cwt.bank(filters, order, scale, job);
    BinFinder finder = finder(cwt.axis(), cwt.source().rateHz());
    float unscale = (float) (1 / scale);
    return cwt.builder()
        .name(order == 1 ? "Squeezed CWT" : "Second-order squeezed CWT")
        .complex()
        .squeezed()
        .synthesisWeights(hz -> 1)
        .layer(Tfr.UNSQUEEZED, () -> cwt.onDemand(Job.create()))
        .layer(Tfr.INSTANTANEOUS_FREQUENCY, () -> cwt.instantaneousFrequency(Job.create()))
        .compute(
            job,
            () -> {
              FrequencyEstimator estimator =
                  new FrequencyEstimator(bank, cwt.blockFrames(), order == 2 ? filters : List.of());
              return (first, frames, real, imaginary) -> {
                Kernels kernels = Kernels.current();
                Band cells = new Band(0, cwt.axis().size(), frames, real, imaginary);
                estimator.compute(
                    first,
                    frames,
                    (filter, re, im, frequency) ->
                        kernels.scatter(finder, frequency, re, im, unscale, cells));
              };
            });
  }

  /** Returns the finder of an axis's bins, for frequencies in cycles per sample. */
  static BinFinder finder(FrequencyAxis axis, double rateHz) {
    return new BinFinder(
        IntStream.rangeClosed(0, axis.size())
            .mapToDouble(bin -> Math.max(axis.hz(bin - 0.5), axis.minHz() / 2) / rateHz)
            .toArray());
  }

  /**
   * Returns wavelets that cover the band and a margin on either side, without which a tone near an
   * edge would lose half its amplitude. Within the margins, neighbours that lie within a bandwidth
   * are summed into one filter.
   */
  private static List<BandFilter> filters(Cwt cwt, int leastVoices, int order) {
    Wavelet wavelet = cwt.wavelet();
    FrequencyAxis axis = cwt.axis();
    double voices = Math.max(leastVoices, Math.ceil(wavelet.cycles()));
    FrequencyAxis grid = FrequencyAxis.logarithmic(axis.minHz() / cwt.source().rateHz(), voices, 1);
    double highest = axis.maxHz() / cwt.source().rateHz();
    int inBand = (int) Math.ceil(grid.binOf(highest) - 1e-6) + 1;
    int from = (int) Math.floor(grid.binOf(grid.minHz() / wavelet.ratioAt(MARGIN_GAIN, true)));
    int to =
        (int) Math.ceil(grid.binOf(highest / Math.max(0.05, wavelet.ratioAt(MARGIN_GAIN, false))))
            + 1;
    int together = order == 2 ? 1 : (int) Math.max(1, voices / (Math.log(2) * wavelet.cycles()));
    double weight = Math.log(2) / voices / wavelet.admissibility();
    List<BandFilter> filters = new ArrayList<>();
    for (int start = from, end; start < to; start = end) {
      end =
          start < 0
              ? Math.min(0, start + together)
              : start < inBand ? start + 1 : Math.min(to, start + together);
      filters.add(
          new BandFilter(
              wavelet,
              IntStream.range(start, end).mapToObj(j -> grid.hz((double) j)).toList(),
              weight));
    }
    return filters;
  }
}
