package org.undula.io.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.scijava.Priority;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Result;
import org.undula.Selection;
import org.undula.StepRecord;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.data.Channel;
import org.undula.data.Data;
import org.undula.data.Episodes;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.experiment.Experiment;
import org.undula.figure.Figure;
import org.undula.figure.FigureFormat;
import org.undula.figure.FigureStyle;
import org.undula.kind.Shown;
import org.undula.operator.OperatorInfo;
import org.undula.pipeline.Step;
import org.undula.report.Narrative;
import org.undula.report.Page;
import org.undula.report.Plain;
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

    Page page = new Page(Figure.standard(result).title());
    page.opening(
        Narrative.of(result, undula),
        job.warnings(),
        pictures.isEmpty() ? new byte[0] : pictures.get(0),
        figures.isEmpty() ? "" : figures.get(0).title());
    if (pictures.size() > 1) {
      page.heading("More figures");
    }
    for (int i = 1; i < pictures.size(); i++) {
      page.image(pictures.get(i), figures.get(i).title());
    }
    addResults(page, result);
    addInputs(page, result, options);
    if (!job.notes().isEmpty()) {
      page.heading("Notes");
      page.list("notes", job.notes());
    }
    addSettings(page, result);
    page.paragraph(
        "Made by Undula "
            + undula.version()
            + (result.inputs().isEmpty() && result.find(Experiment.class).isPresent()
                ? ". Each recording's folder has its own report, with the settings and the input's checksum."
                : ". To repeat the analysis, run the file pipeline.yaml; run.json has the input's checksum.")
            + " The CSV files have all digits, in seconds and Hz.");
    Files.write(folder.resolve(Page.FILE), page.toBytes());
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

  private static void addResults(Page page, Result result) {
    List<Shown<?>> all = new ArrayList<>(Shown.main(Selection.of(result)));
    // A comparison's own table is for people, and the others list every measure in seconds.
    all.sort(Comparator.comparing(shown -> !(shown.entry().data() instanceof Experiment)));
    for (Shown<?> shown : all) {
      Table table = shown.table().orElse(null);
      Data data = shown.entry().data();
      // The one row of a table is in the summary.
      if (table == null || (data instanceof Table && table.rows() == 1 && !table.isListing())) {
        continue;
      }
      page.heading(
          data instanceof Episodes episodes
              ? "Episodes of " + episodes.label()
              : "Table: " + table.name());
      if (table.rows() == 0) {
        page.paragraph("None was found.");
      } else {
        page.table(verdictFirst(table));
      }
    }
    List<Table.Column> summary =
        Summary.measures(result).stream()
            .filter(measure -> !measure.name().equals("sample_rate_hz"))
            .map(
                measure ->
                    measure.value() instanceof Double number
                        ? Table.Column.ofNumbers(measure.name(), number).withUnit(measure.unit())
                        : Table.Column.ofText(measure.name(), List.of(measure.value().toString())))
            .toList();
    if (!summary.isEmpty()) {
      page.heading("Summary");
      page.facts(Table.of("summary", summary));
    }
  }

  /** In the file, the verdict on a member stands far to the right of its name. */
  private static Table verdictFirst(Table table) {
    List<Table.Column> columns = new ArrayList<>(table.columns());
    if (columns.stream().anyMatch(column -> column.name().equals("verdict"))) {
      // It says the same in words, and the warnings on members are listed above.
      columns.removeIf(column -> List.of("rhythmic", "warnings").contains(column.name()));
    }
    columns
        .subList(1, columns.size())
        .sort(Comparator.comparing(column -> !column.name().equals("verdict")));
    return Table.of(table.name(), columns);
  }

  private static void addInputs(Page page, Result result, SaveOptions options) {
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
        facts.put(
            "Samples", Plain.number(signal.size()) + ", taken " + Plain.sampling(signal.rateHz()));
        signal
            .clockStart()
            .ifPresent(start -> facts.put("Clock at 0 s", start.toString().replace('T', ' ')));
        page.heading("Input");
        page.facts(facts);
      }
    }
  }

  private void addSettings(Page page, Result result) {
    List<String> steps = new ArrayList<>();
    List<String> settings = new ArrayList<>();
    for (StepRecord record : result.steps()) {
      Step step = record.step();
      Optional<OperatorInfo> info = operator(step.id());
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
    page.heading("Settings as used");
    if (!result.pipeline().description().isEmpty()) {
      page.paragraph(result.pipeline().description());
    }
    page.table(
        Table.of(
            "steps",
            List.of(
                Table.Column.ofText("Step", steps),
                Table.Column.ofText("Parameters", settings),
                Table.Column.ofNumbers(
                    "took_s",
                    result.steps().stream()
                        .mapToDouble(record -> Math.rint(1000 * record.seconds()) / 1000)
                        .toArray()))));
    page.code(result.pipelineAsUsed().toString());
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
    if (unit.isEmpty() || !value.matches("-?\\d+(\\.\\d+)?([eE][+-]?\\d+)?")) {
      return value;
    }
    double number = Double.parseDouble(value);
    return unit.equals("Hz") ? Plain.frequency(number) : Plain.value(number, unit);
  }
}
