package org.undula.engine;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.undula.Job;
import org.undula.Remedy;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.Data;
import org.undula.data.Event;
import org.undula.data.Signal;
import org.undula.read.DataReader;
import org.undula.read.DesignTable;
import org.undula.read.InputFile;
import org.undula.read.Neighbours;
import org.undula.read.ReadOptions;
import org.undula.read.ReadSetting;
import org.undula.read.Recording;
import org.undula.read.RecordingFiles;
import org.undula.read.SampleStore;
import org.undula.read.ShortGaps;
import org.undula.read.SignalReader;
import org.undula.report.Plain;

/** Picks the reader for a file and turns what it reads into a signal. */
final class Opener {
  private final Registry registry;

  Opener(Registry registry) {
    this.registry = registry;
  }

  /** Returns the chosen channels as the file holds them. Their rate may be unknown. */
  Recording inspect(Path path, ReadOptions options, Job job) {
    if (!Files.isRegularFile(path)) {
      throw refusal(
          path,
          Files.isDirectory(path)
              ? "It is a folder. Name the files in it."
              : Files.exists(path)
                  ? "It is not an ordinary file. Save it as one first."
                  : "There is no such file. Check the path.",
          null);
    }
    try (SampleStore store = new SampleStore(job)) {
      InputFile file = new InputFile(path);
      if (!file.hasAt(0, "PK\3\4") || file.isGzipped() || isKnown(path)) {
        return read(file, options, store, job);
      }
      try (Archive archive = new Archive()) {
        Path entry =
            archive.unpack(path, options.get(ReadSetting.ENTRY).orElse(""), this::isKnown, job);
        return read(new InputFile(entry), options, store, job);
      }
    } catch (UndulaException | IOException failure) {
      throw failed(path, failure, job);
    }
  }

  /** Returns what a {@link DataReader} makes of a file or a folder, or else its signal. */
  List<Data> inputs(Path path, ReadOptions options, Job job) {
    DataReader reader = DataReader.of(path).orElse(null);
    for (String key : options.own().keySet()) {
      if (reader == null || reader.options().stream().noneMatch(own -> own.key().equals(key))) {
        throw refusal(path, "This kind of file has no use for --" + key + ". Leave it out.", null);
      }
    }
    if (reader == null) {
      return List.of(open(path, options, job));
    }
    try {
      List<Data> read = reader.read(path, options, job);
      if (options.get(ReadSetting.DESIGN).isPresent()
          && read.stream().noneMatch(Signal.class::isInstance)) {
        throw new UndulaException("It has no members for --design to label. Give its regions too.");
      }
      return read.stream()
          .map(data -> data instanceof Signal signal ? designed(signal, options, job) : data)
          .toList();
    } catch (UndulaException | IOException | UncheckedIOException failure) {
      throw failed(path, failure, job);
    }
  }

  /** Returns the chosen channels as one signal, with short gaps filled. */
  Signal open(Path path, ReadOptions options, Job job) {
    Job reading = job.withOwnMessages();
    Recording recording = inspect(path, options, reading);
    Set<String> usual = Set.copyOf(recording.usual());
    List<Recording.Track> tracks =
        recording.tracks().stream()
            .filter(track -> usual.isEmpty() || usual.contains(track.channel().name()))
            .toList();
    Recording.Track first = tracks.get(0);
    double rateHz =
        first
            .rateHz()
            .orElseThrow(
                () ->
                    UndulaException.of(
                        "Cannot read "
                            + path
                            + ". "
                            + (recording.whyNoRate().isEmpty()
                                ? "It states no sample rate."
                                : recording.whyNoRate())
                            + " Give the rate in Hz with ",
                        Remedy.RATE,
                        "."));
    Map<Boolean, List<Recording.Track>> alike =
        tracks.stream()
            .collect(
                Collectors.partitioningBy(
                    track ->
                        track.rateHz().equals(first.rateHz())
                            && track.channel().size() == first.channel().size()));
    List<Recording.Track> others = alike.getOrDefault(false, List.of());
    if (!others.isEmpty()) {
      String unlike =
          others.stream().limit(12).map(Opener::describe).collect(Collectors.joining(", "))
              + (others.size() > 12 ? ", ..." : "");
      if (!options.channels().isEmpty()) {
        throw UndulaException.of(
            "Cannot read "
                + path
                + ". "
                + describe(first)
                + " differs in rate or length from "
                + unlike
                + ". Choose channels that agree with ",
            Remedy.CHANNEL,
            ".");
      }
      reading.warn(
          "Left out, as they differ in rate or length from "
              + describe(first)
              + ": "
              + unlike
              + ". Choose them with --channel.");
    }
    List<Channel> channels =
        alike.getOrDefault(true, List.of()).stream().map(Recording.Track::channel).toList();
    Signal signal =
        ShortGaps.fill(Signal.of(rateHz, channels), options, reading)
            .withEvents(recording.events())
            .withLabels(recording.labels())
            .withOrigin(new Signal.Origin(Optional.of(path), reading.warnings(), reading.notes()));
    return designed(
        recording.clockStart() == null ? signal : signal.withClockStart(recording.clockStart()),
        options,
        job);
  }

  /** Adds the labels of a design, and what was noticed in reading that. */
  private static Signal designed(Signal signal, ReadOptions options, Job job) {
    String design = options.get(ReadSetting.DESIGN).orElse("");
    if (design.isEmpty()) {
      return signal;
    }
    Job reading = job.withOwnMessages();
    Signal labelled =
        signal.withLabels(
            DesignTable.read(
                ScriptValues.path(design), signal.names(), options.channels().isEmpty(), reading));
    Signal.Origin origin =
        signal.origin().orElse(new Signal.Origin(Optional.empty(), List.of(), List.of()));
    return labelled.withOrigin(
        new Signal.Origin(
            origin.file(),
            Stream.concat(origin.warnings().stream(), reading.warnings().stream()).toList(),
            origin.notes()));
  }

  private Recording read(InputFile file, ReadOptions options, SampleStore store, Job job)
      throws IOException {
    Recording recording =
        overruled(
            reader(file, each -> each.claim(file, options)).read(file, options, store, job),
            options,
            job);
    String named = options.get(ReadSetting.EVENTS).orElse("");
    if (named.equalsIgnoreCase("none")) {
      return recording.withEvents(List.of());
    }
    if (!named.isEmpty()) {
      if (!new java.io.File(named).isFile()) {
        throw new UndulaException(
            "--events names " + named + ", but there is no such file. Check the path.");
      }
      return withEventsOf(Path.of(named), recording, job);
    }
    Optional<Path> beside =
        RecordingFiles.eventsOf(
                String.valueOf(file.path().getFileName()), Neighbours.of(file.path()))
            .map(file.path()::resolveSibling);
    try {
      return beside.isEmpty() ? recording : withEventsOf(beside.get(), recording, job);
    } catch (UndulaException e) {
      job.warn("The events beside the recording were left out. " + e.getMessage());
      return recording;
    }
  }

  private Recording withEventsOf(Path path, Recording recording, Job job) throws IOException {
    InputFile file = new InputFile(path);
    List<Event> events =
        file.head().length == 0
            ? List.of()
            : reader(file).readEvents(file, recording.clockStart(), job.silent());
    job.note(
        "The events are those of "
            + path.getFileName()
            + (recording.events().isEmpty() ? "." : ", in place of the recording's own."));
    return recording.withEvents(events);
  }

  /** Returns whether a reader recognises the file by its name or its content. */
  private boolean isKnown(Path path) {
    try {
      InputFile file = new InputFile(path);
      return file.head().length > 0
          && reader(file).claim(file).compareTo(SignalReader.Claim.POSSIBLE) > 0;
    } catch (IOException unreadable) {
      return false;
    }
  }

  private SignalReader reader(InputFile file) {
    return reader(file, each -> each.claim(file));
  }

  private SignalReader reader(InputFile file, Function<SignalReader, SignalReader.Claim> judge) {
    if (file.head().length == 0) {
      throw new UndulaException("It is empty. Export it again.");
    }
    SignalReader best = null;
    SignalReader.Claim strongest = SignalReader.Claim.NONE;
    for (SignalReader reader : registry.instances(SignalReader.class)) {
      SignalReader.Claim claim = judge.apply(reader);
      if (claim.compareTo(strongest) > 0) {
        best = reader;
        strongest = claim;
      }
    }
    if (best == null) {
      throw new UndulaException(
          "No reader knows its format. Check that undula-plugins-io is installed.");
    }
    return best;
  }

  /** Applies the user's rate and unit, saying so where the file disagrees. */
  private static Recording overruled(Recording recording, ReadOptions options, Job job) {
    if (recording.tracks().isEmpty()
        || recording.tracks().stream().anyMatch(track -> track.channel().size() == 0)) {
      throw new UndulaException("It holds no samples. Export it again.");
    }
    if (options.rateHz().isPresent()
        && recording.tracks().stream().map(Recording.Track::rateHz).distinct().count() > 1) {
      throw UndulaException.of(
          "Its channels have different rates, so one ",
          Remedy.RATE,
          " cannot hold for all. Leave ",
          Remedy.RATE,
          " out, or choose channels with ",
          Remedy.CHANNEL,
          ".");
    }
    List<Recording.Track> tracks = new ArrayList<>();
    for (Recording.Track track : recording.tracks()) {
      Channel channel = track.channel();
      if (!options.unit().isEmpty()) {
        if (!channel.unit().isEmpty() && !channel.unit().equals(options.unit())) {
          job.warn(
              "--unit replaces the file's unit "
                  + channel.unit()
                  + " by "
                  + options.unit()
                  + ". The values were not converted.");
        }
        channel = channel.withUnit(options.unit());
      }
      if (options.rateHz().isPresent()
          && track.rateHz().isPresent()
          && !options.rateHz().equals(track.rateHz())) {
        job.warn(
            "--rate replaces the file's rate of "
                + Plain.rate(track.rateHz().getAsDouble())
                + " by "
                + Plain.rate(options.rateHz().getAsDouble())
                + ". The values were not resampled.");
      }
      tracks.add(
          new Recording.Track(
              track.column(),
              channel,
              options.rateHz().isPresent() ? options.rateHz() : track.rateHz()));
    }
    // Events stay at their samples when the rate is replaced.
    double stretch =
        options.rateHz().isEmpty()
            ? 1
            : recording.tracks().get(0).rateHz().orElse(options.rateHz().getAsDouble())
                / options.rateHz().getAsDouble();
    return new Recording(
        tracks,
        recording.clockStart(),
        recording.whyNoRate(),
        recording.events().stream()
            .map(
                event ->
                    new Event(
                        event.onsetSeconds() * stretch,
                        event.durationSeconds() * stretch,
                        event.label()))
            .toList(),
        recording.labels(),
        recording.usual());
  }

  private static String describe(Recording.Track track) {
    return "'"
        + track.channel().name()
        + "' ("
        + track.channel().size()
        + " samples"
        + (track.rateHz().isPresent()
            ? " at " + Words.number(track.rateHz().getAsDouble()) + " Hz)"
            : ")");
  }

  private static UndulaException refusal(Path path, String reason, @Nullable Exception cause) {
    return new UndulaException("Cannot read " + path + ". " + reason, cause);
  }

  private static UndulaException failed(Path path, Exception failure, Job job) {
    if (failure instanceof UndulaException) {
      return refusal(path, String.valueOf(failure.getMessage()), failure);
    }
    job.checkCancelled();
    return refusal(
        path,
        failure instanceof EOFException
            ? "It ends too early, so it is truncated or damaged. Copy or export it again."
            : failure instanceof ZipException
                ? "Its compressed data are truncated or damaged ("
                    + failure.getMessage()
                    + "). Copy or export it again."
                : failure instanceof AccessDeniedException
                    ? "Permission to read it was denied. Change its permissions."
                    : "Reading failed ("
                        + failure.getMessage()
                        + "). Check the file and its drive.",
        failure);
  }
}
