package org.undula.fiji.window;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.macro.Interpreter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.scijava.plugin.PluginService;
import org.undula.FrontEnd;
import org.undula.Job;
import org.undula.Members;
import org.undula.Result;
import org.undula.UndulaService;
import org.undula.data.Data;
import org.undula.data.RhythmTest;
import org.undula.data.Ridge;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.data.Tfr;
import org.undula.figure.Figure;
import org.undula.fiji.history.Datum;
import org.undula.fiji.history.Derivation;
import org.undula.fiji.history.History;
import org.undula.fiji.movie.MovieOverlay;
import org.undula.report.Messages;
import org.undula.report.Narrative;
import org.undula.study.Ensemble;

/** Opens each type of data in the kind of window that suits it. */
public final class Presenter {
  /** What is to happen on this thread before its next window opens. */
  private static final ThreadLocal<Runnable> BEFORE_OPENING = new ThreadLocal<>();

  private final UndulaService undula;
  private final Job job;

  /**
   * Creates a presenter that works within a job, whose memory budget decides when a TFR becomes an
   * overview.
   */
  public Presenter(UndulaService undula, Job job) {
    this.undula = undula;
    this.job = job;
  }

  /**
   * Shows what one step gave, its main result in front.
   *
   * @param source the window that the step worked on, which keeps results that have no image of
   *     their own
   */
  public void show(Derivation step, Optional<Content> source) {
    List<Datum> outputs = new ArrayList<>(step.outputs());
    if (step.isFirst() && outputs.size() > 1) {
      // A generator's other outputs are the truth about its signal.
      outputs.subList(1, outputs.size()).clear();
    }
    Collections.reverse(outputs);
    show(step, outputs, source);
  }

  /** Shows a run's last result of each type, and each of its tables. */
  public void show(Result result, Derivation last, Optional<Content> source) {
    List<Data> made = result.all(Data.class);
    Map<Object, Datum> latest = new LinkedHashMap<>();
    for (Datum datum : History.of(last).data()) {
      if (made.contains(datum.data())) {
        Object slot = datum.data() instanceof Table table ? table.name() : datum.data().getClass();
        latest.remove(slot);
        latest.put(slot, datum);
      }
    }
    MovieOverlay.show(result, History.of(last));
    Optional<Datum> members = Optional.ofNullable(latest.get(Ensemble.class));
    // A plot of hundreds of channels shows nothing that the study's figure does not.
    members.ifPresent(any -> latest.remove(Signal.class));
    show(last, List.copyOf(latest.values()), members.isPresent() ? Optional.empty() : source);
    members.ifPresent(study -> showFigure("Study of ", Figure.of(result), study, History.of(last)));
  }

  /** Writes a run's result in words to the Log window. */
  public void logResults(Result result) {
    Narrative told = Narrative.of(result, undula);
    if (!told.results().isEmpty()) {
      IJ.log("Undula: " + String.join(" ", told.results()));
    }
    told.cautions().forEach(caution -> IJ.log("Undula, be careful: " + caution));
  }

  private void show(Derivation last, List<Datum> data, Optional<Content> source) {
    History history = History.of(last);
    boolean opened = false;
    Optional<Content> home = source;
    List<DataWindow> windows =
        undula.context().service(PluginService.class).createInstancesOfType(DataWindow.class);
    for (Datum datum : data) {
      Optional<DataWindow> window =
          windows.stream().filter(each -> each.shows(datum.data())).findFirst();
      if (window.isPresent()) {
        Optional<Content> content = window.get().open(datum, history, this);
        opened |= content.isPresent();
        home = datum.data() instanceof Tfr ? content : home;
      } else if (!(datum.data() instanceof Ridges
          || datum.data() instanceof Members
          || datum.data() instanceof RhythmTest)) {
        job.note(datum.origin().id() + " gave " + datum.data() + ".");
      }
    }
    for (Datum datum : data) {
      if (datum.data() instanceof Ridges ridges && (!ridges.isEmpty() || home.isPresent())) {
        showRidges(ridges, datum, last, home);
      }
    }
    if (!opened) {
      source
          .filter(content -> !content.history().tips().contains(last))
          .ifPresent(content -> content.add(last));
    }
  }

  private void showRidges(Ridges ridges, Datum datum, Derivation last, Optional<Content> home) {
    Optional<TfrContent> window =
        History.of(datum.origin())
            .latest(Tfr.class)
            .flatMap(
                tfr ->
                    Stream.concat(home.stream(), Content.all().stream())
                        .filter(TfrContent.class::isInstance)
                        .map(TfrContent.class::cast)
                        .filter(content -> content.shows(tfr))
                        .findFirst());
    if (window.isEmpty() && ridges.isEmpty()) {
      return;
    }
    if (window.isEmpty()) {
      Plots.show(
          "Ridges of " + last.subject(),
          "Frequency (Hz)",
          ridges.time(),
          ridges.list().stream().map(Ridge::frequency).toList(),
          datum,
          History.of(last),
          job);
      return;
    }
    if (!window.get().history().tips().contains(last)) {
      window.get().add(last);
    }
    RidgeLines.show(window.get(), ridges);
  }

  /** Draws a figure and shows it as a colour image. */
  public void showFigure(Datum figure, History history) {
    showFigure("Figure of ", (Figure) figure.data(), figure, history);
  }

  Content showFigure(String kind, Figure figure, Datum shown, History history) {
    return open(
        new ImagePlus(
            freeTitle(kind + shown.origin().subject()),
            new ij.process.ColorProcessor(undula.draw(figure, job))),
        shown,
        history);
  }

  /** Returns the job within which windows are drawn. */
  public Job job() {
    return job;
  }

  /**
   * Returns a title that no image has, without the characters that ImageJ's recorder fails to
   * escape.
   */
  public static String freeTitle(String wanted) {
    String plain = wanted.replace('"', '\'').replace('\\', '/').replaceAll("\\s", " ");
    // ImageJ's own way of making a title unique overlooks the images of batch mode.
    String title = plain;
    for (int copy = 1; WindowManager.getImage(title) != null; copy++) {
      title = plain + "-" + copy;
    }
    return title;
  }

  /** Shows an image that stands for data, and for the steps behind it. */
  public static Content open(ImagePlus image, Datum shown, History history) {
    Content content = attach(image, shown, history);
    open(image);
    return content;
  }

  /** Lets an image stand for data, and for the steps behind it. */
  public static Content attach(ImagePlus image, Datum shown, History history) {
    Content content = new Content(image, shown, history);
    content.bind();
    return content;
  }

  /** Shows an image or, where ImageJ has no windows, makes it the current one. */
  public static void open(ImagePlus image) {
    announce();
    if (IJ.getInstance() != null || IJ.isMacro() || Interpreter.isBatchMode()) {
      image.show();
    } else {
      WindowManager.setTempCurrentImage(image);
    }
  }

  /** Writes the job's warnings and notes to the Log window. */
  public void logMessages() {
    logMessages(Set.of());
  }

  /** As {@link #logMessages()}, without those that an earlier step has logged. */
  public void logMessages(Set<String> known) {
    FrontEnd place = IJ.isMacro() ? FrontEnd.MACRO : FrontEnd.DIALOG;
    Messages.merged(job.warnings().stream().filter(warning -> !known.contains(warning)).toList())
        .forEach(warning -> IJ.log("Undula warning: " + place.reword(warning)));
    Messages.merged(job.notes().stream().filter(note -> !known.contains(note)).toList())
        .forEach(note -> IJ.log("Undula: " + place.reword(note)));
  }

  /**
   * Runs something once, before this thread next opens a window. ImageJ records a new window as
   * selected, so the command that makes it must be recorded first.
   */
  public static void beforeOpening(Runnable action) {
    BEFORE_OPENING.set(action);
  }

  /** Runs what {@link #beforeOpening} was given, if it has not run yet. */
  public static void announce() {
    Runnable action = BEFORE_OPENING.get();
    BEFORE_OPENING.remove();
    if (action != null) {
      action.run();
    }
  }
}
