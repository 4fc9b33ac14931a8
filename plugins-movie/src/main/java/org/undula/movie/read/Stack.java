package org.undula.movie.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.movie.Movie;

/** The planes of a file or of a folder of frames, with what is stated about them. */
record Stack(Path path, List<? extends Plane> planes, Description description) {
  /** The slice that stands for the mean of all. */
  static final int ALL_SLICES = -1;

  static Stack open(Path path, Job job) throws IOException {
    if (Files.isDirectory(path)) {
      return ofFolder(path, job);
    }
    if (Snapshot.isNamed(path)) {
      Snapshot only = Snapshot.of(path);
      return new Stack(path, List.of(only), new Description(only, 1));
    }
    TiffFile tiff = new TiffFile(path, Integer.MAX_VALUE);
    Description description = Description.of(tiff);
    List<TiffPage> pages = new ArrayList<>(tiff.pages);
    if (pages.size() < description.planes()
        && (pages.size() > 1 || tiff.first.description().contains("<OME"))) {
      throw new UndulaException(
          "It describes "
              + description.planes()
              + " images but holds "
              + pages.size()
              + ", so it is truncated or one of several files. Open the whole in Fiji and save it as one TIFF.");
    }
    long length = Files.size(path);
    while (pages.size() < description.planes()) {
      pages.add(pages.get(0).later(pages.size(), length));
    }
    return new Stack(path, pages.subList(0, description.planes()), description)
        .alike(i -> "Image " + (i + 1));
  }

  private static Stack ofFolder(Path folder, Job job) throws IOException {
    List<Path> files = frameFiles(folder);
    if (files.isEmpty()) {
      throw new UndulaException(folder + " holds no image. Choose a folder of TIFF or PNG frames.");
    }
    Stack first = open(files.get(0), job);
    Plane like = first.planes.get(0);
    List<Plane> planes = new ArrayList<>();
    for (Path file : files) {
      job.checkCancelled();
      planes.add(
          TiffFile.isNamed(file)
              ? new TiffFile(file, 1).pages.get(0)
              : new Snapshot(file, like.width(), like.height(), like.samples()));
    }
    first.description.frames = files.size();
    return new Stack(folder, planes, first.description)
        .alike(i -> String.valueOf(files.get(i).getFileName()));
  }

  /** Returns a folder's images in the order of the numbers in their names: 2 before 10. */
  static List<Path> frameFiles(Path folder) throws IOException {
    Pattern digits = Pattern.compile("\\d+");
    Map<String, Path> sorted = new TreeMap<>();
    try (Stream<Path> all = Files.list(folder)) {
      all.filter(file -> TiffFile.isNamed(file) || Snapshot.isNamed(file))
          .forEach(
              file -> {
                String name = String.valueOf(file.getFileName());
                if (!name.startsWith(".")) {
                  sorted.put(
                      digits
                              .matcher(name)
                              .replaceAll(
                                  number ->
                                      "0".repeat(Math.max(0, 24 - number.group().length()))
                                          + number.group())
                          + "/"
                          + name,
                      file);
                }
              });
    }
    return List.copyOf(sorted.values());
  }

  private Stack alike(IntFunction<String> nameOf) {
    Plane first = planes.get(0);
    for (int i = 1; i < planes.size(); i++) {
      Plane plane = planes.get(i);
      if (plane.width() != first.width()
          || plane.height() != first.height()
          || plane.samples() != first.samples()) {
        throw new UndulaException(
            nameOf.apply(i)
                + " differs in size or colour from the first frame. Keep only the frames of one movie.");
      }
    }
    return this;
  }

  /** Returns the colours in each pixel. A fourth is transparency. */
  int colours() {
    return Math.min(3, planes.get(0).samples());
  }

  /** Returns the frames of a slice, whose channels are those of the stack or else its colours. */
  Movie.Frames frames(int slice, boolean mergeColours) {
    int merged = mergeColours ? colours() : 1;
    int apart = colours() / merged;
    int count = merged * (slice == ALL_SLICES ? description.slices : 1);
    return (channel, frame, firstRow, rows, into) -> {
      int size = rows * planes.get(0).width();
      float[] more = new float[count > 1 ? size : 0];
      try {
        for (int part = 0; part < count; part++) {
          planes
              .get(
                  description.plane(
                      channel / apart, slice == ALL_SLICES ? part / merged : slice, frame))
              .read(channel % apart + part % merged, firstRow, rows, part == 0 ? into : more);
          for (int i = 0; part > 0 && i < size; i++) {
            into[i] += more[i];
          }
        }
      } catch (IOException failure) {
        throw new UndulaException(
            "Frame "
                + (frame + 1)
                + " of "
                + path
                + " is damaged, or its file has gone. Copy or export the movie again.",
            failure);
      }
      for (int i = 0;
          (count > 1 || description.gain != 1 || description.offset != 0) && i < size;
          i++) {
        into[i] = (float) (description.offset + description.gain * into[i] / count);
      }
    };
  }
}
