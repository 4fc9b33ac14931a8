package org.undula.io.read.wearable;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.LocalDateTime;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.io.read.binary.Frames;
import org.undula.read.InputFile;
import org.undula.read.ReadLimits;
import org.undula.read.ReadOptions;
import org.undula.read.Recording;
import org.undula.read.SampleStore;
import org.undula.read.SignalReader;

/**
 * Reads the acceleration in ActiGraph's GT3X: a zip archive with settings in info.txt, and a record
 * for each second in log.bin or, from early firmware, bare samples in activity.bin.
 */
@Plugin(type = SignalReader.class, name = "gt3x", label = "ActiGraph GT3X")
public final class Gt3xReader implements SignalReader {
  static final String REMEDY = "Export it as CSV with the maker's software.";

  @Override
  public Claim claim(InputFile file) {
    List<String> names = file.zipEntries();
    return Claim.of(
        names.contains("info.txt") && (names.contains("log.bin") || names.contains("activity.bin")),
        file,
        "gt3x");
  }

  @Override
  public Recording read(InputFile file, ReadOptions options, SampleStore store, Job job)
      throws IOException {
    Frames.requireUnpacked(file);
    try (ZipFile zip = new ZipFile(file.path().toFile(), StandardCharsets.ISO_8859_1)) {
      String info = text(zip, "info.txt");
      ZipEntry log = zip.getEntry("log.bin");
      ZipEntry entry = log != null ? log : zip.getEntry("activity.bin");
      double rateHz = setting(info, "Sample Rate");
      if (entry == null || !(rateHz >= 1 && rateHz <= 10_000)) {
        throw Frames.damaged("GT3X", "it lacks its samples or their rate");
      }
      if (Pattern.compile("\"isCalibrated\"\\s*:\\s*false")
          .matcher(text(zip, "calibration.json"))
          .find()) {
        throw Frames.unsupported("Its samples still need the device's own calibration", REMEDY);
      }
      long packed = Files.size(file.path());
      ReadLimits.checkUnpacked(entry.getSize(), packed);
      Axes axes = new Axes(Axes.three(1, "acc_", "g"), options, store);
      Gt3xLog samples = new Gt3xLog(rateHz, perG(info), isTurned(info), axes, job);
      LocalDateTime start;
      try (InputStream in =
          new BufferedInputStream(new Stated(zip.getInputStream(entry), entry, job))) {
        if (log != null) {
          start = samples.readRecords(in);
        } else {
          samples.readBare(in);
          start = date(info, "Start Date");
        }
      }
      LocalDateTime end = date(info, "Last Sample Time");
      if (start != null && end != null) {
        samples.checkEnd(start, end);
      }
      return new Recording(axes.finish(rateHz), start, "");
    } catch (IllegalArgumentException e) {
      throw new ZipException("a name in the archive is malformed");
    }
  }

  /** ActiGraph's specification says that this one firmware turns the axes about z. */
  private static boolean isTurned(String info) {
    return info.contains("Serial Number: MOS")
        && Pattern.compile("(?m)^Firmware: *1\\.6\\.0\\s*$").matcher(info).find();
  }

  /** Dates are in ticks of 100 ns from the year 1. */
  private static @Nullable LocalDateTime date(String info, String key) {
    double ticks = setting(info, key);
    return ticks > 0 ? LocalDateTime.of(1, 1, 1, 0, 0).plusSeconds(Math.round(ticks / 1e7)) : null;
  }

  /**
   * Early firmware states no scale, which then follows from the model that the serial number names.
   */
  private static double perG(String info) {
    double stated = setting(info, "Acceleration Scale");
    if (stated > 0) {
      return stated;
    }
    if (info.contains("Serial Number: NEO") || info.contains("Serial Number: CLE")) {
      return 341;
    }
    return info.contains("Serial Number: MOS") ? 256 : Double.NaN;
  }

  private static double setting(String info, String key) {
    Matcher found = Pattern.compile("(?m)^" + key + ": *(\\d{1,18}([.,]\\d+)?)").matcher(info);
    return found.find() ? Double.parseDouble(found.group(1).replace(',', '.')) : Double.NaN;
  }

  private static String text(ZipFile zip, String name) throws IOException {
    ZipEntry entry = zip.getEntry(name);
    try (InputStream in =
        entry == null ? InputStream.nullInputStream() : zip.getInputStream(entry)) {
      return new String(in.readNBytes(1 << 20), StandardCharsets.UTF_8);
    }
  }

  /** A file of the archive, held to the size and the checksum that the archive states. */
  private static final class Stated extends CheckedInputStream {
    private final ZipEntry entry;
    private final Job job;
    private long total;

    Stated(InputStream in, ZipEntry entry, Job job) {
      super(in, new CRC32());
      this.entry = entry;
      this.job = job;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = super.read(into, offset, length);
      total += Math.max(0, count);
      if (total > entry.getSize() || (count < 0 && getChecksum().getValue() != entry.getCrc())) {
        throw new ZipException("the size or the checksum of the samples is wrong");
      }
      job.progress((double) total / (double) Math.max(1, entry.getSize()));
      return count;
    }
  }
}
