package org.undula.data;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.undula.Job;

/**
 * Holds a TFR's blocks: all of them, or the most recently used while the rest are computed on
 * demand.
 */
final class BlockStore {
  private static final long CACHE_BYTES =
      Math.min(256L << 20, Runtime.getRuntime().maxMemory() / 16);
  private static final float[] NO_PLANE = {};

  /** The grid of a TFR and how it is cut into blocks. */
  record Shape(int frames, int bins, int blockFrames, boolean complex, Quantity quantity) {
    int blocks() {
      return (frames - 1) / blockFrames + 1;
    }

    long bytesPerFrame() {
      return (complex ? 8L : 4L) * bins;
    }

    long bytes() {
      return bytesPerFrame() * frames;
    }
  }

  final Shape shape;
  private final BitSet missingFrames;
  private final Map<Integer, TfrBlock> recent = new LinkedHashMap<>(16, 0.75f, true);
  private final Deque<FrameKernel> idleKernels = new ArrayDeque<>();
  private final @Nullable Supplier<FrameKernel> kernels;
  private volatile TfrBlock[] all;

  /** Gives the blocks once they have been {@linkplain #release released}. */
  private volatile @Nullable Supplier<FrameKernel> released;

  private volatile @Nullable SoftReference<BlockStore> cache;

  /** Creates a store that computes each block when it is asked for. */
  BlockStore(Shape shape, BitSet missingFrames, Supplier<FrameKernel> kernels) {
    this.shape = shape;
    this.missingFrames = missingFrames;
    this.kernels = kernels;
    this.all = new TfrBlock[0];
  }

  /** Creates a store that computes every block now and lets the kernels go. */
  BlockStore(Shape shape, BitSet missingFrames, Supplier<FrameKernel> kernels, Job job) {
    this.shape = shape;
    this.missingFrames = missingFrames;
    this.kernels = null;
    TfrBlock[] blocks = new TfrBlock[shape.blocks()];
    job.forEach(
        blocks.length,
        kernels,
        (kernel, index) -> blocks[index] = compute(shape, missingFrames, kernel, index));
    this.all = blocks;
  }

  boolean isInMemory() {
    return kernels == null;
  }

  boolean isReleased() {
    return released != null;
  }

  /**
   * Lets the blocks go, and from now on caches them only while memory is plentiful.
   *
   * @param copy gives the same cells as those in memory; it is null if they are computed on demand
   */
  void release(@Nullable Supplier<FrameKernel> copy) {
    released = copy == null ? kernels : copy;
    all = new TfrBlock[0];
    synchronized (recent) {
      recent.clear();
      idleKernels.clear();
    }
  }

  TfrBlock block(int index) {
    TfrBlock[] held = all;
    Supplier<FrameKernel> source = released;
    if (source != null) {
      SoftReference<BlockStore> known = cache;
      BlockStore store = known == null ? null : known.get();
      if (store == null) {
        store = new BlockStore(shape, missingFrames, source);
        cache = new SoftReference<>(store);
      }
      return store.block(index);
    }
    if (kernels == null) {
      return held[index];
    }
    Objects.checkIndex(index, shape.blocks());
    FrameKernel kernel;
    synchronized (recent) {
      TfrBlock cached = recent.get(index);
      if (cached != null) {
        return cached;
      }
      kernel = idleKernels.poll();
    }
    kernel = kernel == null ? kernels.get() : kernel;
    TfrBlock block = compute(shape, missingFrames, kernel, index);
    synchronized (recent) {
      idleKernels.push(kernel);
      recent.put(index, block);
      if (recent.size() > Math.max(2, CACHE_BYTES / (shape.bytesPerFrame() * shape.blockFrames))) {
        recent.remove(recent.keySet().iterator().next());
      }
    }
    return block;
  }

  private static TfrBlock compute(
      Shape shape, BitSet missingFrames, FrameKernel kernel, int index) {
    int first = index * shape.blockFrames;
    int frames = Math.min(shape.blockFrames, shape.frames - first);
    float[] real = new float[frames * shape.bins];
    float[] imaginary = shape.complex ? new float[real.length] : NO_PLANE;
    BitSet missing = missingFrames.get(first, first + frames);
    if (missing.cardinality() < frames) {
      kernel.fill(first, frames, real, imaginary);
    }
    for (int from = missing.nextSetBit(0); from >= 0; ) {
      int to = missing.nextClearBit(from);
      for (int row = 0; row < real.length; row += frames) {
        Arrays.fill(real, row + from, row + to, Float.NaN);
        if (shape.complex) {
          Arrays.fill(imaginary, row + from, row + to, Float.NaN);
        }
      }
      from = missing.nextSetBit(to);
    }
    return new TfrBlock(first, frames, shape.quantity, real, imaginary);
  }
}
