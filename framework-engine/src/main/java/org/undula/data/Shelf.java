package org.undula.data;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.ref.Cleaner;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.undula.UndulaException;

/**
 * Internal: keeps the results of a study's members, so that no step runs twice. They stay in memory
 * while they fit a share of the budget. Beyond that, those that will be needed have their cells and
 * samples moved to a temporary file, which goes when the results do. The objects stay the same, and
 * so does what they answer.
 */
public final class Shelf {
  /** What the records and descriptions of one result take beside its values, roughly. */
  private static final long BYTES_EACH = 2048;

  private static final long MOST_ON_DISK = 32L << 30;

  /** Memory that is kept only in case a script asks for it costs more time than it saves. */
  private static final long MOST_IN_CASE = 64L << 20;

  private final long budget;
  private final AtomicLong inMemory = new AtomicLong();
  private final AtomicLong described = new AtomicLong();
  private @Nullable RandomAccessFile file;
  private long room;
  private long length;

  /** Creates an empty shelf for a run with this memory budget. */
  public Shelf(long budget) {
    this.budget = budget;
  }

  /** Returns whether the results may be kept. If not, they are computed again when asked for. */
  public boolean keep(List<Data> results, BooleanSupplier needed) {
    List<BlockStore> cells = new ArrayList<>();
    List<ArraySamples> samples = new ArrayList<>();
    for (Data result : results) {
      if (result instanceof Tfr tfr) {
        tfr.openLayers.clear();
        cells.add(tfr.store);
      }
      for (Channel channel : channelsOf(result)) {
        if (channel.samples instanceof ArraySamples array && array.held() != null) {
          samples.add(array);
        }
      }
    }
    cells.removeIf(BlockStore::isReleased);
    long bytes =
        cells.stream().mapToLong(store -> store.shape.bytes()).sum()
            + samples.stream().mapToLong(array -> 8L * array.size()).sum();
    long overhead = BYTES_EACH * results.size();
    if (take(inMemory, bytes + overhead, Math.min(budget / 4, MOST_IN_CASE))) {
      return true;
    }
    if (!needed.getAsBoolean()) {
      return false;
    }
    if (take(inMemory, bytes + overhead, budget / 4)) {
      return true;
    }
    // A tiny budget is about single results, and says nothing of the room for their records.
    if (!take(described, overhead, Runtime.getRuntime().maxMemory() / 6)) {
      return false;
    }
    try {
      for (BlockStore store : cells) {
        move(store);
      }
      for (ArraySamples array : samples) {
        move(array);
      }
      return true;
    } catch (IOException noRoom) {
      return false;
    }
  }

  private static boolean take(AtomicLong used, long bytes, long limit) {
    return used.getAndUpdate(sum -> sum + bytes <= limit ? sum + bytes : sum) + bytes <= limit;
  }

  private static List<Channel> channelsOf(Data data) {
    if (data instanceof Components parts) {
      return Stream.concat(parts.channels().stream(), parts.details().stream()).toList();
    }
    if (data instanceof Ridges ridges) {
      return ridges.channels();
    }
    return data instanceof TimeSeries series ? series.channels() : List.of();
  }

  private void move(BlockStore store) throws IOException {
    if (!store.isInMemory()) {
      store.release(null);
      return;
    }
    BlockStore.Shape shape = store.shape;
    long start = reserve(shape.bytes());
    for (int index = 0; index < shape.blocks(); index++) {
      TfrBlock block = store.block(index);
      byte[] bytes = space(4L * (block.real.length + block.imaginary.length));
      view(bytes).asFloatBuffer().put(block.real).put(block.imaginary);
      write(start + block.firstFrame() * shape.bytesPerFrame(), bytes);
    }
    store.release(
        () ->
            (first, frames, real, imaginary) ->
                read(start + first * shape.bytesPerFrame(), frames * shape.bytesPerFrame())
                    .asFloatBuffer()
                    .get(real)
                    .get(imaginary));
  }

  private void move(ArraySamples array) throws IOException {
    double[] values = array.held();
    if (values == null) {
      return;
    }
    int size = values.length;
    byte[] bytes = space(8L * size);
    view(bytes).asDoubleBuffer().put(values);
    long start = reserve(8L * size);
    write(start, bytes);
    array.moveTo(
        () -> {
          double[] loaded = new double[size];
          read(start, 8L * size).asDoubleBuffer().get(loaded);
          return loaded;
        });
  }

  private static byte[] space(long bytes) throws IOException {
    if (bytes > 1 << 30) {
      throw new IOException("Too long for one buffer.");
    }
    return new byte[(int) bytes];
  }

  private static ByteBuffer view(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
  }

  /** The file takes at most half of the free space, so that there is room for the saved results. */
  private synchronized long reserve(long bytes) throws IOException {
    if (file == null) {
      File place = Files.createTempFile("undula-members-", ".bin").toFile();
      room = Math.min(MOST_ON_DISK, place.getUsableSpace() / 2);
      // Unlike a channel, this stays open when a thread that reads it is interrupted.
      RandomAccessFile opened = new RandomAccessFile(place, "rw");
      file = opened;
      if (!place.delete()) {
        // Windows keeps a file that is open.
        place.deleteOnExit();
        Sweeper.CLEANER.register(this, () -> Sweeper.remove(opened, place));
      }
    }
    if (length + bytes > room) {
      throw new IOException("The temporary folder is full.");
    }
    length += bytes;
    return length - bytes;
  }

  private synchronized void write(long start, byte[] bytes) throws IOException {
    Objects.requireNonNull(file).seek(start);
    file.write(bytes);
  }

  private synchronized ByteBuffer read(long start, long size) {
    try {
      byte[] bytes = space(size);
      Objects.requireNonNull(file).seek(start);
      file.readFully(bytes);
      return view(bytes);
    } catch (IOException failure) {
      throw new UndulaException(
          "A member's results cannot be read from the temporary folder. Check its drive, and run again.",
          failure);
    }
  }

  private static final class Sweeper {
    static final Cleaner CLEANER = Cleaner.create();

    static void remove(RandomAccessFile opened, File place) {
      try {
        opened.close();
        Files.delete(place.toPath());
      } catch (IOException stillInUse) {
        // It goes when Java ends.
      }
    }
  }
}
