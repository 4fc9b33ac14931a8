package org.undula.io.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.scijava.Priority;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Result;
import org.undula.Selection;
import org.undula.StepRecord;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.Data;
import org.undula.data.Episodes;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.figure.Figure;
import org.undula.figure.FigureFormat;
import org.undula.figure.FigureStyle;
import org.undula.kind.Shown;
import org.undula.operator.OperatorInfo;
import org.undula.pipeline.Step;
import org.undula.report.Narrative;
import org.undula.store.Summary;
import org.undula.write.ResultWriter;
import org.undula.write.SaveOptions;

/**
 * Writes figure.png, and report.html with the figures, tables and settings. It runs last, to report
 * what the other writers did.
 */
@Plugin(type = ResultWriter.class, priority = Priority.VERY_LOW)
public final class ReportWriter implements ResultWriter {
  private static final int MAX_FIGURES = 8;
  private static final int MAX_CHANNELS = 64;

  @Parameter private UndulaService undula;

  /** For SciJava. */
  public ReportWriter() {}

  @Override
  public void write(Result result, Path folder, SaveOptions options, Job job) throws IOException {
    List<Figure> figures = figures(result);
    List<byte[]> pictures = new ArrayList<>();
    try {
      for (Figure figure : figures) {
        Job part =
            job.part(
                pictures.size() / (double) figures.size(),
                (pictures.size() + 1.0) / figures.size());
        pictures.add(
            undula.encode(
                figure,
                pictures.isEmpty() ? options.style() : FigureStyle.defaults(),
                FigureFormat.PNG,
                part));
      }
      for (FigureFormat format : FigureFormat.values()) {
        String name = "figure." + format.ending();
        if (options.wants(name) && !figures.isEmpty()) {
          Files.write(
              folder.resolve(name),
              undula.encode(figures.get(0), options.style(), format, job.silent()));
        }
      }
    } catch (UndulaException cannotDraw) {
      job.warn("A figure is missing. " + cannotDraw.getMessage());
    }
    if (!pictures.isEmpty()) {
      Files.write(folder.resolve("figure.png"), pictures.get(0));
    }

    Html page = new Html(Figure.standard(result).title());
    if (!result.pipeline().description().isEmpty()) {
      page.element("p", result.pipeline().description());
    }
    Narrative told = Narrative.of(result, undula);
    told.results().forEach(sentences -> page.element("p", sentences));
    page.list(
        "warnings", Stream.concat(told.cautions().stream(), job.warnings().stream()).toList());
    for (int i = 0; i < pictures.size(); i++) {
      page.image(pictures.get(i), "Figure: " + figures.get(i).title());
    }
    page.element("h2", "Methods");
    page.element("p", told.methods());
    addResults(page, result);
    addInputs(page, result, options);
    if (!job.notes().isEmpty()) {
      page.element("h2", "Notes");
      page.list("notes", job.notes());
    }
    addSettings(page, result);
    page.element(
        "p",
        "Made by Undula "
            + undula.version()
            + ". To repeat the analysis, run the file pipeline.yaml; run.json has the input's checksum.");
    Files.write(folder.resolve("report.html"), page.toBytes());
  }

  /** Returns the run's figure, and then any others that steps made, the latest first. */
  private static List<Figure> figures(Result result) {
    Figure main = Figure.of(result);
    List<Figure> figures = new ArrayList<>(result.all(Figure.class));
    figures.remove(main);
    figures.add(main);
    Collections.reverse(figures);
    return figures.stream()
        .filter(figure -> figure.columns().stream().anyMatch(panels -> !panels.isEmpty()))
        .limit(MAX_FIGURES)
        .toList();
  }

  private static void addResults(Html page, Result result) {
    Map<String, String> summary = new LinkedHashMap<>();
    Summary.of(result)
        .forEach(
            (name, value) ->
                summary.put(
                    name,
                    value instanceof Double number ? Words.number(number) : value.toString()));
    page.element("h2", "Summary");
    page.facts(summary);
    Selection.of(result)
        .main(Episodes.class)
        .ifPresent(
            episodes -> {
              page.element("h2", "Episodes of " + episodes.label());
              if (episodes.size() == 0) {
                page.element("p", "None was found.");
              } else {
                page.table(episodes.table());
              }
            });
    for (Table table :
        Shown.main(Selection.of(result)).stream()
            .filter(shown -> !(shown.entry().data() instanceof Episodes))
            .flatMap(shown -> shown.table().stream())
            .toList()) {
      page.element("h2", "Table: " + table.name());
      page.table(table);
    }
  }

  private static void addInputs(Html page, Result result, SaveOptions options) {
    for (Data input : result.inputs()) {
      if (input instanceof Signal signal) {
        Map<String, String> facts = new LinkedHashMap<>();
        signal.file().ifPresent(file -> facts.put("File", options.sourceOf(file)));
        facts.put(
            "Channels",
            signal.channels().stream()
                    .limit(MAX_CHANNELS)
                    .map(Channel::toString)
                    .collect(Collectors.joining(", "))
                + (signal.channels().size() > MAX_CHANNELS
                    ? ", and " + (signal.channels().size() - MAX_CHANNELS) + " more"
                    : ""));
        facts.put("Samples", signal.size() + " at " + Words.number(signal.rateHz()) + " Hz");
        signal
            .clockStart()
            .ifPresent(start -> facts.put("Clock at 0 s", start.toString().replace('T', ' ')));
        page.element("h2", "Input");
        page.facts(facts);
      }
    }
  }

  private void addSettings(Html page, Result result) {
    Set<String> citations = new LinkedHashSet<>();
    List<String> steps = new ArrayList<>();
    List<String> settings = new ArrayList<>();
    for (StepRecord record : result.steps()) {
      Step step = record.step();
      Optional<OperatorInfo> info = operator(step.id());
      info.flatMap(OperatorInfo::citation).ifPresent(citations::add);
      steps.add(step.label().isEmpty() ? step.id() : step.id() + " as " + step.label());
      settings.add(
          step.settings().entrySet().stream()
              .map(
                  setting ->
                      setting.getKey()
                          + " = "
                          + withUnit(
                              setting.getValue(),
                              info.filter(known -> known.hasParameter(setting.getKey()))
                                  .map(known -> known.parameter(setting.getKey()).unit())
                                  .orElse("")))
              .collect(Collectors.joining(", ")));
    }
    page.element("h2", "Settings as used");
    page.table(
        Table.of(
            "steps",
            List.of(
                Table.Column.ofText("Step", steps),
                Table.Column.ofText("Parameters", settings),
                Table.Column.ofNumbers(
                    "Seconds",
                    result.steps().stream()
                        .mapToDouble(record -> Math.rint(1000 * record.seconds()) / 1000)
                        .toArray()))));
    page.element("pre", result.pipelineAsUsed().toString());
    if (!citations.isEmpty()) {
      page.element("h2", "Methods to cite");
      page.list("citations", List.copyOf(citations));
    }
  }

  /** A host may put a result together from steps that are no operators. */
  private Optional<OperatorInfo> operator(String id) {
    try {
      return Optional.of(undula.operator(id));
    } catch (UndulaException unknown) {
      return Optional.empty();
    }
  }

  private static String withUnit(String value, String unit) {
    return value.matches("-?\\d+(\\.\\d+)?([eE][+-]?\\d+)?") && !unit.isEmpty()
        ? Words.number(Double.parseDouble(value)) + " " + unit
        : value;
  }
}
