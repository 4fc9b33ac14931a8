package org.undula.fiji.explorer;

import java.awt.geom.Point2D;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Plugin;
import org.scijava.plugin.PluginService;
import org.undula.FrontEnd;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.data.Data;
import org.undula.data.Signal;
import org.undula.data.TimeAxis;
import org.undula.figure.Drawing;
import org.undula.figure.ExplorerTool;
import org.undula.figure.Figure;
import org.undula.figure.FigureStyle;
import org.undula.figure.Panel;
import org.undula.fiji.history.Datum;
import org.undula.fiji.history.Derivation;
import org.undula.fiji.history.History;
import org.undula.movie.Movie;
import org.undula.movie.Regions;
import org.undula.operator.Transform;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Plan;
import org.undula.pipeline.Step;

/**
 * The explorer without its window: a signal, the steps on it, the view, and the picture of all
 * that. Changes return at once. The work is done on other threads, and a listener hears of each new
 * state.
 */
public final class Session {
  /** A longer signal first shows its TFR, of which only the visible part is computed. */
  private static final int LONG_SAMPLES = 1 << 20;

  private final UndulaService undula;
  private final Datum source;
  private final Deque<Setup> past = new ArrayDeque<>();
  private final Deque<Setup> future = new ArrayDeque<>();
  private final Worker analysis = new Worker("undula-explorer-analysis", this::complain);
  private final Worker painting = new Worker("undula-explorer-painting", this::complain);
  private final Sketcher sketcher;
  private final List<ExplorerTool> tools;

  private volatile Setup setup;
  private volatile FigureStyle view =
      FigureStyle.of(Map.of("dpi", 72, "font", 12, "width", "900pt", "height", "640pt"));
  private volatile @Nullable Outcome outcome;
  private volatile @Nullable Drawing drawing;
  private volatile String complaint = "";
  private volatile String activity = "";
  private volatile Runnable listener = () -> {};

  /** A result, which is not complete while later steps are still at work. */
  private record Outcome(Setup setup, Result result, Figure figure, boolean complete) {}

  /** Starts with steps that suit the signal, if none are given. */
  public Session(UndulaService undula, Datum source, String steps) {
    this(
        undula,
        source,
        inputsOf(source).size() > 1 && steps.isBlank()
            ? movieSetup(undula, source)
            : firstSetup(undula, (Signal) source.data(), steps));
    analyse();
  }

  /** Starts with a result of the signal, and so runs nothing until a step is changed. */
  public Session(UndulaService undula, Datum source, Result result) {
    this(undula, source, new Setup(result.pipeline().steps(), "", List.of()));
    publish(setup, result, true, Job.create());
  }

  private Session(UndulaService undula, Datum source, Setup setup) {
    this.undula = undula;
    this.source = source;
    this.setup = setup;
    this.sketcher = new Sketcher(undula);
    this.tools =
        List.copyOf(
            undula
                .context()
                .service(PluginService.class)
                .createInstancesOfType(ExplorerTool.class));
  }

  /** The traces of a movie bring the movie and its regions with them. */
  private static List<Datum> inputsOf(Datum source) {
    List<Datum> together = source.origin().outputs();
    return together.stream().anyMatch(datum -> datum.data() instanceof Movie)
        ? together
        : List.of(source);
  }

  private static Setup movieSetup(UndulaService undula, Datum source) {
    boolean cells = inputsOf(source).stream().anyMatch(datum -> datum.data() instanceof Regions);
    return new Setup(
        undula.pipeline(cells ? "cell-rhythms" : "rhythm-maps").steps(), "", List.of());
  }

  /** Returns the movie or the regions that came with the signal. */
  <T extends Data> Optional<T> input(Class<T> type) {
    return inputsOf(source).stream()
        .map(Datum::data)
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst();
  }

  private static Setup firstSetup(UndulaService undula, Signal signal, String steps) {
    // Slow records are mostly of cells, with a drifting baseline and few cycles.
    String usual =
        signal.size() > LONG_SAMPLES
            ? "stft"
            : signal.rateHz() < 1
                ? "detrend method=smooth | cwt | rhythms"
                : "detrend | stft | rhythms";
    return new Setup(
        undula.pipeline(steps.isBlank() ? usual : steps).steps(),
        steps.isBlank() && signal.channels().size() > 1 ? signal.names().get(0) : "",
        List.of());
  }

  /** Returns the signal that is explored. */
  public Signal signal() {
    return (Signal) source.data();
  }

  /** Returns what is computed. */
  public Setup setup() {
    return setup;
  }

  /** Returns the steps as they are run and exported. */
  public Pipeline pipeline() {
    return setup.pipeline(signal(), undula);
  }

  /** Computes another setup, as a step that Undo takes back. */
  public synchronized void change(Setup next) {
    if (!next.equals(setup)) {
      past.push(setup);
      future.clear();
      adjust(next);
    }
  }

  /** As {@link #change}, as a part of the change before, such as the drag of a slider. */
  public synchronized void adjust(Setup next) {
    setup = next;
    analyse();
  }

  /** Takes back the last change, if there is one. */
  public synchronized void undo() {
    move(past, future);
  }

  /** Repeats the last change that was taken back, if there is one. */
  public synchronized void redo() {
    move(future, past);
  }

  private void move(Deque<Setup> from, Deque<Setup> to) {
    if (!from.isEmpty()) {
      to.push(setup);
      adjust(from.pop());
    }
  }

  /** Returns the installed tools, in the order of their buttons. A broken one is left out. */
  public List<ExplorerTool> tools() {
    return tools;
  }

  /** Changes the steps as a tool does for what was drawn on a panel. */
  public void use(ExplorerTool tool, Panel panel, List<Point2D> points, boolean shift) {
    ExplorerTool.Gesture gesture =
        new ExplorerTool.Gesture(
            panel,
            points.stream().map(at -> new ExplorerTool.Point(at.getX(), at.getY())).toList(),
            shift,
            latest().orElseGet(this::result));
    change(setup.changed(steps -> tool.apply(gesture, steps)));
  }

  /** As the other {@code use}, for the tool of a name, on the first panel that it works on. */
  public void use(String name, List<Point2D> points, boolean shift) {
    for (ExplorerTool tool : tools) {
      for (Panel panel : panels().filter(tool::worksOn).toList()) {
        if (tool.getClass().getAnnotation(Plugin.class).name().equals(name)) {
          use(tool, panel, points, shift);
          return;
        }
      }
    }
    throw new UndulaException(
        "No tool '" + name + "' works on this picture. Choose a channel, and add a transform.");
  }

  /** Pins a ridge through a time in seconds and a frequency in Hz. */
  public void pin(Point2D point, boolean another) {
    use("pin", List.of(point), another);
  }

  /** Keeps or removes a region, whose corners are times in seconds and frequencies in Hz. */
  public void region(List<Point2D> corners, boolean keep) {
    use(keep ? "keep" : "remove", corners, false);
  }

  private Stream<Panel> panels() {
    return Stream.ofNullable(outcome)
        .flatMap(known -> known.figure.columns().stream())
        .flatMap(List::stream);
  }

  /** Returns the ranges, colours and size of the picture. */
  public FigureStyle view() {
    return view;
  }

  /** Draws the picture anew. No step is run again. */
  public synchronized void look(FigureStyle next) {
    view = next;
    paint();
  }

  /** Returns the times in view, in seconds. */
  public Panel.Range seconds() {
    return view.timeRange().orElseGet(this::wholeTime);
  }

  /** Returns the times of all that is shown. */
  Panel.Range wholeTime() {
    TimeAxis time =
        panels().flatMap(panel -> panel.time().stream()).findFirst().orElse(signal().time());
    return new Panel.Range(time.startSeconds(), time.seconds(time.size()));
  }

  /** Returns the latest picture. */
  public Optional<Drawing> drawing() {
    return Optional.ofNullable(drawing);
  }

  /** Returns the latest result, which may be of an earlier setup or lack its last steps. */
  Optional<Result> latest() {
    return Optional.ofNullable(outcome).map(Outcome::result);
  }

  /**
   * Waits for the steps, and returns their result.
   *
   * @throws UndulaException if they failed or were stopped
   */
  public Result result() {
    await(analysis::isBusy);
    Outcome known = outcome;
    if (known == null || !known.complete || !known.setup.equals(setup)) {
      throw new UndulaException(
          complaint.isEmpty()
              ? "The steps were stopped. Change a setting to run them again."
              : complaint);
    }
    return known.result;
  }

  /** Waits until the picture is final. */
  public void settle() {
    await(this::isBusy);
  }

  private static void await(BooleanSupplier busy) {
    while (busy.getAsBoolean()) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("Interrupted.");
      }
      LockSupport.parkNanos(1_000_000);
    }
  }

  /** Returns whether work is under way. */
  public boolean isBusy() {
    return analysis.isBusy() || painting.isBusy();
  }

  /** Stops all work. */
  public void stop() {
    analysis.cancel();
    painting.cancel();
  }

  /** Returns why the last work failed, or "". */
  public String complaint() {
    return complaint;
  }

  /** Returns the step that is at work and how far it is, or "". */
  String activity() {
    return analysis.isBusy() ? activity : "";
  }

  /** Returns the value that a parameter of one of the user's steps came to, or "". */
  public String used(int step, String parameter) {
    Outcome known = outcome;
    if (known == null || !known.setup.equals(setup)) {
      return "";
    }
    int position = known.setup.positions(signal(), undula)[step];
    return position < 0 || position >= known.result.steps().size()
        ? ""
        : known.result.steps().get(position).step().settings().getOrDefault(parameter, "");
  }

  /** Has a listener told, on any thread, when there is something new to show. */
  public void onChange(Runnable action) {
    listener = action;
  }

  /** Returns the steps behind the result, those before the explorer included. */
  History history() {
    return history(result());
  }

  History history(Result result) {
    return History.of(Derivation.ofRun(result, inputsOf(source), subject()));
  }

  String subject() {
    return source.origin().subject();
  }

  UndulaService undula() {
    return undula;
  }

  void complain(String message) {
    complaint = FrontEnd.DIALOG.reword(message);
    listener.run();
  }

  private void analyse() {
    Setup wanted = setup;
    complaint = "";
    analysis.replace(
        plain -> {
          Job job =
              plain.withProgress(
                  (step, fraction) -> activity = step + " " + Math.round(100 * fraction) + "%");
          List<Step> steps = wanted.pipeline(signal(), undula).steps();
          int transform =
              IntStream.range(0, steps.size())
                  .filter(i -> undula.operator(steps.get(i).id()).kind() == Transform.class)
                  .findFirst()
                  .orElse(-1);
          if (signal().size() > LONG_SAMPLES && transform >= 0) {
            publish(
                wanted,
                run(steps.subList(0, transform + 1), job.asDraft()),
                transform + 1 == steps.size(),
                job);
            if (transform + 1 == steps.size()) {
              return;
            }
          }
          publish(wanted, run(steps, job), true, job);
        });
    listener.run();
  }

  private Result run(List<Step> steps, Job job) {
    // A recipe whose settings are tuned keeps its name, and with that its word for the members.
    List<String> ids = steps.stream().map(Step::id).toList();
    String name =
        latest()
            .map(Result::pipeline)
            .filter(before -> before.steps().stream().map(Step::id).toList().equals(ids))
            .map(Pipeline::name)
            .orElse("");
    List<Data> inputs = inputsOf(source).stream().map(Datum::data).toList();
    Plan plan =
        undula
            .plan(
                Pipeline.of(steps).withName(name),
                inputs.stream().<Class<? extends Data>>map(Data::getClass).toList())
            .keepingMembers();
    return latest().map(plan::reusing).orElse(plan).run(job, inputs.toArray(Data[]::new));
  }

  private synchronized void publish(Setup wanted, Result result, boolean complete, Job job) {
    job.checkCancelled();
    outcome = new Outcome(wanted, result, Figure.of(result), complete);
    paint();
  }

  private void paint() {
    Outcome shown = outcome;
    if (shown == null) {
      return;
    }
    Panel.Range seconds = seconds();
    FigureStyle style = view.with("time", seconds.low() + "," + seconds.high());
    int columns = (int) (style.widthPoints().orElse(900) * style.dotsPerInch() / 72);
    painting.replace(
        job -> {
          boolean finished = false;
          for (int attempt = 0; !finished; attempt++) {
            Sketcher.Sketch sketch = sketcher.of(shown.figure, seconds, columns, attempt, job);
            Drawing drawn = undula.draw(new Figure("", sketch.figure().columns()), style, job);
            job.checkCancelled();
            drawing = drawn;
            finished = sketch.finished();
            listener.run();
          }
        });
  }
}
