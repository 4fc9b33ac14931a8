package org.undula.io.read.brainvision;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.Event;
import org.undula.data.Samples;
import org.undula.io.read.binary.Frames;
import org.undula.io.read.binary.SampleType;
import org.undula.io.read.table.Headings;
import org.undula.read.Heading;
import org.undula.read.InputFile;
import org.undula.read.Neighbours;
import org.undula.read.ReadLimits;
import org.undula.read.ReadOptions;
import org.undula.read.Recording;
import org.undula.read.SampleStore;
import org.undula.read.SignalReader;

/**
 * Reads a BrainVision recording from its header, or from its samples or markers if a header of the
 * same name is beside them.
 */
@Plugin(type = SignalReader.class, name = "brainvision", label = "BrainVision")
public final class BrainVisionReader implements SignalReader {
  private static final String COMMON = "common infos";
  private static final Map<String, SampleType> TYPES =
      Map.of(
          "INT_16",
          SampleType.INT16,
          "UINT_16",
          SampleType.UINT16,
          "INT_32",
          SampleType.INT32,
          "IEEE_FLOAT_32",
          SampleType.FLOAT32);

  @Override
  public Claim claim(InputFile file) {
    return Claim.of(
        List.of("eeg", "dat", "seg", "vmrk").contains(file.extension())
            && Files.isRegularFile(sibling(file.path(), "vhdr")),
        file,
        "vhdr");
  }

  @Override
  public List<String> parts(String name, Neighbours folder) throws IOException {
    String stem = name.replaceFirst("(?i)\\.(vhdr|vmrk|eeg|dat|seg)$", "");
    String own = name.equalsIgnoreCase(stem + ".vhdr") ? name : stem + ".vhdr";
    if (stem.equals(name) || !folder.has(own)) {
      return List.of();
    }
    Sections header = new Sections(folder.fetch(own));
    List<String> parts = new ArrayList<>(List.of(own));
    for (List<String> part : List.of(List.of("datafile", ".eeg"), List.of("markerfile", ".vmrk"))) {
      String named = header.get(COMMON, part.get(0)).replaceFirst(".*[/\\\\]", "");
      parts.add(folder.has(named) ? named : stem + part.get(1));
    }
    return parts;
  }

  @Override
  public Recording read(InputFile file, ReadOptions options, SampleStore store, Job job)
      throws IOException {
    Frames.requireUnpacked(file);
    Path path = file.extension().equals("vhdr") ? file.path() : sibling(file.path(), "vhdr");
    Sections header = new Sections(path);
    double rateHz = rate(header);
    int count =
        (int) Sections.number(header.get(COMMON, "numberofchannels"), "the number of channels");
    ReadLimits.checkColumns(count);
    SampleType type = TYPES.get(header.get("binary infos", "binaryformat"));
    if (type == null
        || header.get(COMMON, "datatype").matches("FREQ.*|.*COMPLEX")
        || header.get(COMMON, "dataformat").equals("ASCII")) {
      throw Frames.unsupported(
          "Its samples are text, spectra or numbers of an unusual kind",
          "Export the signal with binary samples, or as EDF.");
    }
    if (count < 1) {
      throw Frames.damaged("BrainVision", "it has no channels");
    }
    ByteOrder order =
        header.get("binary infos", "usebigendianorder").equalsIgnoreCase("yes")
            ? ByteOrder.BIG_ENDIAN
            : ByteOrder.LITTLE_ENDIAN;
    List<List<String>> channels =
        IntStream.rangeClosed(1, count)
            .mapToObj(i -> Sections.fields(header.get("channel infos", "ch" + i)))
            .toList();
    List<Heading> chosen =
        options.choose(
            Heading.distinct(
                IntStream.range(0, count)
                    .mapToObj(
                        i ->
                            new Heading(
                                i + 1,
                                or(channels.get(i).get(0), "channel " + (i + 1)),
                                or(channels.get(i).get(3), "µV")))
                    .toList()));
    boolean vectorized = header.get(COMMON, "dataorientation").equalsIgnoreCase("vectorized");
    List<Frames.Slot> slots =
        chosen.stream()
            .map(
                heading ->
                    new Frames.Slot(
                        vectorized ? 0 : (heading.column() - 1) * type.bytes(),
                        type,
                        order,
                        0,
                        Sections.number(
                            or(channels.get(heading.column() - 1).get(2), "1"),
                            "the resolution of " + heading.name())))
            .toList();
    Path data =
        part(path, header.get(COMMON, "datafile"), "eeg", job)
            .orElseThrow(
                () ->
                    new UndulaException(
                        "Its file of samples, "
                            + Headings.clean(header.get(COMMON, "datafile"))
                            + ", is missing. Put it beside the header."));
    long frames = frames(header, Files.size(data), count * type.bytes(), vectorized, options, job);
    List<Samples> values = new ArrayList<>();
    for (int i = 0; i < (vectorized ? slots.size() : 1); i++) {
      try (InputStream in = Files.newInputStream(data)) {
        in.skipNBytes(vectorized ? (chosen.get(i).column() - 1) * frames * type.bytes() : 0);
        values.addAll(
            Frames.read(
                in,
                (vectorized ? 1 : count) * type.bytes(),
                frames,
                vectorized ? List.of(slots.get(i)) : slots,
                store));
      }
    }
    List<Recording.Track> tracks =
        IntStream.range(0, chosen.size())
            .mapToObj(i -> new Recording.Track(chosen.get(i), values.get(i), rateHz))
            .toList();
    Optional<Path> markers = part(path, header.get(COMMON, "markerfile"), "vmrk", job);
    if (markers.isEmpty() && !header.get(COMMON, "markerfile").isEmpty()) {
      job.warn("Its file of markers is missing, so it has no events.");
    }
    return markers.isEmpty()
        ? new Recording(tracks)
        : marked(tracks, new Sections(markers.get()), rateHz, job);
  }

  private static double rate(Sections header) {
    double microseconds =
        Sections.number(header.get(COMMON, "samplinginterval"), "the sampling interval");
    if (!(microseconds > 1e-3)) {
      throw Frames.damaged("BrainVision", "the sampling interval is " + Words.number(microseconds));
    }
    return 1e6 / microseconds;
  }

  private static long frames(
      Sections header,
      long bytes,
      int frameBytes,
      boolean vectorized,
      ReadOptions options,
      Job job) {
    long stated =
        (long) Sections.number(or(header.get(COMMON, "datapoints"), "0"), "the number of samples");
    long promised = stated > 0 ? stated : (bytes + frameBytes - 1) / frameBytes;
    // Where channels follow each other, a wrong length would mix them.
    if (vectorized && bytes / frameBytes < promised) {
      throw Frames.truncated(promised + " samples", "");
    }
    Frames.checkComplete(bytes / frameBytes, promised, "samples", options, job);
    return Math.min(promised, bytes / frameBytes);
  }

  /**
   * A marker has a type, a description, a position counted from 1, a length, a channel and perhaps
   * a date.
   */
  private static Recording marked(
      List<Recording.Track> tracks, Sections markers, double rateHz, Job job) {
    List<Event> events = new ArrayList<>();
    LocalDateTime start = null;
    for (String marker : markers.all("marker infos").values()) {
      List<String> fields = Sections.fields(marker);
      double position = Sections.number(fields.get(2), "the position of a marker") - 1;
      if (fields.get(0).equals("New Segment") && position <= 0) {
        start = start(fields.get(5));
        continue;
      }
      if (fields.get(0).equals("New Segment")) {
        job.warn(
            "The recording was paused or cut into segments, which are joined end to end. An event 'New Segment' marks each joint.");
      }
      events.add(
          new Event(
              position / rateHz,
              Sections.number(or(fields.get(3), "0"), "the length of a marker") / rateHz,
              fields.get(0) + (fields.get(1).isEmpty() ? "" : "/" + fields.get(1))));
    }
    double end = tracks.get(0).channel().size() / rateHz;
    if (events.stream().anyMatch(event -> event.onsetSeconds() > end)) {
      job.warn(
          "Some markers lie beyond the last sample, so the file of samples may be truncated. Compare it with the original.");
    }
    return new Recording(tracks, start, "", events);
  }

  private static @Nullable LocalDateTime start(String digits) {
    try {
      return LocalDateTime.parse(
          digits, DateTimeFormatter.ofPattern("uuuuMMddHHmmssSSSSSS", Locale.ROOT));
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** Returns the file that the header names, or the one that was renamed along with the header. */
  private static Optional<Path> part(Path header, String name, String extension, Job job) {
    try {
      return Optional.of(Frames.beside(header, name.replaceFirst(".*[/\\\\]", ""), "file"));
    } catch (UndulaException missing) {
      Optional<Path> renamed = Optional.of(sibling(header, extension)).filter(Files::isRegularFile);
      renamed.ifPresent(
          path ->
              job.warn(
                  "The header names '"
                      + Headings.clean(name)
                      + "', which is missing. "
                      + path.getFileName()
                      + " was read in its place."));
      return renamed;
    }
  }

  private static String or(String text, String otherwise) {
    return text.isEmpty() ? otherwise : text;
  }

  private static Path sibling(Path file, String extension) {
    return file.resolveSibling(
        String.valueOf(file.getFileName()).replaceFirst("(\\.[^.]*)?$", "." + extension));
  }
}
