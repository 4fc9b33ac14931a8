package org.undula.tf.cwt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.undula.dsp.Fourier;
import org.undula.dsp.RealFourier;
import org.undula.dsp.kernel.Filters;
import org.undula.dsp.kernel.Kernels;

/**
 * Filters of similar length that share the signal's spectra: overlap-save convolution at a coarse
 * rate.
 *
 * <p>Frames are cut into tiles, and a tile into segments. Each segment is transformed once, in
 * double precision so that a strong drift does not drown the rest. A filter's product with that
 * spectrum is folded to {@code points} bins, whose inverse transform is the output at every {@code
 * stride}th sample. The {@link Kernels} run many of those inverse transforms side by side.
 *
 * <p>A narrow filter fills few of those bins. Its output is then dealt out to several phases, each
 * with every so manyth point and a shorter transform of its own. That is less work, in more lanes.
 */
final class FilterGroup {
  /** Starting and ending a vector loop takes as long as this many lanes. */
  private static final double IDLE_LANES = 80;

  /**
   * How a group cuts up the signal.
   *
   * @param doublings a coarse point lies at every {@code 2^doublings}th frame
   * @param stride the samples between coarse points
   * @param margin the points at either end of a segment that the wrap-around spoils
   * @param points the coarse points in a segment, a power of two
   * @param phases the transforms into which a segment is dealt out, a power of two up to 8
   * @param segments the segments in a tile
   * @param tileFrames the frames in a tile, a whole number of blocks
   */
  record Layout(
      int doublings,
      long stride,
      int margin,
      int points,
      int phases,
      int segments,
      long tileFrames) {
    /** Chooses the cheapest segments for some filters, each of which gives so many rows. */
    static Layout of(
        List<BandFilter> filters,
        int rowsEach,
        int doublings,
        int hop,
        int blockFrames,
        int frames) {
      long stride = (long) hop << doublings;
      double reach = filters.stream().mapToDouble(BandFilter::reach).max().orElseThrow();
      double filled = stride * bandwidths(filters) / filters.size();
      int phases = Integer.highestOneBit((int) Math.max(1, Math.min(8, 1 / filled)));
      // An odd multiple of 4: the valid points then come in eights, which start half-way through
      // eight phases, and the lanes spread over the cache when they are unpacked.
      int margin = ((int) Math.ceil(reach / stride) + 3) / 8 * 8 + 4;
      // A tile at least as long as the overlap keeps the work linear, however long the filters are.
      long tileFrames =
          blockFrames * Math.max(1, (((2L * margin) << doublings) + blockFrames - 1) / blockFrames);
      int needed =
          (int) (Math.min(tileFrames, frames) >> doublings)
              + (doublings == 0 ? 0 : 2 * Upsampler.HALO + 2);
      double overhead = IDLE_LANES / (filters.size() * rowsEach * phases);
      int best = 0;
      double least = Double.POSITIVE_INFINITY;
      int smallest = Fourier.powerOfTwo(2 * margin + 1);
      for (int points = smallest; points <= 8 * smallest; points *= 2) {
        double cost =
            (segments(needed, points, margin) + overhead)
                * points
                * (Integer.numberOfTrailingZeros(points) + 2);
        if (cost < least) {
          least = cost;
          best = points;
        }
      }
      return new Layout(
          doublings, stride, margin, best, phases, segments(needed, best, margin), tileFrames);
    }

    /** Returns the lanes that one row takes. */
    int lanes() {
      return segments * phases;
    }

    private static int segments(int needed, int points, int margin) {
      return (needed - 1) / (points - 2 * margin) + 1;
    }

    /** Returns the points that a segment gives. */
    int valid() {
      return points - 2 * margin;
    }

    /** Returns the samples in a segment. */
    double samples() {
      return (double) stride * points;
    }

    /** Returns the number of a tile's first coarse point. */
    int firstPoint(int tile) {
      return (int) ((tile * tileFrames) >> doublings) - (doublings == 0 ? 0 : Upsampler.HALO);
    }
  }

  final Layout layout;
  private final RealFourier forward;
  private final Filters responses;
  private final int lowestBin;
  private final int bins;

  /** The complex factor by which each bin turns from one coarse point to the next. */
  private final double[] advance;

  /**
   * Prepares a row for each filter and one more for each moment. Each is the one before weighted by
   * the frequency in cycles per sample, which makes it its derivative over 2 pi i.
   */
  FilterGroup(List<BandFilter> filters, int moments, Layout layout) {
    int length = (int) layout.samples();
    this.layout = layout;
    this.forward = new RealFourier(length);
    this.lowestBin =
        (int) Math.ceil(length * filters.stream().mapToDouble(BandFilter::low).min().orElseThrow());
    this.bins =
        (int) (length * filters.stream().mapToDouble(BandFilter::high).max().orElseThrow())
            + 1
            - lowestBin;
    advance = new double[2 * bins];
    for (int k = 0; k < bins && layout.phases() > 1; k++) {
      advance[2 * k] = Math.cos(2 * Math.PI * (lowestBin + k) / layout.points());
      advance[2 * k + 1] = Math.sin(2 * Math.PI * (lowestBin + k) / layout.points());
    }
    double[] taper = new double[bins];
    Arrays.setAll(taper, k -> 2 * BandFilter.taper((lowestBin + k) / (double) length));
    List<Filters.Response> rows = new ArrayList<>();
    for (BandFilter filter : filters) {
      int from = (int) Math.ceil(length * filter.low());
      float[] gains = new float[(int) (length * filter.high()) + 1 - from];
      for (int k = 0; k < gains.length; k++) {
        gains[k] =
            (float) (filter.gain((from + k) / (double) length) * taper[from + k - lowestBin]);
      }
      rows.add(new Filters.Response(from, gains));
      for (int moment = 0; moment < moments; moment++) {
        gains = gains.clone();
        for (int k = 0; k < gains.length; k++) {
          gains[k] = (float) (gains[k] * ((from + k) / (double) length));
        }
        rows.add(new Filters.Response(from, gains));
      }
    }
    this.responses =
        new Filters(
            rows, lowestBin, layout.points(), layout.phases(), layout.segments(), layout.margin());
  }

  /** Returns the bytes of such a group's tables and of one thread's work on it. */
  static double bytes(List<BandFilter> filters, int moments, Layout layout) {
    double highest = filters.get(filters.size() - 1).high();
    return layout.samples()
        * (32 + 4 * (1 + moments) * bandwidths(filters) + 8 * highest * layout.lanes());
  }

  private static double bandwidths(List<BandFilter> filters) {
    return filters.stream().mapToDouble(filter -> filter.high() - filter.low()).sum();
  }

  int rows() {
    return responses.rows();
  }

  /** One thread's spectra of a tile, kept while its blocks are computed. */
  final class Spectra {
    private final float[] real = new float[bins * layout.lanes()];
    private final float[] imaginary = new float[real.length];
    private final double[] samples = new double[(int) layout.samples()];
    private int loaded = -1;

    void load(ExtendedSignal signal, double scale, int tile) {
      if (tile == loaded) {
        return;
      }
      loaded = -1;
      int segments = layout.segments();
      double factor = scale / samples.length;
      for (int segment = 0; segment < segments; segment++) {
        long firstPoint =
            (long) layout.firstPoint(tile) + (long) segment * layout.valid() - layout.margin();
        signal.read(firstPoint * layout.stride(), samples, samples.length);
        forward.forwardInPlace(samples);
        for (int k = 0; k < bins; k++) {
          double re = forward.real(samples, lowestBin + k) * factor;
          double im = forward.imaginary(samples, lowestBin + k) * factor;
          // Each phase is the one before, advanced by a point.
          for (int phase = 0; phase < layout.phases(); phase++) {
            int cell = (k * segments + segment) * layout.phases() + phase;
            real[cell] = (float) re;
            imaginary[cell] = (float) im;
            double next = re * advance[2 * k] - im * advance[2 * k + 1];
            im = re * advance[2 * k + 1] + im * advance[2 * k];
            re = next;
          }
        }
      }
      loaded = tile;
    }

    /** Hands over the coarse points of each row, a segment after another. */
    void convolve(Kernels kernels, Filters.Sink sink) {
      kernels.convolve(responses, real, imaginary, sink);
    }
  }
}
