package org.undula.app;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undula.Result;
import org.undula.UndulaService;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.figure.Figure;
import org.undula.figure.Panel;
import org.undula.read.Sheet;
import org.undula.testkit.TestUndula;

class ConditionsTest {
  private static final String RIDGE = "stft length=4 | ridge";

  private final UndulaService undula = TestUndula.service();
  @TempDir Path root;
  private String output = "";

  private int run(String... arguments) {
    StringWriter text = new StringWriter();
    int status =
        Main.run(
            Stream.concat(
                    Stream.of("run", RIDGE, "--out", root.resolve("out").toString()),
                    Stream.of(arguments))
                .toArray(String[]::new),
            new Terminal(new PrintWriter(text), new PrintWriter(text), false));
    output = text.toString();
    return status;
  }

  private String write(String name, String text) throws IOException {
    return Files.writeString(root.resolve(name), text).toString();
  }

  /** Writes a cell for each amplitude, all at 2 Hz. */
  private String tones(String name, double... amplitudes) throws IOException {
    StringBuilder text = new StringBuilder("time_s");
    for (int cell = 1; cell <= amplitudes.length; cell++) {
      text.append(",cell").append(cell);
    }
    for (int i = 0; i < 300; i++) {
      text.append('\n').append(i / 10.0);
      for (double amplitude : amplitudes) {
        text.append(',').append(amplitude * Math.cos(0.4 * Math.PI * i));
      }
    }
    return write(name, text.toString());
  }

  private Sheet.Row amplitude(String table) {
    return Sheet.read(root.resolve("out").resolve(table), "measure").stream()
        .filter(row -> row.text("measure").equals("amplitude"))
        .findFirst()
        .orElseThrow();
  }

  private String header(String file) throws IOException {
    return Files.readAllLines(root.resolve("out").resolve(file)).get(0);
  }

  @Test
  void aStudysLabelsReachEveryTableAndAreComparedWithoutAnalysingAgain() throws IOException {
    tones("a1.csv", 9, 11);
    tones("a2.csv", 19, 21);
    tones("b1.csv", 10, 12);
    tones("b2.csv", 22, 24);
    String rows =
        "file,unit,Condition,slice,period_s\na1.csv,V,ctrl,1,7\na2.csv,V,ctrl,2,7\nb1.csv,V,<b>,1,7\nb2.csv,V,<b>,2,7\n";
    String study = write("study.csv", rows);
    assertEquals(0, run("--study", study, "--figure", "svg"), output);
    assertTrue(header("summary.csv").endsWith("message,Condition,slice,period_s"));
    for (String table : List.of("members.csv", "a1/members.csv", "a1/readouts.csv")) {
      assertTrue(header(table).endsWith(",Condition,slice,label_period_s"), header(table));
    }

    assertEquals(2, run("--study", study, "--figure", "svg", "--by", "conditon"));
    assertTrue(output.contains("Did you mean 'Condition'?"), output);

    assertEquals(
        0,
        run("--study", study, "--by", "condition", "--replicate", "slice", "--figure", "svg"),
        output);
    assertTrue(output.contains("4 already done"), output);
    // The changes are 1 and 3, so t is 2 with one degree of freedom.
    assertEquals(2, amplitude("contrasts.csv").number("difference"), 0.01);
    assertEquals(1 - 2 * Math.atan(2) / Math.PI, amplitude("contrasts.csv").number("p"), 1e-3);
    assertEquals(15, amplitude("groups.csv").number("mean"), 0.05);
    String report = Files.readString(root.resolve("out/report.html"));
    assertTrue(report.contains("compared with &lt;b&gt;") && report.contains("paired t test"));
    assertTrue(Files.exists(root.resolve("out/figure.svg")));

    write("study.csv", rows.replace("b2.csv,V,<b>", "b2.csv,V,other"));
    assertEquals(0, run("--study", study, "--figure", "svg"), output);
    assertTrue(output.contains("1 analysed, 3 already done"), output);
    assertFalse(Files.exists(root.resolve("out/contrasts.csv")));
  }

  @Test
  void aDesignLabelsOneRecordingAndItsFirstConditionIsTheControl() throws IOException {
    String design = write("design.csv", "member,dose\ncell3,0\ncell4,0\ncell1,5\ncell2,5\n");
    assertEquals(
        0, run(tones("plate.csv", 5, 7, 1, 3), "--design", design, "--by", "dose"), output);
    assertEquals("0", amplitude("contrasts.csv").text("a"));
    assertEquals(4, amplitude("contrasts.csv").number("difference"), 0.02);
    assertEquals("", amplitude("contrasts.csv").text("p"));
    assertTrue(output.contains("Each file counts as one replicate"), output);
  }

  @Test
  void aLongTablesOwnColumnsNameAndLabelItsCells() throws IOException {
    StringBuilder text = new StringBuilder("fov,id,light,time_s,group\n");
    for (int fov = 0; fov < 4; fov++) {
      for (int id = 1; id <= 2; id++) {
        for (int i = 0; i < 200; i++) {
          text.append(
              fov
                  + ","
                  + id
                  + ","
                  + (1 + fov) * Math.cos(0.4 * Math.PI * i)
                  + ","
                  + i / 10.0
                  + (fov < 2 ? ",25\n" : ",2.5\n"));
        }
      }
    }
    Signal cells = undula.open(write("long.csv", text.toString()));
    assertEquals(List.of("fov 0 id 1", "fov 0 id 2"), cells.names().subList(0, 2));
    Result result =
        undula.compare(
            undula.run(RIDGE, cells),
            Map.of("by", "group", "replicate", "fov", "measure", "amplitude"));
    assertEquals("2.5", result.table("members").column("group").text(7));
    Panel panel = Figure.of(result).columns().get(0).get(0);
    assertEquals(List.of("25", "2.5"), panel.categories());
    assertArrayEquals(new double[] {1.5, 3.5}, panel.channels().get(0).toArray(), 0.02);
  }

  @Test
  void aScriptComparesRecordingsThatHaveNoMembers() throws IOException {
    for (int i = 1; i <= 4; i++) {
      tones(i + ".csv", i * i);
    }
    Table contrasts =
        undula
            .compare(
                "stft length=4 | ridge | reconstruct",
                write("study.csv", "file,who\n1.csv,a\n2.csv,a\n3.csv,b\n4.csv,b\nabsent.csv,b\n"),
                root.resolve("out"),
                Map.of("by", "who"))
            .table("contrasts");
    List<String> measures =
        Stream.iterate(0, row -> row + 1)
            .limit(contrasts.rows())
            .map(contrasts.column("measure")::text)
            .toList();
    int row =
        measures.indexOf(
            measures.stream().filter(name -> name.endsWith("_sd")).findFirst().orElseThrow());
    assertEquals(10 / Math.sqrt(2), contrasts.column("difference").number(row), 0.2);
    assertTrue(
        Files.readString(root.resolve("out/report.html"))
            .contains("could not be analysed: absent"));
  }

  @Test
  void countsOfActivityGetAnActogramForEachCondition() throws IOException {
    Signal flies =
        undula.open(
            "sample:flies",
            Map.of("design", write("design.csv", "member,line\nwild*,wild\nshort*,short\n")));
    Result result =
        undula.compare(undula.run("waveform", flies), Map.of("by", "line", "replicate", "member"));
    assertEquals(
        List.of("Mean activity, short", "Mean activity, wild"),
        Figure.of(result).columns().stream()
            .flatMap(List::stream)
            .filter(panel -> panel.kind() == Panel.Kind.ACTOGRAM)
            .map(Panel::title)
            .sorted()
            .toList());
    assertEquals(
        8,
        undula.run("actogram", flies).get(Figure.class).columns().stream()
            .mapToInt(List::size)
            .sum());
  }

  @Test
  void theFigureOfCompareKeepsItsGroupsApart() throws IOException {
    Signal cells =
        undula.open(
            tones("plate.csv", 1, 2, 5, 6),
            Map.of(
                "design",
                write(
                    "design.csv", "member,dose\ncell1,low\ncell2,low\ncell3,high\ncell4,high\n")));
    List<Panel> panels =
        Figure.of(undula.run(RIDGE + " | compare a=low b=high permutations=19", cells))
            .columns()
            .get(0);
    assertEquals(List.of("low", "high"), panels.get(panels.size() - 1).categories());
    assertEquals(2, panels.get(panels.size() - 1).dots().get(1).replicates().size());
  }
}
