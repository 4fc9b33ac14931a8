package org.undula.engine;

import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scijava.event.EventHandler;
import org.scijava.log.LogService;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.plugin.PluginService;
import org.scijava.plugin.event.PluginsListEvent;
import org.scijava.service.AbstractService;
import org.undula.FrontEnd;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.batch.Batch;
import org.undula.batch.BatchReport;
import org.undula.data.Data;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.data.Tfr;
import org.undula.experiment.Conditions;
import org.undula.experiment.Experiment;
import org.undula.figure.Drawing;
import org.undula.figure.Figure;
import org.undula.figure.FigureFormat;
import org.undula.figure.FigureRenderer;
import org.undula.figure.FigureStyle;
import org.undula.operator.Operator;
import org.undula.operator.OperatorInfo;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Plan;
import org.undula.pipeline.Step;
import org.undula.read.DataReader;
import org.undula.read.ReadOptions;
import org.undula.read.ReadSetting;
import org.undula.read.Recording;
import org.undula.read.ShortGaps;
import org.undula.sample.SampleFiles;
import org.undula.store.TfrReader;
import org.undula.write.SaveOptions;

/** The service as SciJava discovers it. An older Java cannot load its type, and so passes it by. */
@Plugin(type = UndulaService.class)
public final class DefaultUndulaService extends AbstractService implements UndulaService {
  @Parameter private PluginService plugins;
  @Parameter private LogService log;

  private @Nullable Registry registry;

  /** For SciJava. */
  public DefaultUndulaService() {}

  private synchronized Registry registry() {
    if (registry == null) {
      registry = new Registry(plugins);
    }
    return registry;
  }

  @EventHandler
  void onPluginsChanged(PluginsListEvent event) {
    registry().refresh();
  }

  @Override
  public String version() {
    return Build.VERSION;
  }

  @Override
  public Signal signal(Object samples, double rateHz) {
    Job job = Job.create();
    return ShortGaps.fill(ScriptValues.signal(samples, rateHz), ReadOptions.defaults(), job)
        .withOrigin(new Signal.Origin(Optional.empty(), job.warnings(), job.notes()));
  }

  @Override
  public Signal open(Object file, Map<?, ?> options) {
    return forScript(() -> open(ScriptValues.path(orSample(file)), reading(options), Job.create()));
  }

  @Override
  public Data[] read(Object input, Map<?, ?> options) {
    return forScript(() -> read(ScriptValues.path(orSample(input)), reading(options), Job.create()))
        .toArray(Data[]::new);
  }

  @Override
  public List<Data> read(Path input, ReadOptions options, Job job) {
    return Optional.of(input)
        .filter(file -> DataReader.of(file).isEmpty())
        .flatMap(file -> findTfr(file, job))
        .map(tfr -> Stream.<Data>concat(tfr.source().stream(), Stream.of(tfr)).toList())
        .orElseGet(() -> new Opener(registry()).inputs(input, options, job));
  }

  /** An option that names a file may name a sample. */
  private ReadOptions reading(Map<?, ?> options) {
    Map<Object, Object> found = new LinkedHashMap<>(options);
    Stream.concat(
            Stream.of(ReadSetting.DESIGN.key()),
            DataReader.installedOptions().stream()
                .filter(DataReader.Option::isPath)
                .map(DataReader.Option::key))
        .forEach(own -> found.computeIfPresent(own, (key, file) -> orSample(file)));
    return ReadOptions.of(found);
  }

  private static <T> T forScript(Supplier<T> work) {
    try {
      return work.get();
    } catch (UndulaException mistake) {
      throw new UndulaException(FrontEnd.SCRIPT.explain(mistake), mistake);
    }
  }

  private Object orSample(Object file) {
    return file instanceof CharSequence || file instanceof File
        ? SampleFiles.resolve(context(), file.toString())
        : file;
  }

  @Override
  public Signal open(Path file, ReadOptions options, Job job) {
    return new Opener(registry()).open(file, options, job);
  }

  @Override
  public Recording inspect(Path file, ReadOptions options, Job job) {
    return new Opener(registry()).inspect(file, options, job);
  }

  @Override
  public Result run(String pipeline, Data... inputs) {
    return logged(pipeline(pipeline), inputs);
  }

  @Override
  public Result run(String pipeline, Data input, Map<?, ?> settings) {
    return logged(pipeline(pipeline, settings), input);
  }

  @Override
  public Result run(String pipeline, Map<?, ?> settings) {
    return logged(pipeline(pipeline, settings));
  }

  /** A caller who brings no job has no other place to hear warnings without asking for them. */
  private Result logged(Pipeline pipeline, Data... inputs) {
    Result result = run(pipeline, Job.create(), inputs);
    result.warnings().stream().map(FrontEnd.SCRIPT::reword).forEach(log::warn);
    return result;
  }

  @Override
  public Table runAll(String pipeline, Object inputs, Object folder, Map<?, ?> options) {
    return runAll(
        pipeline(pipeline),
        ScriptValues.paths(inputs, this::orSample),
        ScriptValues.path(folder),
        reading(options),
        SaveOptions.defaults(),
        Job.create());
  }

  @Override
  public Table runAll(
      Pipeline pipeline,
      List<Path> inputs,
      Path folder,
      ReadOptions reading,
      SaveOptions saving,
      Job job) {
    return new Batch(this, pipeline)
        .reading(reading)
        .saving(saving)
        .run(inputs, folder, job)
        .summary();
  }

  @Override
  public Result compare(Result result, Map<?, ?> options) {
    Job job = Job.create();
    Result compared = forScript(() -> Experiment.within(result, conditions(options), job));
    job.warnings().stream().map(FrontEnd.SCRIPT::reword).forEach(log::warn);
    return compared;
  }

  @Override
  public Result compare(String pipeline, Object table, Object folder, Map<?, ?> options) {
    Map<Object, Object> comparing = new LinkedHashMap<>();
    Map<Object, Object> reading = new LinkedHashMap<>();
    options.forEach(
        (key, value) ->
            (Conditions.KEYS.contains(String.valueOf(key)) ? comparing : reading).put(key, value));
    Job job = Job.create();
    BatchReport report =
        forScript(
            () ->
                new Batch(this, pipeline(pipeline))
                    .reading(reading(reading))
                    .comparing(Optional.of(conditions(comparing)))
                    .runStudy(
                        ScriptValues.path(orSample(table)),
                        List.of(),
                        ScriptValues.path(folder),
                        job));
    Stream.concat(job.warnings().stream(), report.problems().stream())
        .map(FrontEnd.SCRIPT::reword)
        .forEach(log::warn);
    return report
        .comparison()
        .orElseThrow(
            () ->
                new UndulaException("No recording could be analysed. " + report.problems().get(0)));
  }

  private static Conditions conditions(Map<?, ?> options) {
    return Conditions.of(options)
        .orElseThrow(
            () ->
                new UndulaException(
                    "Name the label that holds the conditions, as in by: \"condition\"."));
  }

  @Override
  public Pipeline pipeline(String idPathOrText) {
    return pipeline(idPathOrText, Map.of());
  }

  @Override
  public Pipeline pipeline(String idPathOrText, Map<?, ?> settings) {
    Map<String, String> changes = new LinkedHashMap<>();
    settings.forEach(
        (key, value) ->
            changes.put(String.valueOf(key), value == null ? Operator.AUTO : Step.spell(value)));
    String text = idPathOrText.strip();
    boolean isFile =
        text.toLowerCase(Locale.ROOT).matches("[^=|]*\\.ya?ml")
            || (!text.matches("[\\w-]+") && new File(text).isFile());
    Pipeline asked = isFile ? Pipeline.load(ScriptValues.path(text)) : Pipeline.parse(text);
    RecipeExpander expander = new RecipeExpander(registry());
    return changes.isEmpty() ? expander.expand(asked) : expander.expand(asked, changes);
  }

  @Override
  public Pipeline resolve(Pipeline pipeline) {
    return new RecipeExpander(registry()).expand(pipeline);
  }

  @Override
  public Plan plan(Pipeline pipeline, List<Class<? extends Data>> inputTypes) {
    return Planner.plan(registry(), pipeline, inputTypes);
  }

  @Override
  public List<OperatorInfo> operators() {
    return registry().operators();
  }

  @Override
  public OperatorInfo operator(String id) {
    return registry().operator(id);
  }

  @Override
  public List<String> problems() {
    return registry().problems();
  }

  @Override
  public List<Path> save(Result result, Object folder, Map<?, ?> options) {
    return save(result, ScriptValues.path(folder), ScriptValues.saveOptions(options), Job.create());
  }

  @Override
  public List<Path> save(Result result, Path folder, SaveOptions options, Job job) {
    return new Saver(registry()).save(result, folder, options, job);
  }

  @Override
  public BufferedImage draw(Figure figure, Job job) {
    return renderer().draw(figure, job);
  }

  @Override
  public Drawing draw(Figure figure, FigureStyle style, Job job) {
    return renderer().draw(figure, style, job);
  }

  private FigureRenderer renderer() {
    return registry().instances(FigureRenderer.class).stream()
        .findFirst()
        .orElseThrow(
            () ->
                new UndulaException(
                    "Figures are drawn by undula-plugins-io.jar, which is not installed. Add that jar."));
  }

  @Override
  public byte[] encode(Figure figure, FigureStyle style, FigureFormat format, Job job) {
    try {
      return renderer().encode(figure, style, format, job);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  @Override
  public Optional<Tfr> findTfr(Path file, Job job) {
    try {
      for (TfrReader reader :
          Files.isRegularFile(file)
              ? registry().instances(TfrReader.class)
              : List.<TfrReader>of()) {
        Optional<Tfr> found = reader.read(file, job);
        if (found.isPresent()) {
          return found;
        }
      }
      return Optional.empty();
    } catch (IOException failure) {
      throw new UndulaException(
          file + " cannot be read (" + failure.getMessage() + "). Save the TFR again.", failure);
    }
  }
}
