package org.undula.fiji.movie;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.undula.Job;
import org.undula.StepRecord;
import org.undula.UndulaException;
import org.undula.Units;
import org.undula.Words;
import org.undula.data.Data;
import org.undula.data.TimeAxis;
import org.undula.fiji.command.RatePrompt;
import org.undula.fiji.command.TimeUnits;
import org.undula.fiji.history.Datum;
import org.undula.fiji.history.Derivation;
import org.undula.fiji.window.Content;
import org.undula.movie.Kymograph;
import org.undula.movie.Movie;
import org.undula.movie.Regions;
import org.undula.movie.Scale;
import org.undula.movie.Traces;
import org.undula.operator.Operator;
import org.undula.pipeline.Step;

/**
 * An open movie as the input of a command, with what a dialog or a macro says about it: which cells
 * to take, and how far apart the frames are.
 */
public final class MovieInput {
  /** The macro option that names the movie's window. */
  public static final String MOVIE = "movie";

  /** The macro option that names a label image, or the ROI Manager, a grid or the whole field. */
  public static final String CELLS = "cells";

  /** The macro option for the time between frames, such as 10min. */
  public static final String INTERVAL = "frame_interval";

  /** The macro option that says whether time runs down or right in a single image. */
  public static final String KYMOGRAPH = "kymograph";

  /** All these options. */
  public static final Set<String> OPTIONS = Set.of(MOVIE, CELLS, INTERVAL, KYMOGRAPH);

  private static final String DOWN = "down";
  private static final List<String> DIRECTIONS = List.of(DOWN, "right");
  private static final String ORIGIN = "read-movie";

  private final OpenStack stack;
  private final boolean isActive;
  private final boolean takesCells;
  private final CellChoice choice;
  private String cells;
  private String interval = Operator.AUTO;
  private String direction = DOWN;

  private MovieInput(OpenStack stack, boolean takesCells) {
    this.stack = stack;
    this.takesCells = takesCells && stack.count() > 1;
    isActive = stack.image().equals(WindowManager.getCurrentImage());
    choice = new CellChoice(stack);
    cells = this.takesCells ? choice.labels().get(0) : Traces.WHOLE_FIELD;
  }

  /** Returns the input for an image. One of a single frame is taken as a kymograph. */
  public static MovieInput of(ImagePlus image, boolean takesCells) {
    return new MovieInput(new OpenStack(image), takesCells);
  }

  /** Returns the active image if it is a movie, or else the movie whose labels it holds. */
  public static Optional<ImagePlus> activeMovie() {
    List<OpenStack> open = userImages();
    return open.stream()
        .limit(1)
        .filter(first -> first.image().equals(WindowManager.getCurrentImage()))
        .flatMap(
            active ->
                Stream.concat(
                    open.stream()
                        .skip(1)
                        .filter(
                            other ->
                                other.count() > 1
                                    && other.hasSizeOf(active)
                                    && active.looksLikeLabels()
                                    && !other.looksLikeLabels()),
                    Stream.of(active).filter(one -> one.count() > 1)))
        .map(OpenStack::image)
        .findFirst();
  }

  /**
   * Returns the images that are no results of Undula's: the active one, and then the newest first.
   */
  static List<OpenStack> userImages() {
    return Stream.concat(
            Stream.ofNullable(WindowManager.getCurrentImage()),
            Arrays.stream(Objects.requireNonNullElse(WindowManager.getIDList(), new int[0]))
                .sorted()
                .mapToObj(WindowManager::getImage))
        .filter(image -> image != null && Content.isUsers(image))
        .distinct()
        .map(OpenStack::new)
        .toList();
  }

  /** Takes one of the {@link #OPTIONS}. The movie itself is chosen by {@link #of}. */
  public void set(String option, String value) {
    switch (option) {
      case CELLS -> cells = value;
      case INTERVAL -> interval = value.strip();
      case KYMOGRAPH -> direction = value;
      case MOVIE -> {}
      default ->
          throw new UndulaException(
              "A movie has no option '"
                  + option
                  + "'. Choose from cells, frame_interval and kymograph.");
    }
    if (!DIRECTIONS.contains(direction)) {
      throw new UndulaException(
          "kymograph is '" + direction + "', but time runs down or right. Give one of the two.");
    }
  }

  /** Returns the macro options that repeat the choice. */
  public Map<String, String> toOptions() {
    Map<String, String> options = new LinkedHashMap<>();
    if (!isActive) {
      options.put(MOVIE, stack.image().getTitle());
    }
    if (takesCells) {
      options.put(CELLS, cells);
    }
    if (stack.count() == 1) {
      options.put(KYMOGRAPH, direction);
    }
    if (!isAutomatic()) {
      options.put(INTERVAL, interval);
    }
    return options;
  }

  private boolean isAutomatic() {
    return interval.isEmpty() || interval.equalsIgnoreCase(Operator.AUTO);
  }

  private OptionalDouble statedRate() {
    Calibration stated = stack.image().getCalibration();
    if (stack.count() == 1) {
      return direction.equals(DOWN)
          ? TimeUnits.rateHz(stated.pixelHeight, stated.getYUnit())
          : TimeUnits.rateHz(stated.pixelWidth, stated.getXUnit());
    }
    return stack.hasPlaceholder() ? OptionalDouble.empty() : stack.rateHz();
  }

  private boolean lacksTimes() {
    return isAutomatic() && statedRate().isEmpty() && stack.times(Job.create()).isEmpty();
  }

  private String lack() {
    return stack.count() == 1
        ? "'"
            + stack.image().getTitle()
            + "' is taken as a kymograph, and its pixels have no unit of time (Image > Properties)."
        : stack.lackOfRate();
  }

  /** Adds the fields, before any others. */
  public void addTo(GenericDialog dialog, int columns) {
    String about =
        "Movie: "
            + stack.image().getTitle()
            + (stack.image().getNChannels() > 1 ? ", channel " + stack.image().getChannel() : "")
            + "."
            + (lacksTimes()
                ? " " + lack()
                : isAutomatic() && statedRate().isPresent()
                    ? " Its frames are " + Units.time(1 / statedRate().getAsDouble()) + " apart."
                    : "")
            + (takesCells ? choice.misfit().map(text -> " " + text).orElse("") : "");
    dialog.addMessage(Words.wrap(about, columns));
    if (takesCells) {
      dialog.addChoice("Cells", choice.labels().toArray(String[]::new), cells);
    }
    if (stack.count() == 1) {
      dialog.addChoice("Time runs", DIRECTIONS.toArray(String[]::new), direction);
    }
    dialog.addStringField("Frame interval", lacksTimes() ? "" : interval, 10);
  }

  /** Reads the fields that {@link #addTo} added. */
  public void read(GenericDialog dialog) {
    cells = takesCells ? dialog.getNextChoice() : cells;
    direction = stack.count() == 1 ? dialog.getNextChoice() : direction;
    set(INTERVAL, dialog.getNextString());
  }

  /** Throws an {@link UndulaException} if the frames' times are unknown. */
  public void check() {
    if (lacksTimes()) {
      throw new UndulaException(
          lack() + " Give the frame interval with its unit, as in frame_interval=10min or 5ms.");
    }
    if (!isAutomatic() && !(Units.parse("The frame interval", interval, "s") > 0)) {
      throw new UndulaException("The frame interval is " + interval + ", but must be above 0.");
    }
  }

  /** Asks for the rate, if it is unknown. */
  public void askRate(String title) {
    if (lacksTimes()) {
      interval = Words.exact(1 / RatePrompt.ask(title, lack()));
    }
  }

  /** Returns the traces, the movie and its regions, if it has any. */
  public List<Datum> take(Job job) {
    check();
    Job reading = job.withOwnMessages();
    Movie movie = stack.described(timed(reading));
    Optional<Regions> regions = choice.regions(cells, movie, reading.part(0, 0.3));
    List<Data> data = new ArrayList<>(Traces.inputs(movie, regions, reading.part(0.3, 1)));
    Collections.reverse(data);
    reading.warnings().forEach(job::warn);
    reading.notes().forEach(job::note);
    return Derivation.byHand(
            new StepRecord(new Step(ORIGIN, "", toOptions()), 0, data),
            "an open movie",
            stack.image().getShortTitle(),
            List.of(),
            reading)
        .outputs();
  }

  private Movie timed(Job job) {
    Optional<double[]> times =
        isAutomatic() && stack.count() > 1 ? stack.times(job) : Optional.empty();
    if (times.isPresent()) {
      Movie movie = Movie.atTimes(stack.frames(), stack.scale(), times.get());
      job.note(
          "The frames have their own times, and were placed "
              + Units.time(movie.time().stepSeconds())
              + " apart.");
      return movie;
    }
    double rateHz =
        isAutomatic()
            ? statedRate().orElseThrow(() -> new UndulaException(lack()))
            : 1 / Units.seconds(interval);
    if (stack.count() > 1) {
      return new Movie(stack.frames(), stack.scale(), new TimeAxis(0, rateHz, stack.count()));
    }
    boolean down = direction.equals(DOWN);
    Calibration stated = stack.image().getCalibration();
    Scale line = Kymograph.line(stack.scale(), down);
    return new Movie(
        Kymograph.frames(stack.frames(), stack.scale(), stack.image().getNChannels(), down),
        line.withPixelSize(line.pixelWidth(), down ? stated.getXUnit() : stated.getYUnit()),
        new TimeAxis(0, rateHz, down ? stack.image().getHeight() : stack.image().getWidth()));
  }
}
