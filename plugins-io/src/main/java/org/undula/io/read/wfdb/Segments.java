package org.undula.io.read.wfdb;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.undula.Job;
import org.undula.Remedy;
import org.undula.UndulaException;
import org.undula.io.read.binary.Frames;
import org.undula.read.ReadLimits;
import org.undula.read.ReadOptions;
import org.undula.read.SampleStore;

/** The segments of a WFDB record, one after another. An ordinary record is its own only segment. */
final class Segments {
  private final Path path;
  private final WfdbHeader header;
  private final ReadOptions options;
  private final Job job;

  /** The signals of the whole record. */
  final List<WfdbHeader.Entry> signals;

  Segments(Path path, WfdbHeader header, ReadOptions options, Job job) throws IOException {
    this.path = path;
    this.header = header;
    this.options = options;
    this.job = job;
    Optional<WfdbHeader.Segment> first =
        header.segments.stream().filter(segment -> !segment.name().equals("~")).findFirst();
    signals = first.isEmpty() ? header.entries : open(first.get()).entries;
    if (signals.isEmpty()) {
      throw UndulaException.of(
          "Its header lists no signal. Open the record that its annotations belong to, and name them with ",
          Remedy.of("events"),
          ".");
    }
  }

  /** Fills the series, which are given by the numbers of their signals. */
  void read(Map<Integer, SampleStore.Series> series) throws IOException {
    if (header.segments.isEmpty()) {
      WfdbReader.append(path, header, header.frames, series, options, job);
      return;
    }
    // A first segment without samples lists the signals, of which each later one may hold any.
    boolean byName = header.segments.get(0).frames() == 0;
    long frames = 0;
    long recorded = 0;
    for (WfdbHeader.Segment segment : header.segments) {
      if (segment.frames() > 0 && !segment.name().equals("~")) {
        WfdbHeader part = open(segment);
        if (Math.abs(part.frameRateHz / header.frameRateHz - 1) > 1e-6) {
          throw Frames.unsupported(
              "The segment " + segment.name() + " has a rate of its own", "Open its header alone.");
        }
        WfdbReader.append(
            path, part, segment.frames(), targets(part, byName, series), options, job.silent());
        recorded += segment.frames();
      }
      frames += segment.frames();
      for (Map.Entry<Integer, SampleStore.Series> one : series.entrySet()) {
        int perFrame = signals.get(one.getKey() - 1).perFrame();
        ReadLimits.checkGaps(
            (double) frames * perFrame,
            recorded * perFrame,
            "A segment without signals lasts " + segment.frames() + " samples");
        one.getValue().padTo((int) (frames * perFrame));
      }
      job.progress(Math.min(1, (double) frames / (double) Math.max(1, header.frames)));
    }
  }

  private Map<Integer, SampleStore.Series> targets(
      WfdbHeader part, boolean byName, Map<Integer, SampleStore.Series> series) {
    Map<Integer, SampleStore.Series> targets = new HashMap<>();
    series.forEach(
        (number, values) -> {
          WfdbHeader.Entry whole = signals.get(number - 1);
          part.entries.stream()
              .filter(
                  entry ->
                      !targets.containsKey(entry.heading().column())
                          && (byName
                              ? entry.heading().name().equals(whole.heading().name())
                              : entry.heading().column() == number))
              .findFirst()
              .ifPresent(
                  entry -> {
                    if (entry.perFrame() != whole.perFrame()) {
                      throw Frames.unsupported(
                          "The rate of '"
                              + whole.heading().name()
                              + "' differs between its segments",
                          "Open the header of one segment.");
                    }
                    if (!entry.heading().unit().equals(whole.heading().unit())) {
                      job.warn(
                          "A segment gives '"
                              + whole.heading().name()
                              + "' in "
                              + entry.heading().unit()
                              + " and not in "
                              + whole.heading().unit()
                              + ". The values were not converted.");
                    }
                    targets.put(entry.heading().column(), values);
                  });
        });
    return targets;
  }

  private WfdbHeader open(WfdbHeader.Segment segment) throws IOException {
    WfdbHeader part = new WfdbHeader(Frames.beside(path, segment.name() + ".hea", "segment"));
    if (!part.segments.isEmpty()) {
      throw Frames.damaged(
          "WFDB header", "the segment " + segment.name() + " has segments of its own");
    }
    return part;
  }
}
