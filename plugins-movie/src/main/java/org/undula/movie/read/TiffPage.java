package org.undula.movie.read;

import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Set;
import org.undula.UndulaException;

/** A page of a TIFF, in strips or tiles. Only those that hold the wanted rows are read. */
final class TiffPage implements Plane {
  private static final int SIGNED = 2;
  private static final int FLOAT = 3;

  private final Path path;
  private final ByteOrder order;
  private final TiffFile.Tags tags;
  private final int width;
  private final int height;
  private final int samples;
  private final int bytes;
  private final int format;
  private final int compression;
  private final int predictor;
  private final int interleaved;
  private final int chunkWidth;
  private final int chunkHeight;
  private final long[] offsets;
  private final long[] lengths;
  private final long shift;

  TiffPage(Path path, ByteOrder order, TiffFile.Tags tags, long fileLength) throws IOException {
    this(path, order, tags, fileLength, 0);
  }

  private TiffPage(Path path, ByteOrder order, TiffFile.Tags tags, long fileLength, long shift)
      throws IOException {
    this.path = path;
    this.order = order;
    this.tags = tags;
    this.shift = shift;
    width = tags.first(256, 0);
    height = tags.first(257, 0);
    int bits = tags.first(258, 1);
    bytes = bits / 8;
    compression = tags.first(259, Codecs.NONE);
    samples = tags.first(277, 1);
    interleaved = tags.first(284, 1) == 2 ? 1 : samples;
    predictor = compression == Codecs.NONE ? 1 : tags.first(317, 1);
    format = tags.first(339, 1);
    boolean tiled = tags.all(324).length > 0;
    chunkWidth = tiled ? tags.first(322, 0) : width;
    chunkHeight = tiled ? tags.first(323, 0) : Math.min(height, tags.first(278, height));
    offsets = tags.all(tiled ? 324 : 273);
    lengths = tags.all(tiled ? 325 : 279);
    if (!Set.of(8, 16, 32, 64).contains(bits)
        || format > FLOAT
        || (format == FLOAT && bits < 32)
        || !Codecs.knows(compression)
        || predictor > 3) {
      throw new UndulaException(
          "Its pixels are stored in a way that is not read here ("
              + bits
              + " bits, compression "
              + compression
              + "). Open it in Fiji and save it as TIFF.");
    }
    if (width < 1
        || height < 1
        || chunkWidth < 1
        || chunkHeight < 1
        || samples < 1
        || (double) chunkWidth * chunkHeight * interleaved * bytes > Integer.MAX_VALUE - 8
        || offsets.length < (double) across() * down() * samples / interleaved
        || (compression != Codecs.NONE && lengths.length < offsets.length)) {
      throw new EOFException();
    }
    for (int i = 0; i < offsets.length; i++) {
      long length =
          i < lengths.length && (offsets.length > 1 || compression != Codecs.NONE)
              ? lengths[i]
              : offsets.length == 1 ? size() : 0;
      if (offsets[i] < 0 || length < 0 || offsets[i] + shift + length > fileLength) {
        throw new EOFException();
      }
    }
  }

  /** Returns a page that follows this one without tags, as in ImageJ's files of over 4 GB. */
  TiffPage later(int pages, long fileLength) throws IOException {
    if (compression != Codecs.NONE) {
      throw new EOFException();
    }
    return new TiffPage(path, order, tags, fileLength, pages * size());
  }

  private long size() {
    return (long) width * height * samples * bytes;
  }

  private int across() {
    return (width - 1) / chunkWidth + 1;
  }

  private int down() {
    return (height - 1) / chunkHeight + 1;
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public int height() {
    return height;
  }

  @Override
  public int samples() {
    return samples;
  }

  @Override
  public void read(int sample, int firstRow, int rows, float[] into) throws IOException {
    int rowBytes = chunkWidth * interleaved * bytes;
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      for (int band = firstRow / chunkHeight; band * chunkHeight < firstRow + rows; band++) {
        int top = band * chunkHeight;
        int from = Math.max(firstRow, top) - top;
        int to = Math.min(firstRow + rows - top, chunkHeight);
        for (int column = 0; column < across(); column++) {
          int chunk = ((interleaved == 1 ? sample * down() : 0) + band) * across() + column;
          int skipped = compression == Codecs.NONE ? from : 0;
          byte[] stored =
              new byte[compression == Codecs.NONE ? (to - from) * rowBytes : (int) lengths[chunk]];
          file.seek(offsets[chunk] + shift + (long) skipped * rowBytes);
          file.readFully(stored);
          ByteBuffer data =
              ByteBuffer.wrap(Codecs.decode(compression, stored, (to - skipped) * rowBytes))
                  .order(order);
          for (int y = from; y < to; y++) {
            int start = (y - skipped) * rowBytes;
            if (predictor > 1) {
              undoPrediction(data, start, rowBytes);
            }
            convert(
                data,
                start + sample % interleaved * bytes,
                into,
                (top + y - firstRow) * width + column * chunkWidth,
                Math.min(chunkWidth, width - column * chunkWidth));
          }
        }
      }
    }
  }

  private void undoPrediction(ByteBuffer data, int start, int length) {
    int size = predictor == 3 ? 1 : bytes;
    int back = interleaved * size;
    for (int at = start + back; at < start + length; at += size) {
      switch (size) {
        case 1 -> data.put(at, (byte) (data.get(at) + data.get(at - back)));
        case 2 -> data.putShort(at, (short) (data.getShort(at) + data.getShort(at - back)));
        case 4 -> data.putInt(at, data.getInt(at) + data.getInt(at - back));
        default -> data.putLong(at, data.getLong(at) + data.getLong(at - back));
      }
    }
    if (predictor == 3) {
      // The floats' bytes are sorted by their significance, the highest first.
      byte[] sorted = new byte[length];
      data.get(start, sorted);
      int count = length / bytes;
      for (int i = 0; i < length; i++) {
        data.put(
            start
                + i % count * bytes
                + (order == ByteOrder.BIG_ENDIAN ? i / count : bytes - 1 - i / count),
            sorted[i]);
      }
    }
  }

  private void convert(ByteBuffer data, int start, float[] into, int offset, int count) {
    int step = interleaved * bytes;
    long mask = format == SIGNED || bytes == 8 ? -1 : (1L << (8 * bytes)) - 1;
    if (bytes == 1) {

      for (int i = 0; i < count; i++) {
        into[offset + i] = (float) (data.get(start + i * step) & (int) mask);
      }
    } else if (bytes == 2) {
      for (int i = 0; i < count; i++) {
        into[offset + i] = (float) (data.getShort(start + i * step) & (int) mask);
      }
    } else {
      for (int i = 0, at = start; i < count; i++, at += step) {
        float value =
            format == FLOAT
                ? (bytes == 4 ? data.getFloat(at) : (float) data.getDouble(at))
                : (float) (bytes == 4 ? data.getInt(at) & mask : data.getLong(at));
        into[offset + i] = Float.isFinite(value) ? value : Float.NaN;
      }
    }
  }
}
