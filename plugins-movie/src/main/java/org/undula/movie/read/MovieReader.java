package org.undula.movie.read;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Remedy;
import org.undula.UndulaException;
import org.undula.Units;
import org.undula.data.Data;
import org.undula.data.Signal;
import org.undula.data.TimeAxis;
import org.undula.movie.FrameTimes;
import org.undula.movie.Kymograph;
import org.undula.movie.Movie;
import org.undula.movie.Regions;
import org.undula.movie.Scale;
import org.undula.movie.Traces;
import org.undula.read.DataReader;
import org.undula.read.Neighbours;
import org.undula.read.ReadOptions;

/** Reads a TIFF stack or a folder of frames as a movie, with its regions and their traces. */
@Plugin(type = DataReader.class)
public final class MovieReader implements DataReader {
  private static final String LABELS = "labels";
  private static final String ROIS = "rois";
  private static final String GRID = "grid";
  private static final String TIMES = "times";
  private static final String SLICE = "z-slice";
  private static final String PIXEL_SIZE = "pixel-size";
  private static final String KYMOGRAPH = "kymograph";

  /** For SciJava. */
  public MovieReader() {}

  @Override
  public boolean claims(Path input) {
    try {
      return Files.isDirectory(input)
          ? holdsFrames(input)
          : Files.isRegularFile(input) && TiffFile.isNamed(input) && !isTfr(input);
    } catch (IOException | UndulaException unreadable) {
      // Reading says what is wrong with a damaged TIFF.
      return Files.isRegularFile(input);
    }
  }

  private static boolean isTfr(Path file) throws IOException {
    return new String(
            new TiffFile(file, 1).first.bytes(TiffFile.IMAGEJ_METADATA),
            StandardCharsets.ISO_8859_1)
        .replace("\0", "")
        .contains("undula.tfr.");
  }

  /** Frames are single images whose names differ only in their numbers. Stacks are a cohort. */
  private static boolean holdsFrames(Path folder) throws IOException {
    List<Path> files = Stack.frameFiles(folder);
    if (files.size() < 2
        || files.stream()
                .map(file -> String.valueOf(file.getFileName()).replaceAll("\\d+", "0"))
                .distinct()
                .count()
            > 1) {
      return false;
    }
    try (Stream<Path> all = Files.list(folder)) {
      // A few pictures beside as many recordings only illustrate them.
      if (all.filter(file -> !String.valueOf(file.getFileName()).startsWith(".")).count()
          >= 2L * files.size()) {
        return false;
      }
    }
    return Snapshot.isNamed(files.get(0))
        || Description.of(new TiffFile(files.get(0), 2)).planes() == 1;
  }

  @Override
  public List<Class<? extends Data>> types() {
    return List.of(Regions.class, Movie.class, Signal.class);
  }

  @Override
  public List<String> parts(String name, Neighbours folder) throws IOException {
    Matcher part = Pattern.compile("(?is)(.*?)((\\.ome)?\\.tiff?|[-_]times\\.csv)").matcher(name);
    List<String> found = new ArrayList<>();
    for (String ending :
        part.matches()
            ? List.of(".tif", ".tiff", ".ome.tif", "-times.csv", "_times.csv")
            : List.<String>of()) {
      if (folder.has(part.group(1) + ending)) {
        found.add(part.group(1) + ending);
      }
    }
    return found.size() == 2 && !found.get(0).endsWith(".csv") && found.get(1).endsWith(".csv")
        ? found
        : List.of();
  }

  @Override
  public List<Option> options() {
    return List.of(
        new Option(
            LABELS,
            true,
            "A label image of a movie, for all frames or one a frame. Each label becomes a member."),
        new Option(ROIS, true, "ImageJ's RoiSet.zip for a movie. Each ROI becomes a member."),
        new Option(
            GRID,
            false,
            "Cuts a movie into squares of so many pixels a side. Each becomes a member."),
        new Option(TIMES, true, "A table with the time of each frame of a movie."),
        new Option(
            SLICE, false, "The slice of a hyperstack to analyse, in place of the mean of all."),
        new Option(
            PIXEL_SIZE, false, "The size of a movie's pixels with its unit, such as 0.65um."),
        new Option(
            KYMOGRAPH,
            false,
            "Reads a single image as a kymograph, in which time runs down or right."));
  }

  @Override
  public List<Data> read(Path input, ReadOptions options, Job job) throws IOException {
    Job reading = job.withOwnMessages();
    Movie movie = movie(Stack.open(input, reading), options, reading);
    Optional<Regions> regions = regions(movie, options, reading.part(0, 0.2));
    return Traces.inputs(
        movie.withOrigin(
            new Signal.Origin(Optional.of(input), reading.warnings(), reading.notes())),
        regions,
        job.part(0.2, 1));
  }

  private static Movie movie(Stack stack, ReadOptions options, Job job) throws IOException {
    Description stated = stack.description();
    if (options.channels().size() > 1) {
      throw new UndulaException(
          "A movie is analysed one channel at a time. Give --channel one number. For a ratio of two, start with the step traces over=2.");
    }
    boolean merged = options.channels().isEmpty();
    int channels = stated.channels * (merged ? 1 : stack.colours());
    int channel = merged ? 0 : whole("channel", options.channels().get(0), channels) - 1;
    if (merged && channels > 1) {
      job.note(
          "The movie has "
              + channels
              + " channels, and the first was analysed. Choose another with --channel.");
    }
    int slice =
        options
            .own(SLICE)
            .map(text -> whole(SLICE, text, stated.slices) - 1)
            .orElse(Stack.ALL_SLICES);
    if (slice == Stack.ALL_SLICES && stated.slices > 1) {
      job.note(
          "The mean of the movie's "
              + stated.slices
              + " slices was analysed. Choose one with --z-slice.");
    }
    Movie.Frames frames = stack.frames(slice, merged);
    Scale scale = stated.scale;
    int count = stated.frames;
    String direction = options.own(KYMOGRAPH).orElse("");
    if (!direction.isEmpty()) {
      if (count > 1 || !Set.of("down", "right").contains(direction)) {
        throw new UndulaException(
            "--kymograph is down or right, as time runs in a single image. "
                + (count > 1 ? "This is a stack, so leave it out." : "Give one of the two."));
      }
      boolean down = direction.equals("down");
      frames = Kymograph.frames(frames, scale, channels, down);
      count = down ? scale.height() : scale.width();
      scale = Kymograph.line(scale, down);
    }
    if (count < 2) {
      throw new UndulaException(
          "It has a single frame, but a movie needs several. Choose a time-lapse stack, or give --kymograph down if time runs down this image.");
    }
    if (options.own(PIXEL_SIZE).isPresent()) {
      Matcher size =
          Pattern.compile("(\\d*\\.?\\d+)\\s*(\\p{L}+)")
              .matcher(options.own(PIXEL_SIZE).get().strip());
      if (!size.matches()) {
        throw new UndulaException("--pixel-size needs a number and a unit, such as 0.65um.");
      }
      scale = scale.withPixelSize(Double.parseDouble(size.group(1)), size.group(2));
    }
    return timed(frames, scale, count, stack, options, job)
        .withChannel(channel, channels)
        .withUnit(options.unit().isEmpty() ? stated.valueUnit : options.unit());
  }

  private static Movie timed(
      Movie.Frames frames, Scale scale, int count, Stack stack, ReadOptions options, Job job)
      throws IOException {
    Description stated = stack.description();
    if (options.rateHz().isPresent()) {
      double rateHz = options.rateHz().getAsDouble();
      if (options.own(TIMES).isPresent()) {
        throw new UndulaException("--rate and --times both set the frames' times. Leave one out.");
      }
      if (Math.abs(stated.interval * rateHz - 1) > 1e-3) {
        job.warn(
            "--rate replaces the file's frame interval of "
                + Units.time(stated.interval)
                + " by "
                + Units.time(1 / rateHz)
                + ".");
      }
      return new Movie(frames, scale, new TimeAxis(0, rateHz, count));
    }
    Optional<Path> listed = file(options, TIMES).or(() -> FrameTimes.beside(stack.path()));
    if (listed.isPresent() || stated.seconds.length == count) {
      Movie movie =
          Movie.atTimes(
              frames,
              scale,
              listed.isPresent() ? FrameTimes.read(listed.get(), count) : stated.seconds);
      job.note(
          "The frames have their own times"
              + listed.map(file -> ", from " + file.getFileName() + ",").orElse("")
              + " and were placed "
              + Units.time(movie.time().stepSeconds())
              + " apart.");
      return movie;
    }
    if (!Double.isFinite(stated.interval)) {
      throw UndulaException.of(
          stated.isPlaceholder
              ? "Its frame interval is exactly 1 with no unit, which programs write where they know none."
              : "It states no frame rate.",
          " Give the rate with ",
          Remedy.RATE,
          stated.isPlaceholder ? ", which is 1 if that was right" : ", such as 30 or 1/10min",
          ", or each frame's time with ",
          new Remedy(TIMES, "FILE"),
          ".");
    }
    return new Movie(frames, scale, new TimeAxis(0, 1 / stated.interval, count));
  }

  private static Optional<Regions> regions(Movie movie, ReadOptions options, Job job) {
    if (Stream.of(LABELS, ROIS, GRID).filter(key -> options.own(key).isPresent()).count() > 1) {
      throw new UndulaException(
          "--labels, --rois and --grid each make the members. Give only one of them.");
    }
    Path file = file(options, LABELS).or(() -> file(options, ROIS)).orElse(null);
    if (file == null) {
      return options
          .own(GRID)
          .map(
              side ->
                  Regions.grid(
                      movie.scale(),
                      whole(GRID, side, Math.max(movie.scale().width(), movie.scale().height()))));
    }
    try {
      if (options.own(ROIS).isPresent()) {
        return Optional.of(RoiFile.read(file, movie.scale(), job).withFile(file));
      }
      Stack labels = Stack.open(file, job);
      Description stated = labels.description();
      if (labels.colours() > 1 || stated.planes() != stated.frames) {
        throw new UndulaException(
            "It has colours, channels or slices, but a label image has one number for each pixel. Save the segmentation's masks.");
      }
      return Optional.of(
          Regions.ofLabels(movie, labels.frames(0, false), stated.scale, stated.frames, job)
              .withFile(file));
    } catch (UndulaException mistake) {
      throw new UndulaException("In " + file.getFileName() + ": " + mistake.getMessage(), mistake);
    } catch (IOException damage) {
      throw new UndulaException(file + " is truncated, damaged or locked. Save it again.", damage);
    }
  }

  private static Optional<Path> file(ReadOptions options, String key) {
    return options
        .own(key)
        .map(
            name -> {
              if (!new File(name).exists()) {
                throw new UndulaException(
                    "--" + key + " names " + name + ", but there is no such file. Check the path.");
              }
              return Path.of(name);
            });
  }

  private static int whole(String key, String text, int most) {
    int number = text.strip().matches("\\d{1,9}") ? Integer.parseInt(text.strip()) : 0;
    if (number < 1 || number > most) {
      throw new UndulaException(
          "--"
              + key
              + " is '"
              + text
              + "', but for this movie it must be "
              + (most == 1 ? "1." : "a whole number from 1 to " + most + "."));
    }
    return number;
  }
}
