package org.undula.read;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Samples;

/**
 * Collects the values of a file while it is read. They stay on the heap up to a quarter of the
 * job's memory budget, and the rest go to a temporary file that is mapped into memory. That file
 * has no name where the system allows it, and is gone when the last of its {@link Samples} is.
 *
 * <p>One thread fills a store. Finished samples outlive it and may be read by any.
 */
public final class SampleStore implements AutoCloseable {
  private static final int CHUNK_BITS = 12;
  private static final int CHUNK = 1 << CHUNK_BITS;
  private static final int CHUNK_BYTES = CHUNK * Double.BYTES;
  private static final int CHUNKS_PER_MAPPING = 1 << 15;

  private final Job job;
  private final List<DoubleBuffer> mappings = new ArrayList<>();
  private final ByteBuffer transfer =
      ByteBuffer.allocate(CHUNK_BYTES).order(ByteOrder.nativeOrder());
  private @Nullable FileChannel spill;
  private long heapBytes;
  private long workBytes;
  private int spilledChunks;
  private int mappedChunks;

  /** Creates an empty store within the job's memory budget. */
  public SampleStore(Job job) {
    this.job = job;
  }

  /** Starts a sequence of values. */
  public Series newSeries() {
    return new Series();
  }

  /** A sequence of values that is still growing. */
  public final class Series {
    private final List<double @Nullable []> chunks = new ArrayList<>();
    private int[] places = new int[4];
    private double[] current = new double[16];
    private int filled;

    private Series() {}

    /** Appends a value. An infinite one is kept as missing. */
    public void add(double value) {
      if (filled == current.length) {
        makeRoom();
      }
      current[filled++] = Double.isInfinite(value) ? Double.NaN : value;
    }

    /** Appends missing values until there are {@code size} values. */
    public void padTo(int size) {
      for (int i = size(); i < size; i++) {
        add(Double.NaN);
      }
    }

    /** Returns the number of values so far. */
    public int size() {
      return chunks.size() * CHUNK + filled;
    }

    /** Returns all values. Nothing may be added afterwards. */
    public Samples finish() {
      return finish(size());
    }

    /** Returns the first {@code size} values. Nothing may be added afterwards. */
    public Samples finish(int size) {
      Objects.checkFromToIndex(0, size, size());
      workBytes -= (long) (current.length - 16) * Double.BYTES;
      chunks.add(current);
      return new Stored(size, chunks, places, map());
    }

    private void makeRoom() {
      job.checkCancelled();
      if (filled < CHUNK) {
        workBytes += (long) filled * Double.BYTES;
        job.requireMemory(
            (double) workBytes, "Reading so many channels at once", "Choose fewer with --channel");
        current = Arrays.copyOf(current, 2 * filled);
        return;
      }
      if (size() > ReadLimits.SAMPLES - CHUNK) {
        throw new UndulaException(
            "A channel has more than "
                + ReadLimits.SAMPLES
                + " samples, which is the limit. Split the recording.");
      }
      if (heapBytes + CHUNK_BYTES <= job.memoryBudget() / 4) {
        heapBytes += CHUNK_BYTES;
        chunks.add(current);
        current = new double[CHUNK];
      } else {
        if (places.length <= chunks.size()) {
          places = Arrays.copyOf(places, 2 * chunks.size());
        }
        places[chunks.size()] = write(current);
        chunks.add(null);
      }
      filled = 0;
    }
  }

  private int write(double[] chunk) {
    try {
      if (spill == null) {
        spill =
            FileChannel.open(
                Files.createTempFile("undula-", ".samples"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
      }
      transfer.clear().asDoubleBuffer().put(chunk);
      while (transfer.hasRemaining()) {
        spill.write(transfer);
      }
      return spilledChunks++;
    } catch (IOException e) {
      throw noRoom(e);
    }
  }

  /** Maps what has been spilled since the last call, and returns all mappings. */
  private List<DoubleBuffer> map() {
    try {
      while (spill != null && mappedChunks < spilledChunks) {
        int index = mappedChunks / CHUNKS_PER_MAPPING;
        int first = index * CHUNKS_PER_MAPPING;
        mappedChunks = Math.min(spilledChunks, first + CHUNKS_PER_MAPPING);
        mappings.subList(index, mappings.size()).clear();
        mappings.add(
            spill
                .map(
                    FileChannel.MapMode.READ_ONLY,
                    (long) first * CHUNK_BYTES,
                    (long) (mappedChunks - first) * CHUNK_BYTES)
                .order(ByteOrder.nativeOrder())
                .asDoubleBuffer());
      }
      return List.copyOf(mappings);
    } catch (IOException e) {
      throw noRoom(e);
    }
  }

  private static UndulaException noRoom(IOException cause) {
    return new UndulaException(
        "The recording is too long for memory, and the temporary folder "
            + System.getProperty("java.io.tmpdir")
            + " cannot take it ("
            + cause.getMessage()
            + "). Free some space, name another folder with JAVA_OPTS=-Djava.io.tmpdir=..., or choose fewer channels with --channel.",
        cause);
  }

  @Override
  public void close() throws IOException {
    if (spill != null) {
      spill.close();
    }
  }

  private static final class Stored implements Samples {
    private final int size;
    private final List<double @Nullable []> chunks;
    private final int[] places;
    private final List<DoubleBuffer> mappings;

    Stored(int size, List<double @Nullable []> chunks, int[] places, List<DoubleBuffer> mappings) {
      this.size = size;
      this.chunks = chunks;
      this.places = places;
      this.mappings = mappings;
    }

    @Override
    public int size() {
      return size;
    }

    @Override
    public void read(int from, double[] into, int offset, int count) {
      for (int done = 0; done < count; ) {
        int index = (from + done) >> CHUNK_BITS;
        int within = (from + done) & (CHUNK - 1);
        int length = Math.min(count - done, CHUNK - within);
        double[] chunk = chunks.get(index);
        if (chunk != null) {
          System.arraycopy(chunk, within, into, offset + done, length);
        } else {
          mappings
              .get(places[index] / CHUNKS_PER_MAPPING)
              .get(
                  places[index] % CHUNKS_PER_MAPPING * CHUNK + within, into, offset + done, length);
        }
        done += length;
      }
    }
  }
}
