package org.undula.vital.agreement;

import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.IndexSeries;
import org.undula.data.Table;
import org.undula.data.TimeAxis;
import org.undula.dsp.Statistics;
import org.undula.figure.Figure;
import org.undula.figure.Panel;
import org.undula.operator.Measure;
import org.undula.operator.Operator;

/** Compares an index with a reference. */
@Plugin(
    type = Measure.class,
    name = "agreement",
    label = "Agreement with a reference",
    menuPath = Measure.MENU + "Agreement with a Reference...",
    headless = true,
    description =
        "Compares a rate, or any index, with your own reference: the mean absolute error, the bias and limits of agreement with their plot, and the share of the reference that has a value to compare.",
    attrs =
        @Attr(
            name = Operator.CITATION,
            value =
                "Bland and Altman (1986), Statistical methods for assessing agreement between two methods of clinical measurement"))
public final class AgreementOperator extends Measure {
  private static final double NORMAL_95 = 1.96;

  @Parameter(label = "Index", persist = false)
  private IndexSeries index;

  @Parameter(
      label = "Reference file",
      description =
          "A table with the columns time_s and a value; or start_s, end_s and a value; or only the time of each beat or breath, from which a rate per minute is counted.")
  private @Nullable File reference;

  @Parameter(
      label = "Reference column",
      required = false,
      description = "The column of values, if the file has several.")
  private @Nullable String column = "";

  @Parameter(
      label = "Measure",
      description = "The column of the index, by its name or its position from 1.")
  private String measure = "1";

  @Parameter(
      label = "Window (s)",
      style = POSITIVE_OR_AUTO,
      description =
          "The time over which the index is averaged around each reference time, or over which beats or breaths are counted. Automatic: no averaging, and eight intervals.")
  private String window = AUTO;

  @Parameter(
      label = "Shift (s)",
      description =
          "What is added to the reference's times to give the recording's. A monitor that lags by 5 s needs -5.")
  private double shift = 0;

  @Parameter(
      type = ItemIO.OUTPUT,
      description = "The errors, the limits of agreement and the coverage.")
  private Table agreement;

  @Parameter(type = ItemIO.OUTPUT, description = "Each reference value beside the measured one.")
  private Table pairs;

  @Parameter(type = ItemIO.OUTPUT)
  private Figure figure;

  /** For SciJava. */
  public AgreementOperator() {}

  @Override
  protected void compute(Job job) {
    if (reference == null) {
      throw new UndulaException("There is no reference. Give reference=FILE.");
    }
    Channel ours = index.channel(measure);
    TimeAxis time = index.time();
    List<Reference.Reading> all =
        Reference.read(
            reference.toPath(), column == null ? "" : column, ours.name(), number("window"));
    List<Reference.Reading> readings =
        all.stream()
            .filter(
                one ->
                    middle(one) >= time.seconds(-0.5) && middle(one) <= time.seconds(time.size()))
            .toList();
    if (readings.isEmpty()) {
      throw new UndulaException(
          "No reference value lies between "
              + Words.number(time.startSeconds())
              + " and "
              + Words.number(time.seconds(time.size() - 1))
              + " s, which the index covers. Give times in seconds from the first sample, or set shift.");
    }
    if (readings.size() < all.size()) {
      job.note(
          (all.size() - readings.size())
              + " of the reference's values lie outside the recording, and are left out.");
    }
    double[] seconds = readings.stream().mapToDouble(this::middle).toArray();
    double[] truth = readings.stream().mapToDouble(Reference.Reading::value).toArray();
    double[] measured = readings.stream().mapToDouble(one -> meanOver(ours, one)).toArray();
    double[] difference =
        IntStream.range(0, truth.length).mapToDouble(i -> measured[i] - truth[i]).toArray();
    long count = Arrays.stream(difference).filter(Double::isFinite).count();
    if (count == 0) {
      job.warn(
          "'"
              + ours.name()
              + "' has no value at any of the reference's times, so there is nothing to compare.");
    }
    double bias = Statistics.mean(difference);
    double reach =
        count > 1
            ? NORMAL_95 * Statistics.deviation(difference) * Math.sqrt(count / (count - 1.0))
            : Double.NaN;
    double error = Statistics.mean(Arrays.stream(difference).map(Math::abs).toArray());
    agreement =
        Table.of(
                "agreement",
                List.of(
                    Table.Column.ofNumbers("mean_absolute_error", error),
                    Table.Column.ofNumbers(
                        "rms_error",
                        Math.sqrt(
                            Statistics.mean(Arrays.stream(difference).map(d -> d * d).toArray()))),
                    Table.Column.ofNumbers("bias", bias),
                    Table.Column.ofNumbers("lower_limit", bias - reach),
                    Table.Column.ofNumbers("upper_limit", bias + reach),
                    Table.Column.ofNumbers("coverage", count / (double) truth.length),
                    Table.Column.ofNumbers("pairs", (double) count)))
            .asSummary();
    pairs =
        Table.of(
                "pairs",
                List.of(
                    Table.Column.ofNumbers("time_s", seconds),
                    Table.Column.ofNumbers("reference", truth),
                    Table.Column.ofNumbers("measured", measured),
                    Table.Column.ofNumbers("difference", difference)))
            .asListing();

    String unit = ours.unit();
    double[] means =
        IntStream.range(0, truth.length)
            .mapToDouble(i -> truth[i] + (Double.isNaN(difference[i]) ? 0 : difference[i] / 2))
            .toArray();
    Panel plot =
        Panel.points(
                "Difference",
                Channel.of("Mean of both", unit, means),
                List.of(Channel.of("measured - reference", unit, difference)))
            .withHeight(1.5);
    if (count > 1) {
      plot =
          plot.withLevel("bias", bias)
              .withLevel("lower limit", bias - reach)
              .withLevel("upper limit", bias + reach);
    }
    figure =
        Figure.of(
            count == 0
                ? "Nothing to compare"
                : String.format(
                    Locale.ROOT,
                    "Mean absolute error %.3g %s, coverage %.0f%%",
                    error,
                    unit,
                    100.0 * count / truth.length),
            List.of(
                Panel.points(
                    ours.label(),
                    Channel.of("Time", "s", seconds),
                    List.of(
                        Channel.of("reference", unit, truth),
                        Channel.of("measured", unit, measured))),
                plot));
  }

  private double middle(Reference.Reading reading) {
    return (reading.from() + reading.to()) / 2 + shift;
  }

  /**
   * The mean of the values, each of which holds for one step. It is NaN if under half of the window
   * has one.
   */
  private double meanOver(Channel values, Reference.Reading reading) {
    TimeAxis time = index.time();
    // A window of one step interpolates linearly.
    double half = Math.max(0.5, (reading.to() - reading.from()) * time.rateHz() / 2);
    double centre = time.indexOf(middle(reading));
    double sum = 0;
    double covered = 0;
    double whole = 0;
    for (int i = (int) Math.max(0, centre - half);
        i <= Math.min(time.size() - 1, centre + half + 1);
        i++) {
      double weight =
          Math.max(0, Math.min(i + 0.5, centre + half) - Math.max(i - 0.5, centre - half));
      whole += weight;
      if (Double.isFinite(values.get(i))) {
        sum += weight * values.get(i);
        covered += weight;
      }
    }
    return covered > 0 && 2 * covered >= whole ? sum / covered : Double.NaN;
  }
}
