package org.undula.app;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonSerializer;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaService;
import org.undula.Units;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.Data;
import org.undula.data.Event;
import org.undula.data.Recorded;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.read.DataReader;
import org.undula.read.Recording;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Shows what a file holds. Standard output gets the answer alone; warnings go to standard error.
 */
@Plugin(type = Subcommand.class, name = "info")
@Command(
    description =
        "Shows a file's channels, with their units, rates and first values, and its events.",
    sortOptions = false)
public final class InfoCommand implements Subcommand {
  private static final int FIRST_VALUES = 5;
  private static final int MOST_LABELS = 12;

  @Parameters(paramLabel = "FILE", description = "A recording.")
  private Path file = Path.of("");

  @Option(names = "--json", description = "Prints JSON, with null for what is missing or unknown.")
  private boolean json;

  @Mixin private ReadFlags reading = new ReadFlags();

  /** For SciJava. */
  public InfoCommand() {}

  @Override
  public int run(UndulaService undula, Terminal terminal) {
    Job job = Job.create();
    Recording recording;
    List<String> others = List.of();
    try (ProgressBar bar = new ProgressBar(terminal)) {
      Job part = job.withProgress(bar).part("reading", 0, 1);
      if (DataReader.of(file).isPresent()) {
        List<Data> inputs = undula.read(file, reading.options(), part);
        recording = signalsAmong(inputs, job);
        others =
            inputs.stream().filter(data -> !(data instanceof Signal)).map(Data::toString).toList();
      } else {
        recording = undula.inspect(file, reading.options(), part);
      }
    }
    if (recording.tracks().stream().anyMatch(track -> track.rateHz().isEmpty())) {
      job.warn(
          (recording.whyNoRate() + " To analyse it, give the rate in Hz with --rate.").strip());
    }
    if (json) {
      new GsonBuilder()
          .serializeNulls()
          .disableHtmlEscaping()
          .setPrettyPrinting()
          .registerTypeAdapter(
              Event.class, (JsonSerializer<Event>) (event, type, context) -> describe(event))
          .create()
          .toJson(describe(recording, others, job), terminal.out());
      terminal.out().println();
    } else {
      others.forEach(terminal.out()::println);
      if (!recording.tracks().isEmpty()) {
        print(recording, terminal.out());
      }
      job.notes().forEach(note -> terminal.out().println("Note: " + note));
    }
    job.warnings().forEach(warning -> terminal.err().println("Warning: " + warning));
    return 0;
  }

  /** Gathers the channels of what a {@link DataReader} gave, and passes on what it noticed. */
  private static Recording signalsAmong(List<Data> inputs, Job job) {
    List<Recording.Track> tracks = new ArrayList<>();
    for (Data data : inputs) {
      if (data instanceof Recorded recorded) {
        recorded.origin().ifPresent(origin -> origin.warnings().forEach(job::warn));
        recorded.origin().ifPresent(origin -> origin.notes().forEach(job::note));
      }
      if (data instanceof Signal signal) {
        for (Channel channel : signal.channels()) {
          tracks.add(
              new Recording.Track(tracks.size() + 1, channel, OptionalDouble.of(signal.rateHz())));
        }
      }
    }
    return new Recording(tracks);
  }

  private static Map<String, @Nullable Object> describe(
      Recording recording, List<String> others, Job job) {
    JsonArray channels = new JsonArray();
    for (Recording.Track track : recording.tracks()) {
      Channel channel = track.channel();
      JsonObject entry = new JsonObject();
      entry.addProperty("name", channel.name());
      entry.addProperty("unit", channel.unit());
      entry.addProperty("rate", finite(track.rateHz().orElse(Double.NaN)));
      entry.addProperty("samples", channel.size());
      entry.addProperty("mean", finite(channel.mean()));
      JsonArray first = new JsonArray();
      Arrays.stream(first(channel)).forEach(value -> first.add(finite(value)));
      entry.add("first", first);
      entry.addProperty("missing", missing(channel));
      entry.addProperty("column", track.column());
      List<Span> stretches = channel.stretches();
      double rate = stretches.isEmpty() ? Double.NaN : track.rateHz().orElse(Double.NaN);
      entry.addProperty(
          "start_s", finite(stretches.stream().mapToInt(Span::from).min().orElse(0) / rate));
      entry.addProperty(
          "end_s", finite(stretches.stream().mapToInt(Span::to).max().orElse(0) / rate));
      channels.add(entry);
    }
    Map<String, @Nullable Object> root = new LinkedHashMap<>();
    root.put("channels", channels);
    // There may be a million, so each is turned into JSON only as it is written.
    root.put("events", recording.events());
    root.put("start", Objects.toString(recording.clockStart(), null));
    root.put("warnings", job.warnings());
    root.put("notes", job.notes());
    root.put("data", others);
    return root;
  }

  private static JsonObject describe(Event event) {
    JsonObject entry = new JsonObject();
    entry.addProperty("onset_s", event.onsetSeconds());
    entry.addProperty("duration_s", event.durationSeconds());
    entry.addProperty("label", event.label());
    return entry;
  }

  private static void print(Recording recording, PrintWriter out) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "Column",
            "Name",
            "Unit",
            "Rate",
            "Samples",
            "Duration",
            "Missing",
            "Mean",
            "First values"));
    for (Recording.Track track : recording.tracks()) {
      Channel channel = track.channel();
      double rate = track.rateHz().orElse(Double.NaN);
      rows.add(
          List.of(
              Integer.toString(track.column()),
              channel.name(),
              channel.unit(),
              Double.isNaN(rate) ? "?" : Units.frequency(rate),
              Integer.toString(channel.size()),
              Double.isNaN(rate) ? "?" : Units.time(channel.size() / rate),
              Integer.toString(missing(channel)),
              spell(channel.mean()),
              Arrays.stream(first(channel))
                  .mapToObj(InfoCommand::spell)
                  .collect(Collectors.joining(" "))));
    }
    String format =
        IntStream.range(0, rows.get(0).size())
            .mapToObj(
                i ->
                    "%-" + rows.stream().mapToInt(row -> row.get(i).length()).max().orElse(1) + "s")
            .collect(Collectors.joining("  "));
    rows.forEach(
        row -> out.println(String.format(Locale.ROOT, format, row.toArray()).stripTrailing()));
    if (recording.clockStart() != null) {
      out.println("Start: " + recording.clockStart());
    }
    Map<String, Long> labels =
        recording.events().stream()
            .collect(
                Collectors.groupingBy(Event::label, LinkedHashMap::new, Collectors.counting()));
    if (!labels.isEmpty()) {
      out.println(
          "Events: "
              + labels.entrySet().stream()
                  .limit(MOST_LABELS)
                  .map(label -> "'" + label.getKey() + "' (" + label.getValue() + ")")
                  .collect(Collectors.joining(", "))
              + (labels.size() > MOST_LABELS
                  ? " and " + (labels.size() - MOST_LABELS) + " more labels"
                  : ""));
    }
  }

  private static double[] first(Channel channel) {
    return channel.toArray(0, Math.min(FIRST_VALUES, channel.size()));
  }

  private static int missing(Channel channel) {
    return channel.size() - channel.stretches().stream().mapToInt(Span::size).sum();
  }

  private static String spell(double value) {
    return Double.isNaN(value) ? "?" : Words.number(value);
  }

  private static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
