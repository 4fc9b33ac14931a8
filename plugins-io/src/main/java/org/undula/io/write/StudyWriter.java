package org.undula.io.write;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.scijava.Priority;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Result;
import org.undula.Selection;
import org.undula.data.Channel;
import org.undula.data.Data;
import org.undula.data.Table;
import org.undula.data.Tfr;
import org.undula.kind.Shown;
import org.undula.study.Ensemble;
import org.undula.study.Readout;
import org.undula.study.Survey;
import org.undula.write.CsvOutput;
import org.undula.write.FileNames;
import org.undula.write.ResultWriter;
import org.undula.write.SaveOptions;

/** Writes the members of a study over time, and the files that their kinds of data give each. */
@Plugin(type = ResultWriter.class, priority = Priority.LOW)
public final class StudyWriter implements ResultWriter {
  static final String READOUTS = "readouts.csv";

  private static final int DIGITS = 7;
  private static final int PIECE_ROWS = 8192;

  /** For SciJava. */
  public StudyWriter() {}

  @Override
  public void write(Result result, Path folder, SaveOptions options, Job job) throws IOException {
    Selection selection = Selection.of(result);
    // Members and labelled steps both put their names before their files'.
    FileNames names =
        new FileNames(selection.all(Data.class).stream().map(Selection.Entry::name).toList());
    for (Selection.Entry<Ensemble> entry : selection.all(Ensemble.class)) {
      Ensemble members = entry.data();
      Survey survey = members.survey(job.silent());
      readouts(members, survey, folder.resolve(entry.fileName(READOUTS)), job.part(0, 0.5));
      boolean usedUp =
          entry.name().isEmpty()
              && result.steps().stream().anyMatch(step -> step.inputs().containsValue(members));
      if (!usedUp) {
        ownFiles(entry, survey, names, folder, options, job.part(0.5, 1));
      }
    }
  }

  private static void readouts(Ensemble members, Survey survey, Path file, Job job)
      throws IOException {
    List<String> columns =
        IntStream.range(0, members.size())
            .mapToObj(survey::readout)
            .flatMap(Optional::stream)
            .flatMap(readout -> readout.columns().stream())
            .map(Channel::name)
            .distinct()
            .toList();
    if (columns.isEmpty()) {
      return;
    }
    // A member's place would only swell the file.
    List<Table.Column> labels = members.labels().stream().filter(Table.Column::isText).toList();
    List<String> header = new ArrayList<>(List.of("member", "time_s"));
    header.addAll(columns);
    labels.forEach(
        label -> header.add((header.contains(label.name()) ? "label_" : "") + label.name()));
    List<Piece> pieces = new ArrayList<>();
    for (int member = 0; member < members.size(); member++) {
      Readout readout = survey.readout(member).orElse(null);
      for (long from = 0; readout != null && from < readout.time().size(); from += PIECE_ROWS) {
        List<String> texts = new ArrayList<>();
        for (Table.Column label : labels) {
          texts.add(label.text(member));
        }
        pieces.add(new Piece(members.names().get(member), texts, readout, (int) from));
      }
    }
    try (CsvOutput csv = new CsvOutput(file, header)) {
      csv.inParts(pieces.size(), (index, part) -> pieces.get(index).write(columns, part), job);
    }
  }

  /** Some rows of one member's read-outs. */
  private record Piece(String member, List<String> labels, Readout readout, int from) {
    void write(List<String> columns, CsvOutput csv) throws IOException {
      int rows = Math.min(PIECE_ROWS, readout.time().size() - from);
      double[][] values = new double[columns.size()][rows];
      for (int c = 0; c < values.length; c++) {
        double[] into = values[c];
        Arrays.fill(into, Double.NaN);
        readout.column(columns.get(c)).ifPresent(column -> column.read(from, into, 0, rows));
      }
      for (int row = 0; row < rows; row++) {
        csv.text(member);
        csv.time(readout.time(), from + row);
        for (double[] column : values) {
          csv.number(column[row], DIGITS);
        }
        for (String label : labels) {
          csv.text(label);
        }
        csv.endRow();
      }
    }
  }

  private static void ownFiles(
      Selection.Entry<Ensemble> entry,
      Survey survey,
      FileNames names,
      Path folder,
      SaveOptions options,
      Job job)
      throws IOException {
    Ensemble members = entry.data();
    Result first =
        members.member(
            IntStream.range(0, members.size())
                .filter(i -> !survey.failed(i))
                .findFirst()
                .orElseThrow(),
            job.silent().withOwnMessages());
    KindWriter.noteUnsaved(first, job);
    List<Shown<?>> saved = saved(first, options);
    if (saved.isEmpty()) {
      return;
    }
    if (members.size() > Ensemble.MOST_WITH_FILES && !options.wantsEveryMember()) {
      job.warn(
          "The "
              + members.size()
              + " members' own files, such as "
              + saved.get(0).kind().files().get(0)
              + ", are not saved, since they are so many. Add --tfr full to save them"
              + (saved.get(0).entry().data() instanceof Tfr
                  ? ", or add a step such as ridge or average."
                  : "."));
      return;
    }
    List<String> stems =
        members.names().stream().map(name -> names.next(entry.fileName(name), "")).toList();
    try {
      // The run has already passed on what the members said.
      members.forEach(
          job.withOwnMessages(),
          (index, member) -> {
            try {
              for (Shown<?> shown : saved(member, options)) {
                shown.write(stems.get(index), folder, options, job.silent());
              }
            } catch (IOException failure) {
              throw new UncheckedIOException(failure);
            }
          });
    } catch (UncheckedIOException failure) {
      throw Objects.requireNonNull(failure.getCause());
    }
  }

  private static List<Shown<?>> saved(Result member, SaveOptions options) {
    return Shown.main(Selection.of(member)).stream()
        .filter(shown -> shown.savesMember(options))
        .toList();
  }
}
