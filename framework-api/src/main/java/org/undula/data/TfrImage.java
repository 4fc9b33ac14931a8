package org.undula.data;

import net.imglib2.AbstractInterval;
import net.imglib2.Interval;
import net.imglib2.Point;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.Type;
import org.jspecify.annotations.Nullable;

/**
 * Shows a TFR's blocks as an ImgLib2 image. Each access holds a copy of its cell, so writing
 * changes nothing.
 */
final class TfrImage<T extends Type<T>> extends AbstractInterval
    implements RandomAccessibleInterval<T> {
  /** Copies one cell into a pixel. */
  interface Loader<T> {
    void load(TfrBlock block, int frame, int bin, T pixel);
  }

  private final BlockStore store;
  private final T type;
  private final Loader<T> loader;

  TfrImage(BlockStore store, T type, Loader<T> loader) {
    super(new long[] {store.shape.frames(), store.shape.bins()});
    this.store = store;
    this.type = type;
    this.loader = loader;
  }

  @Override
  public RandomAccess<T> randomAccess() {
    return new Access();
  }

  @Override
  public RandomAccess<T> randomAccess(Interval interval) {
    return new Access();
  }

  @Override
  public T getType() {
    return type.createVariable();
  }

  private final class Access extends Point implements RandomAccess<T> {
    private final T pixel = type.createVariable();
    private @Nullable TfrBlock block;

    Access() {
      super(2);
    }

    @Override
    public T get() {
      int frame = (int) position[0];
      TfrBlock current = block;
      if (current == null
          || frame < current.firstFrame()
          || frame >= current.firstFrame() + current.frames()) {
        current = store.block(frame / store.shape.blockFrames());
        block = current;
      }
      loader.load(current, frame - current.firstFrame(), (int) position[1], pixel);
      return pixel;
    }

    @Override
    public RandomAccess<T> copy() {
      Access copy = new Access();
      copy.setPosition(position);
      return copy;
    }
  }
}
