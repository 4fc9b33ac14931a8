package org.undula.io.read.wfdb;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scijava.Priority;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Event;
import org.undula.io.read.binary.Frames;
import org.undula.read.Heading;
import org.undula.read.InputFile;
import org.undula.read.Neighbours;
import org.undula.read.ReadLimits;
import org.undula.read.ReadOptions;
import org.undula.read.Recording;
import org.undula.read.SampleStore;
import org.undula.read.SignalReader;

/**
 * Reads a WFDB record from its header, or from a signal file that a header of the same name lists,
 * which may be a MAT file.
 */
@Plugin(type = SignalReader.class, name = "wfdb", label = "WFDB", priority = Priority.HIGH)
public final class WfdbReader implements SignalReader {
  /** Annotations may have any extension, other than those of recordings in their own right. */
  private static final Pattern OTHER_FORMAT =
      Pattern.compile(
          "(?i).*\\.([ct]sv|txt|xls[xm]?|[eb]df|wave?|flac|mat|np[yz]|h5|hdf5?|abf|cwa|gt3x|awd|zip|gz|tiff?|vhdr|vmrk|eeg)");

  @Override
  public List<String> parts(String name, Neighbours folder) throws IOException {
    String stem = name.replaceFirst("\\.[^.]*$", "");
    String own = name.equalsIgnoreCase(stem + ".hea") ? name : stem + ".hea";
    if (!folder.has(own)) {
      return List.of();
    }
    List<String> parts = new ArrayList<>(List.of(own));
    try {
      WfdbHeader header = new WfdbHeader(folder.fetch(own));
      header.entries.forEach(entry -> parts.add(entry.file()));
      for (WfdbHeader.Segment segment : header.segments) {
        if (folder.has(segment.name() + ".hea")) {
          parts.add(segment.name() + ".hea");
          new WfdbHeader(folder.fetch(segment.name() + ".hea"))
              .entries.forEach(entry -> parts.add(entry.file()));
        }
      }
    } catch (UndulaException damaged) {
      // The record then fails once, when its header is read.
      parts.add(stem + ".mat");
    }
    folder.names().stream()
        .filter(other -> other.startsWith(stem + ".") && other.lastIndexOf('.') == stem.length())
        .filter(OTHER_FORMAT.asMatchPredicate().negate())
        .forEach(parts::add);
    return parts.contains(name) ? parts : List.of();
  }

  @Override
  public Claim claim(InputFile file) {
    if (file.extension().equals("hea")) {
      return Claim.EXTENSION;
    }
    Path header = headerOf(file.path());
    try {
      String name = String.valueOf(file.path().getFileName());
      if (!Files.isRegularFile(header)) {
        return Claim.NONE;
      }
      return new WfdbHeader(header).entries.stream().anyMatch(entry -> entry.file().equals(name))
          ? Claim.CONTENT
          : holdsAnnotations(file) ? Claim.POSSIBLE : Claim.NONE;
    } catch (IOException | UndulaException e) {
      // The file most likely belongs to the damaged header, and reading it says what is wrong.
      return List.of("dat", "mat").contains(file.extension()) ? Claim.CONTENT : Claim.NONE;
    }
  }

  @Override
  public Recording read(InputFile file, ReadOptions options, SampleStore store, Job job)
      throws IOException {
    Path path = file.extension().equals("hea") ? file.path() : headerOf(file.path());
    WfdbHeader header = new WfdbHeader(path);
    Segments segments = new Segments(path, header, options, job);
    List<Heading> chosen =
        options.choose(
            Heading.distinct(segments.signals.stream().map(WfdbHeader.Entry::heading).toList()));
    Map<Integer, SampleStore.Series> series = new HashMap<>();
    chosen.forEach(heading -> series.put(heading.column(), store.newSeries()));
    segments.read(series);
    boolean opened = claim(file) == Claim.POSSIBLE;
    Path annotations =
        opened
            ? file.path()
            : path.resolveSibling(
                String.valueOf(path.getFileName()).replaceFirst("(?i)hea(\\.gz)?$", "atr"));
    boolean annotated = options.wantsOwnEvents() && Files.isRegularFile(annotations);
    if (annotated) {
      job.note(
          "The events are those of "
              + annotations.getFileName()
              + ". --events names another file of annotations.");
    }
    return new Recording(
        chosen.stream()
            .map(
                heading ->
                    new Recording.Track(
                        heading,
                        Objects.requireNonNull(series.get(heading.column())).finish(),
                        header.frameRateHz * segments.signals.get(heading.column() - 1).perFrame()))
            .toList(),
        header.start,
        "",
        annotated ? Annotations.read(annotations, header.frameRateHz) : List.of());
  }

  @Override
  public List<Event> readEvents(InputFile file, @Nullable LocalDateTime start, Job job)
      throws IOException {
    if (claim(file) != Claim.POSSIBLE) {
      throw new UndulaException(
          "--events names a part of a WFDB record that holds no annotations. Name one such as its .atr file.");
    }
    return Annotations.read(file.path(), new WfdbHeader(headerOf(file.path())).frameRateHz);
  }

  /** Appends the signals of one segment to the series, which are given by their numbers in it. */
  static void append(
      Path path,
      WfdbHeader header,
      long frames,
      Map<Integer, SampleStore.Series> series,
      ReadOptions options,
      Job job)
      throws IOException {
    Map<String, List<WfdbHeader.Entry>> files =
        header.entries.stream()
            .filter(entry -> entry.format() != 0 || !entry.file().equals("~"))
            .collect(
                Collectors.groupingBy(
                    WfdbHeader.Entry::file, LinkedHashMap::new, Collectors.toList()));
    for (List<WfdbHeader.Entry> group : files.values()) {
      if (group.stream().anyMatch(entry -> series.containsKey(entry.heading().column()))) {
        Path data = Frames.beside(path, group.get(0).file(), "signal file");
        try (InputStream in = new BufferedInputStream(Files.newInputStream(data))) {
          readGroup(
              new SignalFile(in, Files.size(data), group), group, frames, series, options, job);
        }
      }
    }
  }

  /** Annotations have no signature, but unlike text they hold zeros or other control characters. */
  private static boolean holdsAnnotations(InputFile file) {
    byte[] head = file.head();
    return !file.extension().matches("dat|txt|[ct]sv|xls")
        && IntStream.range(0, head.length).anyMatch(i -> head[i] >= 0 && head[i] < '\t');
  }

  private static void readGroup(
      SignalFile numbers,
      List<WfdbHeader.Entry> group,
      long frames,
      Map<Integer, SampleStore.Series> series,
      ReadOptions options,
      Job job)
      throws IOException {
    job.requireMemory(
        8.0 * group.stream().mapToInt(WfdbHeader.Entry::perFrame).sum(),
        "One frame",
        "Check the header");
    long[] frame = new long[group.stream().mapToInt(WfdbHeader.Entry::perFrame).sum()];
    SampleStore.@Nullable Series[] targets =
        group.stream()
            .map(entry -> series.get(entry.heading().column()))
            .toArray(SampleStore.Series[]::new);
    int[] sums = new int[group.size()];
    int[] before =
        Stream.of(targets).mapToInt(target -> target == null ? 0 : target.size()).toArray();
    long done = 0;
    for (; (frames == 0 || done < frames) && numbers.fill(frame); done++) {
      if (frames > 0 && done % 65536 == 0) {
        job.progress((double) done / (double) frames);
      }
      for (int signal = 0, at = 0; signal < sums.length; signal++) {
        WfdbHeader.Entry entry = group.get(signal);
        SampleStore.Series target = targets[signal];
        for (int end = at + entry.perFrame(); at < end; at++) {
          sums[signal] += (int) frame[at];
          if (target != null && done >= entry.skew()) {
            target.add(
                frame[at] == numbers.invalid()
                    ? Double.NaN
                    : ((double) frame[at] - entry.baseline()) / entry.gain());
          }
        }
      }
    }
    Frames.checkComplete(done, frames, "samples", options, job);
    for (int signal = 0; signal < sums.length; signal++) {
      WfdbHeader.Entry entry = group.get(signal);
      SampleStore.Series target = targets[signal];
      if (target == null) {
        continue;
      }
      target.padTo((int) Math.min(ReadLimits.SAMPLES, before[signal] + done * entry.perFrame()));
      int checksum = entry.checksum().orElse(0);
      if (done == frames && checksum != 0 && (short) checksum != (short) sums[signal]) {
        job.warn(
            "The checksum of '"
                + entry.heading().name()
                + "' differs from the header's, so "
                + entry.file()
                + " may be damaged.");
      }
    }
  }

  private static Path headerOf(Path file) {
    return file.resolveSibling(
        String.valueOf(file.getFileName()).replaceFirst("(\\.[^.]*)?$", ".hea"));
  }
}
