package org.undula.io.read.edf;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Remedy;
import org.undula.UndulaException;
import org.undula.Units;
import org.undula.Words;
import org.undula.data.Event;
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
 * Reads EDF, EDF+ and BDF in physical units, each channel at its own rate. The pauses of a
 * discontinuous file become gaps.
 */
@Plugin(type = SignalReader.class, name = "edf", label = "EDF and BDF")
public final class EdfReader implements SignalReader {
  /**
   * In EDF+, the first annotation of each record is its start in seconds (Kemp and Olivan 2003).
   */
  private static final Pattern ONSET = Pattern.compile("([-+]\\d{1,10}(?:\\.\\d*)?)\\x14");

  @Override
  public Claim claim(InputFile file) {
    return Claim.of(isEdf(file), file, "edf", "bdf");
  }

  @Override
  public Recording read(InputFile file, ReadOptions options, SampleStore store, Job job)
      throws IOException {
    if (!file.hasAt(0, "0  ") && !file.hasAt(1, "BIOSEMI")) {
      throw Frames.damaged("EDF", "it does not start with the format's version");
    }
    try (InputStream in = file.open(job)) {
      EdfHeader header = new EdfHeader(in);
      List<Heading> signals =
          Heading.distinct(
              header.entries.stream()
                  .filter(entry -> !entry.isAnnotations() && entry.samples() > 0)
                  .map(EdfHeader.Entry::heading)
                  .toList());
      if (signals.isEmpty()) {
        throw UndulaException.of(
            "It holds annotations and no signal. Open the recording that they belong to, and name this file with ",
            Remedy.of("events"),
            ".");
      }
      if (!(header.recordSeconds > 0)) {
        throw Frames.damaged(
            "EDF", "the duration of a record is " + Words.number(header.recordSeconds));
      }
      List<Heading> chosen = options.choose(signals);
      List<EdfHeader.Entry> entries =
          chosen.stream()
              .map(heading -> calibrated(header.entries.get(heading.column() - 1), job))
              .toList();
      List<SampleStore.Series> series = chosen.stream().map(heading -> store.newSeries()).toList();
      EdfEvents events = new EdfEvents(header);
      double firstOnset = 0;
      long records = 0;
      for (; records != header.records; records++) {
        ByteBuffer record =
            ByteBuffer.wrap(in.readNBytes(header.recordBytes)).order(ByteOrder.LITTLE_ENDIAN);
        if (record.capacity() < header.recordBytes) {
          break;
        }
        if (records == 0) {
          firstOnset = onset(header, record).orElse(0);
        }
        if (options.wantsOwnEvents()) {
          events.take(
              record,
              firstOnset,
              header.discontinuous
                  ? onset(header, record).orElse(firstOnset) - firstOnset
                  : (double) records * header.recordSeconds);
        }
        if (header.discontinuous) {
          skipPause(header, record, records, firstOnset, entries, series);
        }
        for (int i = 0; i < entries.size(); i++) {
          append(entries.get(i), header.type, record, series.get(i));
        }
      }
      Frames.checkComplete(records, header.records, "data records", options, job);
      if (header.records < 0) {
        job.warn(
            "The header does not state the length, so the records were read to the end of the file.");
      }
      if (in.readNBytes(header.recordBytes).length == header.recordBytes) {
        job.warn(
            "The file goes on beyond the "
                + records
                + " data records that its header states. The rest was left out.");
      }
      List<Recording.Track> tracks =
          IntStream.range(0, chosen.size())
              .mapToObj(
                  i ->
                      new Recording.Track(
                          chosen.get(i),
                          series.get(i).finish(),
                          entries.get(i).samples() / header.recordSeconds))
              .toList();
      return new Recording(
          tracks,
          header.start == null ? null : header.start.plusNanos(Math.round(firstOnset * 1e9)),
          "",
          events.finish(job));
    }
  }

  @Override
  public List<Event> readEvents(InputFile file, @Nullable LocalDateTime start, Job job)
      throws IOException {
    try (InputStream in = file.open(job)) {
      EdfHeader header = new EdfHeader(in);
      EdfEvents events = new EdfEvents(header);
      double zero =
          start == null || header.start == null
              ? 0
              : (double) Duration.between(header.start, start).toMillis() / 1000;
      for (long record = 0; record < header.records && header.recordBytes > 0; record++) {
        events.take(
            Frames.take(in, header.recordBytes, ByteOrder.LITTLE_ENDIAN),
            zero,
            (double) record * header.recordSeconds - zero);
      }
      return events.finish(job);
    }
  }

  private static void append(
      EdfHeader.Entry entry, SampleType type, ByteBuffer record, SampleStore.Series values) {
    for (int i = 0; i < entry.samples(); i++) {
      values.add(
          (type.at(record, entry.offset() + i * type.bytes()) - entry.digitalMin()) * entry.gain()
              + entry.physicalMin());
    }
  }

  private static EdfHeader.Entry calibrated(EdfHeader.Entry entry, Job job) {
    if (entry.gain() != 0 && Double.isFinite(entry.gain())) {
      return entry;
    }
    job.warn(
        "The header gives '"
            + entry.heading().name()
            + "' an empty range, so its values are the stored numbers and not physical ones.");
    return new EdfHeader.Entry(entry.heading(), entry.offset(), entry.samples(), 0, 0, 1);
  }

  private static void skipPause(
      EdfHeader header,
      ByteBuffer record,
      long index,
      double firstOnset,
      List<EdfHeader.Entry> entries,
      List<SampleStore.Series> series) {
    String name = "data record " + (index + 1);
    double seconds =
        onset(header, record)
                .orElseThrow(() -> Frames.damaged("EDF+", name + " does not state its time"))
            - firstOnset;
    for (int i = 0; i < entries.size(); i++) {
      double place = seconds / header.recordSeconds * entries.get(i).samples();
      if (place < series.get(i).size() - 1.5) {
        throw Frames.damaged("EDF+", name + " starts before the one before it ends");
      }
      ReadLimits.checkGaps(
          place,
          (index + 1) * entries.get(i).samples(),
          "The time jumps to " + Units.time(seconds) + " at " + name);
      series.get(i).padTo((int) Math.round(place));
    }
  }

  private static OptionalDouble onset(EdfHeader header, ByteBuffer record) {
    return header.entries.stream()
        .filter(EdfHeader.Entry::isAnnotations)
        .limit(1)
        .map(
            entry ->
                ONSET.matcher(
                    new String(
                        record.array(),
                        record.arrayOffset() + entry.offset(),
                        Math.min(40, entry.samples() * header.type.bytes()),
                        StandardCharsets.ISO_8859_1)))
        .filter(Matcher::lookingAt)
        .mapToDouble(found -> Double.parseDouble(found.group(1)))
        .findFirst();
  }

  private static boolean isEdf(InputFile file) {
    return file.hasAt(0, "\u00ffBIOSEMI")
        || Pattern.compile("0 {7}[^\\n]{160}(..\\D..\\D..){2}[ \\d]{8}[^\\n]{64}")
            .matcher(new String(file.head(), StandardCharsets.ISO_8859_1))
            .lookingAt();
  }
}
