package org.undula;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.scijava.service.SciJavaService;
import org.undula.data.Data;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.data.Tfr;
import org.undula.figure.Drawing;
import org.undula.figure.Figure;
import org.undula.figure.FigureFormat;
import org.undula.figure.FigureStyle;
import org.undula.operator.OperatorInfo;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Plan;
import org.undula.read.DataReader;
import org.undula.read.ReadOptions;
import org.undula.read.Recording;
import org.undula.write.SaveOptions;

/**
 * The way into Undula for scripts, hosts and operators: opens signals, finds operators, runs
 * pipelines and saves results. Every method throws an {@link UndulaException} for a mistake that
 * the user can correct. Only Undula implements this interface, and a release may add methods.
 *
 * <pre>{@code
 * #@ org.undula.UndulaService undula
 * result = undula.run("sst order=2 | ridge", undula.signal(samples, 100.0))
 * }</pre>
 */
public interface UndulaService extends SciJavaService {
  /** Returns Undula's version. */
  String version();

  /**
   * Makes a signal from a copy of the samples. Null and NaN are missing samples, and short gaps are
   * filled and reported as in a file.
   *
   * @param samples an array or list of numbers, an array or list of those for several channels, or
   *     a map from channel names to them, or a list of pairs of a name and samples
   */
  Signal signal(Object samples, double rateHz);

  /** Reads every channel of a file, given as a {@code String}, {@code File} or {@code Path}. */
  default Signal open(Object file) {
    return open(file, Map.of());
  }

  /**
   * Reads a file with options named as on the command line, such as {@code channel}, {@code rate}
   * and {@code unit}.
   */
  Signal open(Object file, Map<?, ?> options);

  /** Reads a file. The signal's {@link Signal#origin} holds what was noticed in reading it. */
  Signal open(Path file, ReadOptions options, Job job);

  /**
   * Reads a file or a folder as the inputs of a run: a saved TFR with its signal, what a {@link
   * DataReader} gives, or else the signal.
   */
  default List<Data> read(Path input, ReadOptions options, Job job) {
    return List.of(open(input, options, job));
  }

  /** As {@link #read(Path, ReadOptions, Job)} for scripts, to be passed on to {@code run}. */
  default Data[] read(Object input, Map<?, ?> options) {
    return new Data[] {open(input, options)};
  }

  /** Reads a file's channels as they are, each at its own rate, even if the rate is unknown. */
  Recording inspect(Path file, ReadOptions options, Job job);

  /**
   * Runs a recipe, a pipeline file or pipeline text. All work is done on return, unless a TFR
   * exceeds the memory budget. The result's warnings also go to SciJava's log.
   */
  Result run(String pipeline, Data... inputs);

  /**
   * As {@link #run(String, Data...)}, with settings such as {@code "sst.length": 8}. A null value
   * means "auto".
   */
  Result run(String pipeline, Data input, Map<?, ?> settings);

  /** As {@link #run(String, Data, Map)}, for a pipeline that makes its own signal. */
  Result run(String pipeline, Map<?, ?> settings);

  /** Checks a pipeline and runs it within a job. */
  default Result run(Pipeline pipeline, Job job, Data... inputs) {
    return plan(pipeline, Arrays.stream(inputs).<Class<? extends Data>>map(Data::getClass).toList())
        .run(job, inputs);
  }

  /**
   * Runs a pipeline on many files, each into its own sub-folder, and returns a table with a row for
   * each. A bad file has the status "failed" and a message there, and the rest go on. A file whose
   * results are already in the folder is not analysed again.
   *
   * @param inputs a file or a folder, or a list or an array of those
   * @param folder where the sub-folders and {@code summary.csv} go
   * @param options how every file is read, as for {@link #open(Object, Map)}
   */
  Table runAll(String pipeline, Object inputs, Object folder, Map<?, ?> options);

  /** As {@link #runAll(String, Object, Object, Map)}, within a job. */
  Table runAll(
      Pipeline pipeline,
      List<Path> inputs,
      Path folder,
      ReadOptions reading,
      SaveOptions saving,
      Job job);

  /**
   * Returns a study's result with its members compared, in the tables "groups" and "contrasts".
   *
   * @param options {@code by}, {@code replicate}, {@code control} and {@code measure}, as on the
   *     command line
   */
  default Result compare(Result result, Map<?, ?> options) {
    throw new UndulaException("This service cannot compare conditions. Use Undula's own.");
  }

  /**
   * Runs a pipeline on the recordings that a table lists, as {@link #runAll} does, and returns the
   * comparison of their conditions.
   *
   * @param options those of {@link #compare(Result, Map)}, and those for reading
   */
  default Result compare(String pipeline, Object table, Object folder, Map<?, ?> options) {
    throw new UndulaException("This service cannot compare conditions. Use Undula's own.");
  }

  /**
   * Returns the {@linkplain #resolve resolved} pipeline that a recipe's id, a pipeline file's path
   * or pipeline text stands for.
   */
  Pipeline pipeline(String idPathOrText);

  /**
   * As {@link #pipeline(String)}, with settings such as {@code "sst.length": 8}, or a recipe's own
   * {@code "fastest": 300}. A null value means "auto".
   */
  default Pipeline pipeline(String idPathOrText, Map<?, ?> settings) {
    Pipeline changed = pipeline(idPathOrText);
    for (Map.Entry<?, ?> setting : settings.entrySet()) {
      Object value = setting.getValue();
      changed = changed.with(String.valueOf(setting.getKey()), value == null ? "auto" : value);
    }
    return changed;
  }

  /** Returns the pipeline with every id checked and every recipe replaced by its steps. */
  Pipeline resolve(Pipeline pipeline);

  /**
   * Checks ids, parameters and the order of the steps for inputs of the given types, without doing
   * any work.
   */
  Plan plan(Pipeline pipeline, List<Class<? extends Data>> inputTypes);

  /** Returns every working operator and recipe, ordered by kind and id. */
  List<OperatorInfo> operators();

  /** Returns an operator or recipe by its id. */
  OperatorInfo operator(String id);

  /** Describes each plugin that cannot be loaded, and each id that two plugins claim. */
  List<String> problems();

  /**
   * Writes a result's files into a folder, given as a {@code String}, {@code File} or {@code Path},
   * and returns their paths.
   */
  default List<Path> save(Result result, Object folder) {
    return save(result, folder, Map.of());
  }

  /**
   * As {@link #save(Result, Object)}, with the command line's options {@code tfr} ("csv", "full" or
   * a list of both) and {@code wav} (true or false).
   */
  List<Path> save(Result result, Object folder, Map<?, ?> options);

  /** Writes a result's files into a folder, all of them or none, and returns their paths. */
  List<Path> save(Result result, Path folder, SaveOptions options, Job job);

  /** Draws a figure. {@link Figure#of(Result)} gives that of a result. */
  BufferedImage draw(Figure figure, Job job);

  /** Draws a figure in a style, and says where its panels lie. */
  default Drawing draw(Figure figure, FigureStyle style, Job job) {
    return new Drawing(draw(figure, job), List.of());
  }

  /** Returns the bytes of a figure's file. */
  default byte[] encode(Figure figure, FigureStyle style, FigureFormat format, Job job) {
    throw new UndulaException("This service cannot write figures. Use Undula's own.");
  }

  /**
   * Saves a result's figure, or any other, as PNG, SVG or PDF by the ending of the file's name.
   *
   * @param style the settings of a {@link FigureStyle}
   */
  default void saveFigure(Data resultOrFigure, Object file, Map<?, ?> style) {
    Path path = Path.of(file.toString());
    Figure figure =
        resultOrFigure instanceof Figure own
            ? own
            : Figure.of(
                resultOrFigure instanceof Result result
                    ? result
                    : new Result(
                        Pipeline.parse(Pipeline.INPUT),
                        List.of(resultOrFigure),
                        List.of(),
                        List.of(),
                        List.of()));
    byte[] bytes =
        encode(figure, FigureStyle.of(style), FigureFormat.named(file.toString()), Job.create());
    try {
      Files.write(path, bytes);
    } catch (IOException failure) {
      throw new UndulaException(
          "Cannot write " + path + ". Choose a folder that exists and that you may write to.",
          failure);
    }
  }

  /** Returns the TFR in a {@code tfr.npz} or a {@code tfr.tif}, or nothing for any other file. */
  default Optional<Tfr> findTfr(Path file, Job job) {
    return Optional.empty();
  }

  /** Opens a {@code tfr.npz} or a {@code tfr.tif}, given as a string, a file or a path. */
  default Tfr openTfr(Object file) {
    return findTfr(Path.of(file.toString()), Job.create())
        .orElseThrow(
            () ->
                new UndulaException(
                    file + " is no TFR that Undula saved. Give a tfr.npz or a tfr.tif."));
  }
}
