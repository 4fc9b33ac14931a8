package org.undula.io.read.wav;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Samples;
import org.undula.io.read.binary.Frames;
import org.undula.io.read.binary.SampleType;
import org.undula.read.Heading;
import org.undula.read.InputFile;
import org.undula.read.ReadLimits;
import org.undula.read.ReadOptions;
import org.undula.read.Recording;
import org.undula.read.SampleStore;
import org.undula.read.SignalReader;

/**
 * Reads RIFF, RIFX and RF64 files of integer or floating-point samples. Integers are scaled to run
 * from -1 to 1.
 */
@Plugin(type = SignalReader.class, name = "wav", label = "WAV")
public final class WavReader implements SignalReader {
  private static final int PCM = 1;
  private static final int FLOAT = 3;
  private static final int A_LAW = 6;
  private static final int MU_LAW = 7;
  private static final int EXTENSIBLE = 0xfffe;

  /** What a writer puts for a size that it cannot know yet, or that needs 64 bits. */
  private static final long UNKNOWN_SIZE = 0xffffffffL;

  /** A recorder may fill the last sector of its card with zeros. */
  private static final int PADDING_BYTES = 4096;

  private record Format(SampleType type, int channels, double rateHz, ByteOrder order) {
    int frameBytes() {
      return channels * type.bytes();
    }

    Frames.Slot slot(Heading heading) {
      boolean floating = type == SampleType.FLOAT32 || type == SampleType.FLOAT64;
      return new Frames.Slot(
          (heading.column() - 1) * type.bytes(),
          type,
          order,
          type == SampleType.UINT8 ? 128 : 0,
          floating
              ? 1
              : Math.scalb(
                  1.0,
                  type == SampleType.A_LAW || type == SampleType.MU_LAW
                      ? -15
                      : 1 - 8 * type.bytes()));
    }
  }

  @Override
  public Claim claim(InputFile file) {
    return Claim.of(isWav(file), file, "wav", "wave");
  }

  @Override
  public Recording read(InputFile file, ReadOptions options, SampleStore store, Job job)
      throws IOException {
    if (!isWav(file)) {
      throw Frames.damaged("WAV", "it does not start with RIFF and WAVE");
    }
    return read(file, false, options, store, job);
  }

  /** Reads as many samples as the header counts, or all up to the end of the file. */
  private static Recording read(
      InputFile file, boolean toTheEnd, ReadOptions options, SampleStore store, Job job)
      throws IOException {
    ByteOrder order = file.hasAt(0, "RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    try (InputStream in = file.open(job)) {
      long riffBytes = Integer.toUnsignedLong(Frames.take(in, 12, order).getInt(4));
      Format format = null;
      long longDataBytes = -1;
      while (true) {
        ByteBuffer chunk = Frames.take(in, 8, order);
        String id = new String(chunk.array(), chunk.arrayOffset(), 4, StandardCharsets.ISO_8859_1);
        long size = Integer.toUnsignedLong(chunk.getInt(4));
        if (id.equals("data")) {
          if (format == null) {
            throw Frames.damaged("WAV", "its samples come before their format");
          }
          boolean unfinished =
              longDataBytes < 0
                  && (size == UNKNOWN_SIZE
                      ? riffBytes == UNKNOWN_SIZE
                      : size == 0 && riffBytes <= 36);
          long bytes = size == UNKNOWN_SIZE && longDataBytes >= 0 ? longDataBytes : size;
          if (unfinished) {
            job.warn(
                "The header does not state the length, so the samples were read to the end of the file.");
          }
          if (unfinished || toTheEnd) {
            return samples(in, format, -1, options, store, job);
          }
          Recording counted = samples(in, format, bytes, options, store, job);
          if (!samplesFollow(in, format, bytes)) {
            return counted;
          }
          job.warn(
              "The header counts only "
                  + bytes / format.frameBytes()
                  + " samples, but more follow, as when a recorder loses power. All were read, up to the end of the file. Check that the end is signal.");
          return read(file, true, options, store, job);
        }
        ByteBuffer start = Frames.take(in, (int) Math.min(size, 40), order);
        if (id.equals("fmt ")) {
          format = format(start);
        }
        if (id.equals("ds64") && size >= 16) {
          longDataBytes = start.getLong(8);
        }
        in.skipNBytes(size - start.capacity() + size % 2);
      }
    }
  }

  private static Recording samples(
      InputStream in, Format format, long bytes, ReadOptions options, SampleStore store, Job job)
      throws IOException {
    List<Heading> chosen =
        options.choose(
            IntStream.rangeClosed(1, format.channels)
                .mapToObj(i -> new Heading(i, "channel " + i, ""))
                .toList());
    long frames = bytes < 0 ? Long.MAX_VALUE : bytes / format.frameBytes();
    List<Samples> values =
        Frames.read(
            in, format.frameBytes(), frames, chosen.stream().map(format::slot).toList(), store);
    if (bytes >= 0) {
      Frames.checkComplete(values.get(0).size(), frames, "samples", options, job);
    }
    return new Recording(
        IntStream.range(0, chosen.size())
            .mapToObj(i -> new Recording.Track(chosen.get(i), values.get(i), format.rateHz))
            .toList());
  }

  /** Returns whether what follows the counted samples is neither a chunk, a tag nor padding. */
  private static boolean samplesFollow(InputStream in, Format format, long counted)
      throws IOException {
    in.readNBytes((int) (counted % format.frameBytes()));
    byte[] next = in.readNBytes(PADDING_BYTES);
    long left = next.length + in.transferTo(OutputStream.nullOutputStream());
    if (left <= format.frameBytes()
        || (left < PADDING_BYTES && Arrays.equals(next, new byte[next.length]))) {
      return false;
    }
    // Not every writer pads a chunk of odd size.
    for (int at = 0; at <= 1 && at + 8 <= next.length; at++) {
      String id = new String(next, at, 4, StandardCharsets.ISO_8859_1);
      long size = Integer.toUnsignedLong(ByteBuffer.wrap(next).order(format.order).getInt(at + 4));
      if (id.matches("(?s)LIST|id3 |(ID3|TAG).|APET")
          || (id.matches("[ -~]{4}") && size <= left - 8)) {
        return false;
      }
    }
    return true;
  }

  private static Format format(ByteBuffer chunk) {
    if (chunk.capacity() < 16) {
      throw Frames.damaged("WAV", "its format chunk is too short");
    }
    int tag =
        chunk.getChar(0) == EXTENSIBLE && chunk.capacity() >= 28
            ? chunk.getInt(24)
            : chunk.getChar(0);
    if (tag != PCM && tag != FLOAT && tag != A_LAW && tag != MU_LAW) {
      throw Frames.unsupported(
          "Its samples are compressed in WAV format " + Integer.toUnsignedString(tag),
          "Convert it to PCM or floating-point WAV.");
    }
    int channels = chunk.getChar(2);
    int frameBytes = chunk.getChar(12);
    int bits = chunk.getChar(14);
    ReadLimits.checkColumns(channels);
    SampleType type =
        (tag == FLOAT
                ? Stream.of(SampleType.FLOAT32, SampleType.FLOAT64)
                : tag != PCM
                    ? Stream.of(tag == A_LAW ? SampleType.A_LAW : SampleType.MU_LAW)
                    : Stream.of(
                        SampleType.UINT8,
                        SampleType.INT40,
                        SampleType.INT48,
                        SampleType.INT56,
                        SampleType.INT16,
                        SampleType.INT24,
                        SampleType.INT32,
                        SampleType.INT64))
            .filter(
                candidate ->
                    channels > 0
                        && candidate.bytes() * channels == frameBytes
                        && bits > 0
                        && bits <= 8 * candidate.bytes())
            .findFirst()
            .orElseThrow(
                () ->
                    Frames.damaged(
                        "WAV",
                        channels
                            + " channels of "
                            + bits
                            + " bits do not make frames of "
                            + frameBytes
                            + " bytes"));
    return new Format(
        type, channels, (double) Integer.toUnsignedLong(chunk.getInt(4)), chunk.order());
  }

  private static boolean isWav(InputFile file) {
    return Stream.of("RIFF", "RIFX", "RF64", "BW64").anyMatch(id -> file.hasAt(0, id))
        && file.hasAt(8, "WAVE");
  }
}
