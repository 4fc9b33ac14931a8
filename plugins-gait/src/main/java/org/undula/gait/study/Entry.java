package org.undula.gait.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undula.Job;
import org.undula.NamePattern;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.data.Event;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.TimeAxis;
import org.undula.pipeline.Pipeline;
import org.undula.read.ReadOptions;
import org.undula.read.Sheet;

/** One row of a study's table: a recording, its subject and where its labels are. */
final class Entry {
  private static final String LABEL = "label";
  private static final String LABEL_COLUMN = "label_column";
  private static final String LABEL_FILE = "label_file";
  private static final String LABEL_EVENTS = "label_events";

  private final Sheet.Row row;
  private final Path file;
  private final ReadOptions options;

  /** Checks the row, without reading the recording. */
  Entry(Sheet.Row row) {
    this.row = row;
    row.required("subject");
    file = row.path("file");
    if (!Files.isRegularFile(file)) {
      throw row.mistake("there is no file " + file + ". Give its path from the table's folder.");
    }
    if (Stream.of(LABEL, LABEL_COLUMN, LABEL_FILE, LABEL_EVENTS)
            .filter(column -> !row.text(column).isEmpty())
            .count()
        != 1) {
      throw row.mistake(
          "fill in exactly one of the columns label (of the whole recording), label_column, label_file and label_events.");
    }
    options = row.readOptions(ReadOptions.defaults());
  }

  /** Reads the recording and runs each method on it. */
  Trial run(
      UndulaService undula,
      List<Pipeline> methods,
      List<String> channels,
      LabelRule rule,
      double segmentSeconds,
      Job job) {
    try {
      Signal whole = undula.open(file, options, job);
      Signal labels =
          row.text(LABEL_COLUMN).isEmpty()
              ? null
              : undula.open(
                  file, options.withUnit("").withChannels(List.of(row.text(LABEL_COLUMN))), job);
      Signal signal =
          (labels == null ? whole : without(whole, labels.only().name()))
              .withEvents(row.text(LABEL_EVENTS).isEmpty() ? whole.events() : List.of());
      Segments segments = new Segments(signal.time(), segmentSeconds);
      job.requireMemory(
          40.0 * segments.time().size() * methods.size(),
          "Scoring this recording",
          "Raise segment");
      Function<Span, Truth[]> truth =
          labels == null
              ? fromTable(segments, rule, whole.events())
              : span -> rule.of(labelsAt(labels, signal.time(), span));
      List<Features> features =
          methods.stream()
              .map(method -> new Features(undula.run(method, job, signal), segments, channels))
              .toList();
      return new Trial(
          row.text("subject"),
          row.text("group"),
          row.text("file"),
          segments.time(),
          segments.majority(truth),
          features);
    } catch (UndulaException mistake) {
      throw row.mistake(String.valueOf(mistake.getMessage()));
    }
  }

  /** A method must never see the labels. */
  private static Signal without(Signal signal, String name) {
    return signal.withChannels(
        signal.channels().stream().filter(channel -> !channel.name().equals(name)).toList());
  }

  private static double[] labelsAt(Signal labels, TimeAxis time, Span span) {
    int first = labels.time().nearest(time.seconds(span.from()));
    double[] values =
        labels.only().toArray(first, labels.time().nearest(time.seconds(span.to() - 1)) + 1);
    return IntStream.range(span.from(), span.to())
        .mapToDouble(i -> values[labels.time().nearest(time.seconds(i)) - first])
        .toArray();
  }

  private Function<Span, Truth[]> fromEvents(Segments segments, List<Event> events) {
    NamePattern wanted = new NamePattern(row.text(LABEL_EVENTS));
    BitSet positive = new BitSet();
    for (Event event : events) {
      if (wanted.matches(event.label())) {
        if (event.durationSeconds() == 0) {
          throw new UndulaException(
              "the event '"
                  + event.label()
                  + "' has no duration, so it marks no time. Give its start and end in a label_file.");
        }
        Span span = segments.between(event.onsetSeconds(), event.endSeconds());
        positive.set(span.from(), span.to());
      }
    }
    return marked(positive, new BitSet());
  }

  private Function<Span, Truth[]> fromTable(Segments segments, LabelRule rule, List<Event> events) {
    if (!row.text(LABEL_EVENTS).isEmpty()) {
      return fromEvents(segments, events);
    }
    if (!row.text(LABEL).isEmpty()) {
      Truth whole = rule.of(row.text(LABEL));
      return span -> Collections.nCopies(span.size(), whole).toArray(Truth[]::new);
    }
    BitSet positive = new BitSet();
    BitSet ignored = new BitSet();
    for (Sheet.Row interval : Sheet.read(row.path(LABEL_FILE), "start_s", "end_s")) {
      if (interval.number("end_s") < interval.number("start_s")) {
        throw interval.mistake("end_s lies before start_s. Correct them.");
      }
      Span span = segments.between(interval.number("start_s"), interval.number("end_s"));
      if (span.size() == 0
          && span.from() > 0
          && span.equals(segments.between(Double.MAX_VALUE, Double.MAX_VALUE))) {
        throw interval.mistake(
            "it starts after the recording ends. Give times in seconds from the first sample.");
      }
      Truth truth = interval.text(LABEL).isEmpty() ? Truth.POSITIVE : rule.of(interval.text(LABEL));
      if (truth != Truth.NEGATIVE) {
        (truth == Truth.POSITIVE ? positive : ignored).set(span.from(), span.to());
      }
    }
    return marked(positive, ignored);
  }

  private static Function<Span, Truth[]> marked(BitSet positive, BitSet ignored) {
    return span ->
        IntStream.range(span.from(), span.to())
            .mapToObj(
                i ->
                    ignored.get(i)
                        ? Truth.IGNORED
                        : positive.get(i) ? Truth.POSITIVE : Truth.NEGATIVE)
            .toArray(Truth[]::new);
  }
}
