package org.undula.experiment;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaService;
import org.undula.data.Channel;
import org.undula.data.Table;
import org.undula.data.TimeAxis;
import org.undula.report.Narrative;
import org.undula.write.ResultWriter;
import org.undula.write.SaveOptions;

/**
 * Internal: keeps what a comparison needs in the folder of each recording, so that a cohort can be
 * compared after it was resumed or shared among machines. The cohort's checksums vouch for it.
 */
@Plugin(type = ResultWriter.class)
public final class ObservationsFile implements ResultWriter {
  /** The file's name, which is also the extra of {@link SaveOptions} that asks for it. */
  public static final String NAME = "observations.bin";

  private static final String FORMAT = "Undula observations, version 1";

  @Parameter private UndulaService undula;

  /** For SciJava. */
  public ObservationsFile() {}

  @Override
  public void write(Result result, Path folder, SaveOptions options, Job job) throws IOException {
    if (!options.wants(NAME)) {
      return;
    }
    Observations seen = Observations.of(result, Narrative.of(result, undula).methods(), job);
    try (DataOutputStream out =
        new DataOutputStream(
            new BufferedOutputStream(
                new GZIPOutputStream(Files.newOutputStream(folder.resolve(NAME)))))) {
      write(out, FORMAT);
      write(out, seen.noun());
      write(out, seen.methods());
      write(out, seen.members().columns());
      write(out, seen.labels());
      write(out, seen.order().stream().mapToDouble(row -> row).toArray());
      write(out, seen.summary().columns());
      write(out, seen.course());
      write(out, seen.activity());
    }
  }

  static Observations read(Path file) throws IOException {
    try (DataInputStream in =
        new DataInputStream(
            new BufferedInputStream(new GZIPInputStream(Files.newInputStream(file))))) {
      if (!text(in).equals(FORMAT)) {
        throw new IOException("it is of another version");
      }
      return new Observations(
          text(in),
          text(in),
          Table.of("members", columns(in)),
          columns(in),
          Arrays.stream(numbers(in)).mapToObj(row -> (int) row).toList(),
          Table.of("summary", columns(in)),
          traces(in),
          traces(in));
    }
  }

  private static void write(DataOutputStream out, String text) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static String text(DataInputStream in) throws IOException {
    return new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8);
  }

  private static void write(DataOutputStream out, double[] numbers) throws IOException {
    out.writeInt(numbers.length);
    for (double number : numbers) {
      out.writeDouble(number);
    }
  }

  private static double[] numbers(DataInputStream in) throws IOException {
    double[] numbers = new double[in.readInt()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = in.readDouble();
    }
    return numbers;
  }

  private static void write(DataOutputStream out, List<Table.Column> columns) throws IOException {
    out.writeInt(columns.size());
    for (Table.Column column : columns) {
      write(out, column.name());
      write(out, column.unit());
      out.writeBoolean(column.isText());
      if (column.isText()) {
        out.writeInt(column.size());
        for (int row = 0; row < column.size(); row++) {
          write(out, column.text(row));
        }
      } else {
        write(out, column.toArray());
      }
    }
  }

  private static List<Table.Column> columns(DataInputStream in) throws IOException {
    List<Table.Column> columns = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      String name = text(in);
      String unit = text(in);
      if (in.readBoolean()) {
        List<String> cells = new ArrayList<>();
        for (int rows = in.readInt(); rows > 0; rows--) {
          cells.add(text(in));
        }
        columns.add(Table.Column.ofText(name, cells));
      } else {
        columns.add(Table.Column.ofNumbers(name, numbers(in)).withUnit(unit));
      }
    }
    return columns;
  }

  private static void write(DataOutputStream out, Optional<Traces> any) throws IOException {
    out.writeBoolean(any.isPresent());
    if (any.isPresent()) {
      Traces traces = any.get();
      write(out, traces.name());
      out.writeDouble(traces.time().startSeconds());
      out.writeDouble(traces.time().rateHz());
      out.writeInt(traces.time().size());
      write(
          out,
          traces.rows().stream()
              .map(row -> Table.Column.ofNumbers("", row.toArray()).withUnit(row.unit()))
              .toList());
    }
  }

  private static Optional<Traces> traces(DataInputStream in) throws IOException {
    return in.readBoolean()
        ? Optional.of(
            new Traces(
                text(in),
                new TimeAxis(in.readDouble(), in.readDouble(), in.readInt()),
                columns(in).stream()
                    .map(row -> Channel.of("", row.unit(), row.toArray()))
                    .toList()))
        : Optional.empty();
  }
}
