package org.undula.decomp.beat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.scijava.Priority;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.TimeAxis;
import org.undula.read.Heading;
import org.undula.read.InputFile;
import org.undula.read.ReadOptions;
import org.undula.read.Recording;
import org.undula.read.SampleStore;
import org.undula.read.SignalReader;
import org.undula.report.Plain;

/**
 * Reads a list or table of the intervals between heartbeats, as chest straps and their apps save
 * it.
 */
@Plugin(
    type = SignalReader.class,
    name = "rr",
    label = "List of RR intervals",
    priority = Priority.HIGH)
public final class IntervalListReader implements SignalReader {
  private static final List<String> OWN_EXTENSIONS = List.of("rr", "rri", "ibi");

  /** For SciJava. */
  public IntervalListReader() {}

  /** The file alone cannot tell. */
  @Override
  public Claim claim(InputFile file) {
    return Claim.NONE;
  }

  /** A sample rate from the user says that the numbers are samples. */
  @Override
  public Claim claim(InputFile file, ReadOptions options) {
    if (options.rateHz().isPresent()) {
      return Claim.NONE;
    }
    String head = new String(file.head(), charset(file));
    // The head may end within a line.
    String lines =
        head.length() < 4000
            ? head
            : head.substring(0, Math.max(head.lastIndexOf('\n'), head.lastIndexOf('\r')) + 1);
    try {
      Optional<IntervalTable> table = IntervalTable.of(lines, options.channels());
      IntervalText text = parse(lines, table);
      return text.isHeartbeats(OWN_EXTENSIONS.contains(file.extension()))
              && table.map(rows -> rows.listsBeats(text.seconds())).orElse(true)
          ? Claim.CONTENT
          : Claim.NONE;
    } catch (IOException | UndulaException another) {
      return Claim.NONE;
    }
  }

  @Override
  public Recording read(InputFile file, ReadOptions options, SampleStore store, Job job)
      throws IOException {
    String whole;
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(file.open(job), charset(file)))) {
      whole = lines.lines().collect(Collectors.joining("\n"));
    }
    Optional<IntervalTable> table = IntervalTable.of(whole, options.channels());
    IntervalText text = parse(whole, table);
    if (!text.fault().isEmpty()) {
      throw new UndulaException(text.fault());
    }
    double[] intervals = text.seconds();
    double[] seconds = new double[intervals.length + 1];
    for (int b = 0; b < intervals.length; b++) {
      seconds[b + 1] = seconds[b] + intervals[b];
    }
    String reading =
        "The file was read as a list of "
            + intervals.length
            + " intervals between heartbeats, in "
            + text.unit()
            + ".";
    if (text.isNamed() || OWN_EXTENSIONS.contains(file.extension())) {
      job.note(reading);
    } else {
      job.warn(reading + " If its numbers are samples, give their rate with --rate.");
    }
    double missing = table.map(rows -> rows.missingSeconds(intervals)).orElse(0.0);
    if (missing > 1) {
      job.warn(
          "The table's times run "
              + Plain.value(missing, "s")
              + " longer than its intervals add up to, so beats are missing from it. The intervals were joined end to end, and later beats are timed too early.");
    }
    BeatSeries beats = BeatSeries.at(seconds);
    TimeAxis time = EvenIntervals.axis(beats, 0, seconds[intervals.length]);
    Channel even = IntervalList.channel(IntervalList.CHANNEL, beats, time);
    if (table.isEmpty()) {
      options.choose(List.of(new Heading(1, even.name(), even.unit(), text.heading())));
    }
    return new Recording(
        List.of(new Recording.Track(1, even, OptionalDouble.of(time.rateHz()))),
        null,
        "",
        IntervalList.events(beats));
  }

  private static IntervalText parse(String text, Optional<IntervalTable> table) throws IOException {
    return IntervalText.parse(
        new BufferedReader(new StringReader(table.map(IntervalTable::column).orElse(text))));
  }

  private static Charset charset(InputFile file) {
    return file.hasAt(0, "\u00ff\u00fe") || file.hasAt(0, "\u00fe\u00ff")
        ? StandardCharsets.UTF_16
        : StandardCharsets.UTF_8;
  }
}
