package org.undula.fiji.source;

import ij.WindowManager;
import ij.measure.ResultsTable;
import ij.text.TextWindow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.fiji.command.TimeUnits;
import org.undula.pipeline.Pipeline;

/** Takes columns of an ImageJ table. */
@Plugin(
    type = Command.class,
    name = "signal-from-table",
    label = "Signal from table",
    menuPath = SignalCommand.MENU + "Signal from Table...",
    description =
        "Makes a signal of the columns of the Results table or another, one row for each sample.")
public final class SignalFromTable extends SignalCommand {
  private static final String RESULTS = "Results";
  private static final Pattern TIME = Pattern.compile("(?i)time\\b.*|time_.*|t|frame|slice");

  @Parameter(label = "Table", description = "The title of the table's window.", persist = false)
  private String table = RESULTS;

  @Parameter(
      label = "Columns",
      description =
          "Headings, with commas between. Leave it empty for every column of numbers but the time.",
      required = false,
      persist = false)
  private String columns = "";

  @Parameter(
      label = "Time column",
      description =
          "Its heading, or none. With auto, a heading such as time_s, Time (ms) or Frame is taken.",
      persist = false)
  private String time = AUTO;

  @Parameter(
      label = "Sample rate (Hz)",
      description = RATE_HELP,
      style = POSITIVE_OR_AUTO,
      persist = false)
  private String rate = AUTO;

  /** For SciJava. */
  public SignalFromTable() {}

  @Override
  protected void prepare() {
    boolean useFront = isInteractive() || ResultsTable.getResultsTable().size() == 0;
    if (useFront
        && table.equals(RESULTS)
        && WindowManager.getActiveTable() instanceof TextWindow front
        && front.isShowing()) {
      table = front.getTitle();
    }
  }

  @Override
  Signal fetch(Job job) {
    ResultsTable rows =
        table.equals(RESULTS)
            ? ResultsTable.getResultsTable()
            : ResultsTable.getResultsTable(table);
    if (rows == null || rows.size() == 0) {
      throw new UndulaException(
          "There is no table '"
              + table
              + "' with any rows. Measure something first, or give the title of an open table.");
    }
    List<String> headings =
        Arrays.stream(rows.getHeadings())
            .filter(heading -> rows.getColumnIndex(heading) >= 0)
            .toList();
    Optional<String> clockName =
        time.equalsIgnoreCase(AUTO)
            ? findClock(rows, headings)
            : Optional.of(time)
                .filter(name -> !name.equalsIgnoreCase(Pipeline.NONE))
                .map(name -> heading(name, headings));
    Optional<Clock> clock =
        clockName.map(name -> Clock.of(rows.getColumn(name), "The column '" + name + "'"));
    List<String> chosen =
        names(columns).isEmpty()
            ? headings.stream()
                .filter(
                    heading ->
                        !clockName.equals(Optional.of(heading))
                            && !TIME.matcher(heading).matches()
                            && hasNumbers(rows, heading))
                .toList()
            : names(columns).stream().map(name -> heading(name, headings)).toList();
    List<Channel> channels = new ArrayList<>();
    for (String heading : chosen) {
      if (!hasNumbers(rows, heading)) {
        throw new UndulaException("The column '" + heading + "' holds no numbers. Choose another.");
      }
      double[] values = rows.getColumn(heading);
      channels.add(
          Channel.of(heading, "", clock.map(grid -> grid.place(values, job)).orElse(values)));
    }
    startsFrom(table + " signal", "a table");
    OptionalDouble stated =
        clock.map(grid -> grid.rateHz(clockName.orElseThrow())).orElse(OptionalDouble.empty());
    return Signal.of(
        rateOr(stated, "The table has no time column whose heading states a unit."), channels);
  }

  /**
   * A heading with a unit is preferred. A count of frames serves only if it rises, as it does not
   * when all rows are of one frame.
   */
  private static Optional<String> findClock(ResultsTable rows, List<String> headings) {
    return headings.stream()
        .filter(
            heading ->
                TimeUnits.secondsOfLabel(heading).isPresent()
                    && (TIME.matcher(heading).matches()
                        || heading.matches("(?i)[\\[(].*|t[ _(].*|sec.*")))
        .findFirst()
        .or(
            () ->
                headings.stream()
                    .filter(
                        heading ->
                            TIME.matcher(heading).matches()
                                && hasNumbers(rows, heading)
                                && Arrays.stream(rows.getColumn(heading)).distinct().count() > 1)
                    .findFirst());
  }

  private static boolean hasNumbers(ResultsTable rows, String heading) {
    return Arrays.stream(rows.getColumn(heading)).anyMatch(Double::isFinite);
  }

  private static String heading(String name, List<String> headings) {
    return headings.stream()
        .filter(name::equals)
        .findFirst()
        .or(() -> headings.stream().filter(name::equalsIgnoreCase).findFirst())
        .orElseThrow(
            () ->
                new UndulaException(
                    "The table has no column '" + name + "'." + Words.suggestion(name, headings)));
  }
}
