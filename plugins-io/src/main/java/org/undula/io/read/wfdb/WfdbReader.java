package org.undula.io.read.wfdb;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.scijava.Priority;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.io.read.binary.Frames;
import org.undula.read.Heading;
import org.undula.read.InputFile;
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
  @Override
  public Claim claim(InputFile file) {
    if (file.extension().equals("hea")) {
      return Claim.EXTENSION;
    }
    Path header = headerOf(file.path());
    try {
      String name = String.valueOf(file.path().getFileName());
      return Files.isRegularFile(header)
              && new WfdbHeader(header)
                  .entries.stream().anyMatch(entry -> entry.file().equals(name))
          ? Claim.CONTENT
          : Claim.NONE;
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
    List<Heading> chosen =
        options.choose(
            Heading.distinct(header.entries.stream().map(WfdbHeader.Entry::heading).toList()));
    Map<Integer, SampleStore.Series> series = new HashMap<>();
    chosen.forEach(heading -> series.put(heading.column(), store.newSeries()));
    Map<String, List<WfdbHeader.Entry>> files =
        header.entries.stream()
            .collect(
                Collectors.groupingBy(
                    WfdbHeader.Entry::file, LinkedHashMap::new, Collectors.toList()));
    for (List<WfdbHeader.Entry> group : files.values()) {
      if (group.stream().noneMatch(entry -> series.containsKey(entry.heading().column()))) {
        continue;
      }
      Path data = path.resolveSibling(group.get(0).file());
      if (!Files.isRegularFile(data)) {
        throw new UndulaException(
            "Its signal file " + group.get(0).file() + " is missing. Put it beside the header.");
      }
      try (InputStream in = new BufferedInputStream(Files.newInputStream(data))) {
        in.skipNBytes(group.get(0).offset());
        readGroup(
            new SignalFile(in, group.get(0).format()), group, header.frames, series, options, job);
      }
    }
    return new Recording(
        chosen.stream()
            .map(
                heading ->
                    new Recording.Track(
                        heading,
                        Objects.requireNonNull(series.get(heading.column())).finish(),
                        header.frameRateHz * header.entries.get(heading.column() - 1).perFrame()))
            .toList(),
        header.start,
        "");
  }

  private static void readGroup(
      SignalFile numbers,
      List<WfdbHeader.Entry> group,
      long frames,
      Map<Integer, SampleStore.Series> series,
      ReadOptions options,
      Job job)
      throws IOException {
    if (group.stream().anyMatch(entry -> entry.format() != group.get(0).format())) {
      throw Frames.damaged("WFDB header", "the signals of one file differ in format");
    }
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
    long done = 0;
    for (; (frames == 0 || done < frames) && fill(frame, numbers); done++) {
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
      target.padTo((int) Math.min(ReadLimits.SAMPLES, done * entry.perFrame()));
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

  private static boolean fill(long[] frame, SignalFile numbers) throws IOException {
    for (int i = 0; i < frame.length; i++) {
      frame[i] = numbers.next();
      if (frame[i] == SignalFile.END) {
        return false;
      }
    }
    return true;
  }

  private static Path headerOf(Path file) {
    return file.resolveSibling(
        String.valueOf(file.getFileName()).replaceFirst("(\\.[^.]*)?$", ".hea"));
  }
}
