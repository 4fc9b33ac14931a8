package org.undula.tf.cwt;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.dsp.kernel.Kernels;

/**
 * Runs a signal through many {@link BandFilter}s, a block of frames at a time, in time and memory
 * that are linear in its length. Each filter is computed at the lowest rate from which its frames
 * can be interpolated.
 */
final class FilterBank {
  /** A block's cells. Longer blocks waste less on the overlap of the longest filters. */
  private static final int BLOCK_CELLS = 1_500_000;

  private static final int BLOCK_SAMPLES = 1 << 16;

  /** Not a power of two, whose rows would all compete for the same lines of the cache. */
  private static final int MOST_BLOCK_FRAMES = 4000;

  private static final int LEAST_BLOCK_FRAMES = 64;

  /** Takes the rows of a block. */
  interface Rows {
    /** Returns the array into which the real or imaginary parts of a row go. */
    float[] plane(int row, boolean imaginary);

    /** Returns where in those arrays the row starts. */
    int offset(int row);

    /** Hears that a row is written. Rows come in their order. */
    default void done(int row) {}
  }

  /** What a bank's tables depend on. The members of a study mostly agree in all of it. */
  private record Design(
      List<BandFilter> filters, int moments, int hop, int blockFrames, int frames) {}

  private record Plan(List<FilterGroup> groups, double bytes) {}

  private static final int KEPT_PLANS = 32;
  private static final double MOST_KEPT_BYTES = 64 << 20;
  private static final Map<Design, SoftReference<Plan>> PLANS =
      new LinkedHashMap<>(16, 0.75f, true);

  private final ExtendedSignal signal;
  private final List<FilterGroup> groups;
  private final int blockFrames;
  private final double scale;

  /**
   * Prepares a row for each filter and one more for each moment, as in {@link FilterGroup}.
   *
   * @param filters filters of one wavelet, with rising frequencies
   * @param scale a factor on every row
   */
  FilterBank(
      ExtendedSignal signal,
      List<BandFilter> filters,
      int moments,
      int hop,
      int blockFrames,
      double scale,
      Job job) {
    this.signal = signal;
    this.blockFrames = blockFrames;
    this.scale = scale;
    this.groups =
        recall(new Design(filters, moments, hop, blockFrames, (signal.size() - 1) / hop + 1), job)
            .groups();
  }

  private static Plan recall(Design design, Job job) {
    SoftReference<Plan> kept;
    synchronized (PLANS) {
      kept = PLANS.get(design);
    }
    Plan plan = kept == null ? null : kept.get();
    if (plan != null && plan.bytes() <= job.memoryBudget()) {
      return plan;
    }
    plan = plan(design, job);
    if (plan.bytes() <= MOST_KEPT_BYTES) {
      synchronized (PLANS) {
        PLANS.put(design, new SoftReference<>(plan));
        if (PLANS.size() > KEPT_PLANS) {
          PLANS.remove(PLANS.keySet().iterator().next());
        }
      }
    }
    return plan;
  }

  private static Plan plan(Design design, Job job) {
    List<BandFilter> filters = design.filters();
    int moments = design.moments();
    int hop = design.hop();
    List<FilterGroup> groups = new ArrayList<>();
    double hardest = Upsampler.hardestRatio(filters.get(0).wavelet()) * hop;
    double bytes = 0;
    for (int from = 0, to; from < filters.size(); from = to) {
      job.checkCancelled();
      int doublings = Upsampler.doublings(hardest * filters.get(from).top());
      double least = filters.get(from).reach();
      double most = least;
      for (to = from + 1; to < filters.size(); to++) {
        double reach = filters.get(to).reach();
        if (Upsampler.doublings(hardest * filters.get(to).top()) != doublings
            || Math.max(most, reach) > 2.05 * Math.max(hop, Math.min(least, reach))) {
          break;
        }
        least = Math.min(least, reach);
        most = Math.max(most, reach);
      }
      List<BandFilter> members = filters.subList(from, to);
      FilterGroup.Layout layout =
          FilterGroup.Layout.of(
              members, 1 + moments, doublings, hop, design.blockFrames(), design.frames());
      bytes += FilterGroup.bytes(members, moments, layout);
      job.requireMemory(
          bytes, "The work space of the wavelets", "Raise fmin, lower hop, or resample the signal");
      if (layout.samples() > Integer.MAX_VALUE / 4.0) {
        throw new UndulaException(
            "The longest wavelet spans too many samples. Raise fmin, lower hop, or resample the signal.");
      }
      groups.add(new FilterGroup(members, moments, layout));
    }
    return new Plan(groups, bytes);
  }

  /** Returns the even number of frames in a block of a transform with so many bins. */
  static int blockFrames(int bins, int hop) {
    return Math.max(
            LEAST_BLOCK_FRAMES,
            Math.min(MOST_BLOCK_FRAMES, Math.min(BLOCK_CELLS / bins, BLOCK_SAMPLES / hop)))
        & ~1;
  }

  /** One thread's work space. */
  final class Worker {
    private final List<FilterGroup.Spectra> spectra =
        groups.stream().map(group -> group.new Spectra()).toList();
    private final Upsampler upsampler = new Upsampler(blockFrames);

    /** Computes every row of a block. */
    void compute(int first, int frames, Rows rows) {
      Kernels kernels = Kernels.current();
      for (int index = 0, done = 0; index < groups.size(); done += groups.get(index++).rows()) {
        FilterGroup.Layout layout = groups.get(index).layout;
        int tile = (int) (first / layout.tileFrames());
        int firstRow = done;
        spectra.get(index).load(signal, scale, tile);
        spectra
            .get(index)
            .convolve(
                kernels,
                (member, real, imaginary, offset) -> {
                  int row = firstRow + member;
                  int origin = offset - layout.firstPoint(tile);
                  for (int part = 0; part < 2; part++) {
                    upsampler.fill(
                        kernels,
                        part == 0 ? real : imaginary,
                        origin,
                        layout.doublings(),
                        first,
                        frames,
                        rows.plane(row, part == 1),
                        rows.offset(row));
                  }
                  rows.done(row);
                });
      }
    }
  }
}
