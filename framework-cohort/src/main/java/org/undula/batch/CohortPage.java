package org.undula.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.Table;
import org.undula.figure.Figure;
import org.undula.figure.FigureFormat;
import org.undula.figure.FigureStyle;
import org.undula.figure.Panel;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Step;
import org.undula.report.Page;
import org.undula.report.Plain;
import org.undula.report.ShownColumn;

/** Writes the report of a cohort whose conditions are not compared. */
final class CohortPage {
  /** More recordings than this get a histogram in place of a bar each. */
  private static final int MOST_BARS = 16;

  private CohortPage() {}

  static void write(BatchReport report, Pipeline pipeline, UndulaService undula, Path folder)
      throws IOException {
    String title =
        Plain.count(report.outcomes().size(), "recording")
            + ": "
            + (pipeline.name().isEmpty()
                ? String.join(" | ", pipeline.steps().stream().map(Step::id).toList())
                : pipeline.name());
    List<Outcome> done = report.outcomes().stream().filter(one -> !one.isFailure()).toList();
    List<Table.Column> measures = new CohortWords(report).measures();
    byte[] figure = new byte[0];
    List<String> warnings = new ArrayList<>();
    try {
      if (!measures.isEmpty()) {
        Figure drawn = Figure.of(title, measures.stream().map(one -> panel(one, done)).toList());
        figure = undula.encode(drawn, FigureStyle.defaults(), FigureFormat.PNG, Job.create());
      }
    } catch (UndulaException cannotDraw) {
      warnings.add("The figure is missing. " + cannotDraw.getMessage());
    }
    Page page = new Page(title);
    page.opening(report.narrative(pipeline, undula), warnings, figure, title);
    if (!done.isEmpty()) {
      page.heading("Each recording");
      page.table(table(done, measures), done.stream().map(Outcome::folder).toList());
    }
    page.paragraph(
        "Made by Undula "
            + undula.version()
            + ". "
            + BatchReport.SUMMARY_FILE
            + " has every measure of every recording. To test whether conditions differ, add --by COLUMN.");
    Files.write(folder.resolve(Page.FILE), page.toBytes());
  }

  private static Panel panel(Table.Column measure, List<Outcome> done) {
    ShownColumn shown = ShownColumn.of(measure);
    String words = Words.capitalised(shown.words());
    Channel values =
        Channel.of(measure.name(), shown.sourceUnit(), measure.toArray()).withLabel(words);
    return (done.size() > MOST_BARS
            ? Panel.histogram("Recordings", values)
            : Panel.bars(words, done.stream().map(Outcome::folder).toList(), values))
        .withHeight(1);
  }

  private static Table table(List<Outcome> done, List<Table.Column> measures) {
    List<Table.Column> columns =
        new ArrayList<>(List.of(texts("recording", done, Outcome::folder)));
    done.stream()
        .flatMap(outcome -> outcome.labels().keySet().stream())
        .distinct()
        .forEach(
            name -> columns.add(texts(name, done, one -> one.labels().getOrDefault(name, ""))));
    columns.addAll(measures);
    columns.add(
        texts("result", done, one -> one.narrative().results().stream().findFirst().orElse("")));
    return Table.of("recordings", columns);
  }

  private static Table.Column texts(
      String name, List<Outcome> rows, Function<Outcome, String> cell) {
    return Table.Column.ofText(name, rows.stream().map(cell).toList());
  }
}
