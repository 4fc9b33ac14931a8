package org.undula.read;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.undula.Job;
import org.undula.UndulaException;

/**
 * A file to be read. If it is gzipped, everything here but the path is about its unpacked content.
 */
public final class InputFile {
  private static final int HEAD_BYTES = 8192;
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int STRETCH_BYTES = 1 << 23;

  private final Path path;
  private final long storedBytes;
  private final boolean gzipped;
  private final byte[] head;
  private volatile boolean measured;

  /** Reads the start of the file. */
  public InputFile(Path path) throws IOException {
    this.path = path;
    storedBytes = Files.size(path);
    try (InputStream in = Files.newInputStream(path)) {
      gzipped = in.read() == 0x1f && in.read() == 0x8b && in.read() == 8;
    }
    try (InputStream in = open(Job.create())) {
      head = in.readNBytes(HEAD_BYTES);
    }
  }

  /** Returns where the file is. */
  public Path path() {
    return path;
  }

  /** Returns whether the bytes at {@link #path} are gzipped. */
  public boolean isGzipped() {
    return gzipped;
  }

  /** Returns the extension in lower case, without its dot and without a last ".gz", or "". */
  public String extension() {
    String name =
        String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }

  /** Returns the first 8,192 bytes, or all if there are fewer. */
  public byte[] head() {
    return head.clone();
  }

  /** Returns whether the bytes from the offset on are the given characters, each below 256. */
  public boolean hasAt(int offset, String signature) {
    return new String(head, StandardCharsets.ISO_8859_1).startsWith(signature, offset);
  }

  /**
   * Opens the content. Reading it reports progress, and stops on cancellation or at the limit on
   * unpacked size.
   */
  public InputStream open(Job job) throws IOException {
    Counted stored =
        new Counted(
            Files.newInputStream(path),
            bytes -> job.progress((double) bytes / (double) Math.max(1, storedBytes)));
    try {
      return new BufferedInputStream(
          gzipped
              ? new Counted(new GZIPInputStream(stored, BUFFER_BYTES), new Expansion(stored, job))
              : stored,
          BUFFER_BYTES);
    } catch (IOException e) {
      stored.close();
      throw e;
    }
  }

  /**
   * Watches gzipped content grow. Unpacking is far quicker than parsing, so after one stretch that
   * expands too much, the whole file is measured before any more of it is parsed.
   */
  private final class Expansion implements LongConsumer {
    private final Counted stored;
    private final Job job;
    private long unpackedBefore;
    private long storedBefore;

    Expansion(Counted stored, Job job) {
      this.stored = stored;
      this.job = job;
    }

    @Override
    public void accept(long unpacked) {
      ReadLimits.checkUnpacked(unpacked, storedBytes);
      if (measured || unpacked - unpackedBefore < STRETCH_BYTES) {
        return;
      }
      if (unpacked - unpackedBefore
          > ReadLimits.UNPACKED_RATIO / 2 * (stored.total - storedBefore)) {
        measure();
      }
      unpackedBefore = unpacked;
      storedBefore = stored.total;
    }

    private void measure() {
      byte[] block = new byte[BUFFER_BYTES];
      try (InputStream packed = Files.newInputStream(path);
          InputStream in = new GZIPInputStream(packed, BUFFER_BYTES)) {
        long total = 0;
        for (int count = in.read(block); count >= 0; count = in.read(block)) {
          job.checkCancelled();
          total += count;
          ReadLimits.checkUnpacked(total, storedBytes);
        }
      } catch (IOException e) {
        throw new UndulaException(
            "Its compressed data are truncated or damaged. Copy or export it again.", e);
      }
      measured = true;
    }
  }

  private static final class Counted extends InputStream {
    private final InputStream source;
    private final LongConsumer listener;
    private long total;

    Counted(InputStream source, LongConsumer listener) {
      this.source = source;
      this.listener = listener;
    }

    @Override
    public int read() throws IOException {
      return source.read();
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = source.read(into, offset, length);
      total += Math.max(0, count);
      listener.accept(total);
      return count;
    }

    @Override
    public int available() throws IOException {
      return source.available();
    }

    @Override
    public void close() throws IOException {
      source.close();
    }
  }

  /**
   * Returns the names of the files in it if it is a zip archive that can be opened, and otherwise
   * none.
   */
  public List<String> zipEntries() {
    if (gzipped || !hasAt(0, "PK\3\4")) {
      return List.of();
    }
    try (ZipFile zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1)) {
      return zip.stream().map(ZipEntry::getName).toList();
    } catch (IOException | IllegalArgumentException damaged) {
      return List.of();
    }
  }
}
