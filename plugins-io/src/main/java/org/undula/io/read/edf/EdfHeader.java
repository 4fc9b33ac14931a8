package org.undula.io.read.edf;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.undula.Words;
import org.undula.io.read.binary.Frames;
import org.undula.io.read.binary.SampleType;
import org.undula.io.read.table.Headings;
import org.undula.read.Heading;

/** The header of an EDF or BDF file, whose fields are text of fixed width (Kemp et al. 1992). */
final class EdfHeader {
  /**
   * A signal: its place in a data record, and the line that turns stored numbers into physical
   * ones.
   */
  record Entry(
      Heading heading,
      int offset,
      int samples,
      double digitalMin,
      double physicalMin,
      double gain) {
    boolean isAnnotations() {
      return heading.name().matches("[EB]DF Annotations");
    }
  }

  private static final int BLOCK = 256;
  private static final int LARGEST_RECORD = 64_000_000;
  private static final Pattern START =
      Pattern.compile(
          " ?(\\d\\d?)\\D ?(\\d\\d?)\\D(\\d\\d) ?(\\d\\d?)\\D ?(\\d\\d?)\\D ?(\\d\\d?) *");

  final SampleType type;
  final boolean discontinuous;

  /** The number of data records, or -1 if the recorder never wrote it. */
  final long records;

  final double recordSeconds;
  final int recordBytes;
  final @Nullable LocalDateTime start;
  final List<Entry> entries = new ArrayList<>();

  EdfHeader(InputStream in) throws IOException {
    String fixed = text(in, BLOCK);
    type = fixed.charAt(0) == 0xff ? SampleType.INT24 : SampleType.INT16;
    discontinuous = fixed.startsWith("DF+D", 193);
    records = whole(fixed.substring(236, 244), "number of records", -1);
    recordSeconds = number(fixed.substring(244, 252), "duration of a record");
    start = start(fixed.substring(168, 184));
    int count = whole(fixed.substring(252), "number of signals", 1);
    if (whole(fixed.substring(184, 192), "length of the header", 0) != BLOCK * (count + 1)) {
      throw Frames.damaged(
          "EDF", "the length of its header does not match its " + count + " signals");
    }
    String fields = text(in, BLOCK * count);
    long offset = 0;
    for (int i = 0; i < count; i++) {
      int signal = i;
      // Each field is listed for all signals before the next begins.
      BiFunction<Integer, Integer, String> field =
          (before, width) ->
              Headings.clean(
                  fields.substring(
                      before * count + signal * width, before * count + (signal + 1) * width));
      String name = field.apply(0, 16).isEmpty() ? "channel " + (i + 1) : field.apply(0, 16);
      double physicalMin = number(field.apply(104, 8), "physical minimum of " + name);
      double digitalMin = number(field.apply(120, 8), "digital minimum of " + name);
      double gain =
          (number(field.apply(112, 8), "physical maximum of " + name) - physicalMin)
              / (number(field.apply(128, 8), "digital maximum of " + name) - digitalMin);
      int samples = whole(field.apply(216, 8), "number of samples of " + name, 0);
      entries.add(
          new Entry(
              new Heading(i + 1, name, field.apply(96, 8)),
              (int) offset,
              samples,
              digitalMin,
              physicalMin,
              gain));
      offset += (long) samples * type.bytes();
      if (offset > LARGEST_RECORD) {
        throw Frames.damaged(
            "EDF", "one data record would take more than " + Words.bytes(LARGEST_RECORD));
      }
    }
    recordBytes = (int) offset;
  }

  private static String text(InputStream in, int length) throws IOException {
    return new String(
        Frames.take(in, length, ByteOrder.LITTLE_ENDIAN).array(), StandardCharsets.ISO_8859_1);
  }

  private static double number(String field, String what) {
    String text = Headings.clean(field).replace(',', '.');
    if (!text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?")) {
      throw Frames.damaged("EDF", "the " + what + " is '" + text + "'");
    }
    return Double.parseDouble(text);
  }

  private static int whole(String field, String what, int least) {
    double value = number(field, what);
    if (value != (int) value || value < least) {
      throw Frames.damaged("EDF", "the " + what + " is " + Words.number(value));
    }
    return (int) value;
  }

  /** Two-digit years run from 1985. An anonymised file may hold no date at all. */
  private static @Nullable LocalDateTime start(String fields) {
    Matcher parts = START.matcher(fields);
    if (!parts.matches()) {
      return null;
    }
    int[] n =
        IntStream.rangeClosed(1, 6).map(group -> Integer.parseInt(parts.group(group))).toArray();
    try {
      return LocalDateTime.of(n[2] + (n[2] < 85 ? 2000 : 1900), n[1], n[0], n[3], n[4], n[5]);
    } catch (DateTimeException e) {
      return null;
    }
  }
}
