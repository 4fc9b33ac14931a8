package org.undula.data;

import java.lang.ref.SoftReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Samples in an array. A study may move them out of memory, to be loaded when they are read. */
final class ArraySamples implements Samples {
  private final int size;
  private volatile double @Nullable [] held;
  private volatile Supplier<double[]> loader = () -> new double[0];
  private volatile @Nullable SoftReference<double[]> loaded;

  ArraySamples(double[] values) {
    size = values.length;
    held = values;
  }

  /** Returns the values, unless they were moved. */
  double @Nullable [] held() {
    return held;
  }

  void moveTo(Supplier<double[]> place) {
    loader = place;
    held = null;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void read(int from, double[] into, int offset, int count) {
    double[] values = held;
    if (values == null) {
      SoftReference<double[]> cache = loaded;
      values = cache == null ? null : cache.get();
    }
    if (values == null) {
      values = loader.get();
      loaded = new SoftReference<>(values);
    }
    System.arraycopy(values, from, into, offset, count);
  }
}
