package org.undula.fiji.command;

import ij.IJ;
import ij.Macro;
import ij.WindowManager;
import ij.plugin.frame.Recorder;
import java.io.File;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scijava.module.Module;
import org.scijava.module.ModuleItem;
import org.undula.FrontEnd;
import org.undula.Job;
import org.undula.Result;
import org.undula.StepRecord;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.data.Data;
import org.undula.data.SeveralChannelsException;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.fiji.explorer.Explorer;
import org.undula.fiji.history.Datum;
import org.undula.fiji.history.Derivation;
import org.undula.fiji.history.MacroText;
import org.undula.fiji.movie.MovieInput;
import org.undula.fiji.window.Content;
import org.undula.fiji.window.Presenter;
import org.undula.operator.Decomposer;
import org.undula.operator.Operator;
import org.undula.operator.ParameterInfo;
import org.undula.operator.Port;
import org.undula.operator.Recipe;
import org.undula.operator.Transform;
import org.undula.pipeline.Plan;
import org.undula.pipeline.Step;

/** One use of an operator from a menu, macro or script, from its dialog to its windows. */
final class OperatorRun {
  /** The macro option that picks one channel of the signal. */
  static final String CHANNEL = "channel";

  private static final ScheduledExecutorService WATCHER =
      Executors.newSingleThreadScheduledExecutor(
          task -> {
            Thread thread = new Thread(task, "undula-escape");
            thread.setDaemon(true);
            return thread;
          });

  private final UndulaService undula;
  private final Module module;
  private final Operator operator;
  private final @Nullable Call call;
  private final List<InputChoice> choices = new ArrayList<>();
  private final Map<String, Datum> inputs = new LinkedHashMap<>();
  private @Nullable Future<?> escapeWatch;
  private @Nullable Step asked;
  private long startNanos;
  private boolean interactive;

  /** The study window whose steps this one continues, and the run if the engine made it. */
  private Optional<Content> study = Optional.empty();

  private @Nullable StudyRun engineRun;

  /** The open movie that stands in for a signal, and what was taken from it. */
  private Optional<MovieInput> movie = Optional.empty();

  private List<Datum> movieData = List.of();

  OperatorRun(UndulaService undula, Module module, Operator operator, @Nullable Call call) {
    this.undula = undula;
    this.module = module;
    this.operator = operator;
    this.call = call;
  }

  /**
   * Finds the candidates for each input and, if there is to be no dialog, settles every parameter.
   */
  void begin() {
    // ImageJ's dialogs would record themselves under their labels, and complain of two that start
    // alike.
    Recorder.disableCommandRecording();
    String options = call == null ? null : call.options();
    interactive = options == null && IJ.getInstance() != null;
    if (call != null) {
      WindowManager.setTempCurrentImage(call.image());
      // Fiji would read the options again, less strictly, and any dialog of ImageJ's would take
      // them for its own.
      Macro.setOptions(call.thread(), null);
    }
    study =
        StudyRun.continuedBy(
            operator, MacroOptions.parse(Objects.toString(options, ""), name -> name).keySet());
    if (study.isEmpty()) {
      movie =
          MovieUse.of(
              undula,
              operator,
              MacroOptions.parse(Objects.toString(options, ""), this::variable),
              interactive);
    }
    for (Port port : operator.info().inputs()) {
      if (study.isPresent() || movie.isPresent()) {
        module.resolveInput(port.name());
      } else if (port.valueOf(operator).isEmpty()) {
        choices.add(
            new InputChoice(undula, port.name(), port.type(), port.required(), port.namedOnly()));
      }
    }
    if (operator instanceof WindowCommand command) {
      command.interactive = interactive;
      command.movie = movie;
      command.prepare();
    }
    if (interactive) {
      boolean oneChannel = operator instanceof Transform || operator instanceof Decomposer;
      choices.forEach(choice -> choice.propose(oneChannel));
      choices.stream()
          .filter(choice -> !choice.hasOptions())
          .forEach(choice -> module.resolveInput(choice.name()));
    } else {
      MacroOptions.parse(Objects.toString(options, ""), this::variable).entrySet().stream()
          .sorted(Comparator.comparing(option -> option.getKey().equals(CHANNEL)))
          .forEach(option -> apply(option.getKey(), option.getValue()));
      requireFiles();
      movie.ifPresent(MovieInput::check);
      // What is resolved keeps its default, and is not filled with what a dialog remembers.
      module
          .getInfo()
          .inputs()
          .forEach(
              input -> {
                if (operator.info().hasParameter(input.getName())
                    || choiceOf(input.getName()).isPresent()) {
                  module.resolveInput(input.getName());
                }
              });
    }
    choices.forEach(InputChoice::check);
  }

  private void requireFiles() {
    for (ModuleItem<?> input : module.getInfo().inputs()) {
      if (input.getType() == File.class && input.isRequired() && input.getValue(module) == null) {
        throw new UndulaException(
            "This needs a path for "
                + input.getName()
                + ". Give it as "
                + input.getName().toLowerCase(Locale.ROOT)
                + "=[PATH].");
      }
    }
  }

  private String variable(String name) {
    String value =
        call == null || call.macro() == null ? null : call.macro().getVariableAsString(name);
    if (value == null) {
      throw new UndulaException(
          "The macro has no variable '" + name + "'. Define it before the command.");
    }
    return value;
  }

  private void apply(String name, String value) {
    Optional<InputChoice> choice = choiceOf(name);
    if (choice.isPresent()) {
      choice.get().choose(value);
    } else if (movie.isPresent()
        && MovieInput.OPTIONS.contains(name)
        && !operator.info().hasParameter(name)) {
      movie.get().set(name, value);
    } else if (name.equals(CHANNEL) && channelChoice().isPresent()) {
      channelChoice().get().chooseChannel(value);
    } else {
      operator.info().parameter(name).set(operator, value);
    }
  }

  /** Returns the movie that the dialog is to ask about. */
  Optional<MovieInput> movie() {
    return movie.filter(any -> interactive);
  }

  Optional<InputChoice> choiceOf(String input) {
    return choices.stream().filter(choice -> choice.name().equalsIgnoreCase(input)).findFirst();
  }

  private Optional<InputChoice> channelChoice() {
    return choices.stream()
        .filter(choice -> choice.takesChannels() && !operator.info().hasParameter(CHANNEL))
        .findFirst();
  }

  /** Fills the inputs once the dialog has closed, and from then on lets Esc stop the work. */
  void start() {
    // This also brings what was typed into the spelling that operators compare with.
    operator
        .info()
        .parameters()
        .forEach(parameter -> parameter.set(operator, parameter.textOf(operator)));
    operator.validate();
    IJ.resetEscape();
    escapeWatch =
        WATCHER.scheduleWithFixedDelay(
            () -> {
              if (IJ.escapePressed()) {
                operator.cancel("");
              }
            },
            50,
            50,
            TimeUnit.MILLISECONDS);
    if (movie.isPresent() && !(operator instanceof WindowCommand)) {
      movieData =
          movie
              .get()
              .take(operator.job().withProgress((activity, fraction) -> IJ.showProgress(fraction)));
    }
    for (Port port : operator.info().inputs()) {
      port.valueOf(operator)
          .map(DefaultUndulaWindows::trace)
          .or(() -> choiceOf(port.name()).flatMap(choice -> choice.take(operator.job())))
          .ifPresent(
              datum -> {
                port.set(operator, datum.data());
                inputs.put(port.name(), datum);
              });
      study
          .filter(any -> port.required())
          .ifPresent(window -> port.set(operator, StudyRun.sample(window, port)));
      movieData.stream()
          .map(Datum::data)
          .filter(port.type()::isInstance)
          .filter(any -> port.required())
          .forEach(data -> port.set(operator, data));
      module.resolveInput(port.name());
    }
    asked = operator.asStep();
    startNanos = System.nanoTime();
    Presenter.beforeOpening(this::record);
    operator.runThrough(this::work);
  }

  /**
   * An operator that works on members, or that needs one channel and has several, runs as a study.
   */
  private void work(Job job) {
    try {
      if (!movieData.isEmpty()) {
        engineRun = StudyRun.on(movieData, operator, undula, job);
      } else if (study.isPresent() || startsStudy()) {
        engineRun = run(inputs, job);
      } else {
        operator.run(job);
      }
    } catch (SeveralChannelsException several) {
      // This is how a plugin whose ports declare nothing asks for a study.
      if (operator instanceof WindowCommand) {
        throw several;
      }
      engineRun = run(inputs, job);
    } catch (UndulaException mistake) {
      throw call != null && call.scripted()
          ? new UndulaException(FrontEnd.MACRO.explain(mistake), mistake)
          : mistake;
    }
  }

  private boolean startsStudy() {
    Plan.Role role = Plan.Role.of(operator.info());
    return role == Plan.Role.MAKES_MEMBERS
        || (role == Plan.Role.EACH_CHANNEL
            && !(operator instanceof WindowCommand)
            && inputs.values().stream()
                .anyMatch(
                    input ->
                        input.data() instanceof Signal signal && signal.channels().size() > 1));
  }

  private StudyRun run(Map<String, Datum> given, Job job) {
    return study
        .map(window -> StudyRun.after(window, operator, undula, job))
        .orElseGet(() -> StudyRun.on(List.copyOf(given.values()), operator, undula, job));
  }

  /** Returns whether the operator's result makes a picture. */
  boolean hasPreview() {
    return !(operator instanceof WindowCommand)
        && operator.info().outputs().stream().anyMatch(port -> port.type() != Table.class);
  }

  /** Runs the operator with its present settings, and shows and records nothing. */
  Result preview(Job job) {
    if (movie.isPresent()) {
      return StudyRun.on(movie.get().take(job), operator, undula, job).result();
    }
    Map<String, Datum> given = new LinkedHashMap<>();
    choices.forEach(choice -> choice.take(job).ifPresent(datum -> given.put(choice.name(), datum)));
    return run(given, job).result();
  }

  /** Records the command and shows its results. */
  void finish() {
    Presenter.announce();
    List<Data> outputs =
        operator.info().outputs().stream()
            .flatMap(port -> port.valueOf(operator).stream())
            .toList();
    operator.info().outputs().forEach(port -> module.resolveOutput(port.name()));
    // A macro, and so whoever records one, goes on with the separate windows.
    boolean explores =
        operator instanceof Recipe && interactive && !isScripted() && !Recorder.record;
    if (explores && !movieData.isEmpty() && engineRun != null) {
      Explorer.open(undula, movieData.get(0), engineRun.result());
      return;
    }
    if (explores && !choices.isEmpty() && outputs.get(0) instanceof Result result) {
      Explorer.open(undula, inputs.values().iterator().next(), result);
      return;
    }
    Job job = operator.job().withProgress((activity, fraction) -> IJ.showProgress(fraction));
    Presenter presenter = new Presenter(undula, job);
    List<Datum> sources =
        engineRun != null
            ? engineRun.sources()
            : operator instanceof WindowCommand command
                ? command.sources
                : List.copyOf(inputs.values());
    if (engineRun != null) {
      presenter.show(
          engineRun.result(),
          Derivation.ofRun(
              engineRun.result(),
              sources,
              sources.isEmpty() ? operator.info().id() : sources.get(0).origin().subject()),
          Optional.empty());
    } else if (!outputs.isEmpty()) {
      present(outputs, sources, presenter);
    }
    // What a macro or a script prints is its own.
    if (engineRun != null && !IJ.isMacro() && IJ.getInstance() != null) {
      presenter.logResults(engineRun.result());
    }
    // What the reader said of a file comes along with its signal, and was logged when it was
    // opened.
    presenter.logMessages(
        sources.stream()
            .map(Datum::data)
            .filter(Signal.class::isInstance)
            .flatMap(signal -> ((Signal) signal).origin().stream())
            .flatMap(origin -> Stream.concat(origin.warnings().stream(), origin.notes().stream()))
            .collect(Collectors.toSet()));
  }

  private void present(List<Data> outputs, List<Datum> sources, Presenter presenter) {
    WindowCommand command = operator instanceof WindowCommand own ? own : null;

    Optional<Content> window =
        command == null
            ? choices.stream().flatMap(choice -> choice.window().stream()).findFirst()
            : command.window;
    String subject =
        command != null
            ? command.subject
            : sources.isEmpty() ? operator.info().id() : sources.get(0).origin().subject();
    if (outputs.get(0) instanceof Result result) {
      presenter.show(result, Derivation.ofRun(result, sources, subject), window);
      return;
    }
    StepRecord record =
        new StepRecord(operator.asStep(), (System.nanoTime() - startNanos) / 1e9, outputs);
    presenter.show(
        command == null
            ? Derivation.ofCommand(
                Objects.requireNonNull(asked), record, inputs, subject, operator.job())
            : Derivation.byHand(record, command.description, subject, sources, operator.job()),
        window);
  }

  /**
   * Writes the line itself, since SciJava's recorder would spell a signal by its description and
   * not by its window.
   */
  private void record() {
    Recorder.disableCommandRecording();
    if (!Recorder.record || isScripted() || operator.info().menuPath().isEmpty()) {
      return;
    }
    Map<String, String> options =
        new LinkedHashMap<>(movie.map(MovieInput::toOptions).orElse(Map.of()));
    choices.forEach(
        choice -> options.putAll(choice.toOptions(channelChoice().equals(Optional.of(choice)))));
    for (ParameterInfo parameter : operator.info().parameters()) {
      String text = parameter.textOf(operator);
      options.put(
          parameter.name(),
          parameter.type() == ParameterInfo.Type.FILE
              ? text.replace(File.separatorChar, '/')
              : text);
    }
    String text = MacroText.spell(options);
    // Without any options text, ImageJ would show the dialog for the inputs.
    String arguments =
        '"'
            + Recorder.fixString(module.getInfo().getMenuPath().getLeaf().getName())
            + '"'
            + (text.isEmpty() && choices.isEmpty()
                ? ""
                : ", \"" + (text.isEmpty() ? " " : Recorder.fixString(text)) + '"');
    Recorder.recordString((Recorder.scriptMode() ? "IJ.run(" : "run(") + arguments + ");\n");
  }

  private boolean isScripted() {
    return call == null ? IJ.isMacro() : call.scripted();
  }

  /** Stops the macro that called, and keeps a command that did nothing out of the recorder. */
  void fail(String reason) {
    Recorder.disableCommandRecording();
    if (call != null && call.scripted()) {
      if (!reason.isEmpty()) {
        IJ.log("Undula: " + call.label() + " failed. " + reason.replace('\n', ' '));
      }
      call.stop(reason.isEmpty() ? "Cancelled." : reason);
    }
  }

  /** Lets go of the thread, and hands its current image back to the caller. */
  void end() {
    if (escapeWatch != null) {
      escapeWatch.cancel(false);
    }
    Presenter.beforeOpening(() -> {});
    IJ.showProgress(1.0);
    if (call != null && !call.thread().equals(Thread.currentThread())) {
      WindowManager.setTempCurrentImage(call.thread(), WindowManager.getTempCurrentImage());
      WindowManager.setTempCurrentImage(null);
    }
  }
}
