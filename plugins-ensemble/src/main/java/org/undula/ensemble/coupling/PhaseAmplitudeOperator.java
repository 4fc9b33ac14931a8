package org.undula.ensemble.coupling;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.scijava.ItemIO;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Units;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Table;
import org.undula.data.TimeAxis;
import org.undula.dsp.Statistics;
import org.undula.figure.Panel;
import org.undula.kind.Account;
import org.undula.operator.Intake;
import org.undula.operator.Measure;
import org.undula.operator.Operator;
import org.undula.operator.Takes;
import org.undula.report.Plain;

/** Phase-amplitude coupling of one pair of bands over time. */
@Plugin(
    type = Measure.class,
    name = "phase-amplitude",
    label = "Phase-amplitude coupling over time",
    menuPath = Measure.MENU + "Phase-Amplitude Coupling over Time...",
    headless = true,
    description =
        "How deeply a slow rhythm's phase modulates a fast one's amplitude in a moving window, at which phase, and where that is beyond chance.",
    attrs =
        @Attr(
            name = Operator.CITATION,
            value =
                "Canolty et al. (2006), High gamma power is phase-locked to theta oscillations in human neocortex"))
@Takes(Intake.ONE_CHANNEL)
public final class PhaseAmplitudeOperator extends SurrogateOperator {
  private static final double USUAL_CYCLES = 40;
  private static final double FEWEST_CYCLES = 12;
  private static final int STEPS_PER_WINDOW = 8;

  @Parameter(label = "Signal", persist = false)
  private Signal signal;

  @Parameter(
      label = "Slow frequency (Hz)",
      style = POSITIVE_OR_AUTO,
      description = "Of the rhythm that gives the phase. Automatic: the comodulogram's strongest.")
  private String phase = AUTO;

  @Parameter(
      label = "Fast frequency (Hz)",
      style = POSITIVE_OR_AUTO,
      description =
          "Of the rhythm that gives the amplitude. Automatic: the comodulogram's strongest.")
  private String amplitude = AUTO;

  @Parameter(
      label = "Window (s)",
      style = POSITIVE_OR_AUTO,
      description =
          "The time over which each value is measured. Automatic: 40 slow cycles, or half the record if that is less.")
  private String window = AUTO;

  @Parameter(
      type = ItemIO.OUTPUT,
      description = "The depth of the modulation, its p, and the preferred phase.")
  private IndexSeries index;

  @Parameter(
      type = ItemIO.OUTPUT,
      description = "The pair, the whole record's p, and the share of the time that is coupled.")
  private Table summary;

  /** For SciJava. */
  public PhaseAmplitudeOperator() {}

  @Override
  public void describe(Account account) {
    double p = account.measure("p");
    if (!Double.isNaN(p)) {
      account.result(
          p <= level()
              ? "For "
                  + Plain.percent(account.measure("coupled_share"))
                  + " of the time, "
                  + "the amplitude at "
                  + Plain.value(account.measure("amplitude_hz"), "Hz")
                  + " follows the phase at "
                  + Plain.value(account.measure("phase_hz"), "Hz")
                  + " ("
                  + Plain.p(p)
                  + " for the whole record)."
              : "The whole record shows no phase-amplitude coupling beyond chance ("
                  + Plain.p(p)
                  + ").");
    }
    account.method(
        "The depth of phase-amplitude modulation was measured in windows of "
            + account.setting("window")
            + ", and each window was tested against "
            + surrogates()
            + " surrogates in which its blocks were given random phases.");
  }

  @Override
  protected void compute(Job job) {
    Optional<Table> searched = search(job.part(0, 0.8));
    double slowHz = numberOr("phase", () -> searched.orElseThrow().column("phase_hz").number(0));
    double fastHz =
        numberOr("amplitude", () -> searched.orElseThrow().column("amplitude_hz").number(0));
    Bands bands = new Bands(signal, job);
    if (!bands.canPair(slowHz, fastHz)) {
      throw new UndulaException(
          "The fast frequency must be at least four times the slow one, and their sum at most half the sample rate. Change phase or amplitude.");
    }
    SlowPhase slow = bands.slow(slowHz);
    double cycles = slow.cycles(slow.size());
    double seconds =
        numberOr(
            "window", () -> Math.max(FEWEST_CYCLES, Math.min(USUAL_CYCLES, cycles / 2)) / slowHz);
    if (Math.min(cycles, seconds * slowHz) < FEWEST_CYCLES * (1 - 1e-9)) {
      throw new UndulaException(
          "The window and the record must each hold 12 slow cycles, which is "
              + Units.time(FEWEST_CYCLES / slowHz)
              + ". Lengthen them.");
    }
    double[] fast = bands.amplitude(fastHz, slow);
    Turns turns = new Turns(surrogates(), seed());
    double rateHz = STEPS_PER_WINDOW / seconds;
    TimeAxis time =
        new TimeAxis(
            signal.time().startSeconds(),
            rateHz,
            (int) ((signal.size() - 1) / signal.rateHz() * rateHz) + 1);
    int[] samples = IntStream.range(0, slow.size()).map(slow::sample).toArray();
    double[][] rows = new double[time.size()][];
    job.part(0.8, 1)
        .forEach(
            rows.length,
            frame -> {
              double middle = time.seconds(frame);
              Span span =
                  new Span(
                      firstFrom(samples, slow.time().indexOf(middle - seconds / 2)),
                      firstFrom(samples, slow.time().indexOf(middle + seconds / 2)));
              // More than a quarter of the window must not lie in a gap or beyond an end.
              boolean filled =
                  slow.cycles(span.size()) >= 0.75 * Math.min(cycles, seconds * slowHz);
              rows[frame] =
                  filled
                      ? measure(slow, fast, span, turns)
                      : new double[] {Double.NaN, Double.NaN, Double.NaN};
            });
    double[][] columns = new double[3][];
    Arrays.setAll(columns, k -> Arrays.stream(rows).mapToDouble(row -> row[k]).toArray());
    index =
        IndexSeries.of(
            time,
            List.of(
                Channel.of("depth", "", columns[0]),
                Channel.of("p", "", columns[1]),
                Channel.of("preferred_phase_rad", "rad", columns[2])));
    double[] whole = measure(slow, fast, new Span(0, slow.size()), turns);
    double p = searched.map(table -> table.column("p").number(0)).orElse(whole[1]);
    double[] coupled =
        Arrays.stream(columns[1])
            .map(one -> Double.isNaN(one) ? one : one <= level() ? 1 : 0)
            .toArray();
    summary =
        Table.of(
                "summary",
                List.of(
                    Table.Column.ofNumbers("phase_hz", slowHz),
                    Table.Column.ofNumbers("amplitude_hz", fastHz),
                    Table.Column.ofNumbers("p", p),
                    Table.Column.ofNumbers("depth", whole[0]),
                    Table.Column.ofNumbers("preferred_phase_rad", whole[2]),
                    Table.Column.ofNumbers("coupled_share", Statistics.mean(coupled))))
            .asSummary();
    if (searched.isPresent() && p > level()) {
      job.warn(
          "No coupling of the whole record is beyond chance ("
              + Plain.p(p)
              + "). The pair shown is the closest of many, so more of its windows look coupled than the level says.");
    }
    draw(slowHz, fastHz, coupled);
  }

  /** Searches for whichever frequency is not given. */
  private Optional<Table> search(Job job) {
    if (number("phase").isPresent() && number("amplitude").isPresent()) {
      return Optional.empty();
    }
    Map<String, Object> settings =
        new HashMap<>(Map.of("level", level(), "surrogates", surrogates(), "seed", seed()));
    for (String name : List.of("phase", "amplitude")) {
      number(name).ifPresent(hz -> settings.putAll(Map.of(name + "min", hz, name + "max", hz)));
    }
    return Optional.of(
        call(job.withOwnMessages(), "comodulogram", settings, signal).table("summary"));
  }

  private static int firstFrom(int[] rising, double value) {
    int found = Arrays.binarySearch(rising, (int) Math.ceil(value));
    return found < 0 ? -found - 1 : found;
  }

  /**
   * Returns the depth m of an amplitude 1 + m cos(phase - preferred), its p, and the preferred
   * phase.
   */
  private static double[] measure(SlowPhase slow, double[] fast, Span span, Turns turns) {
    double[] sums = slow.blockSums(fast, span);
    double[] total = SlowPhase.total(sums);
    double[] chance =
        IntStream.rangeClosed(1, turns.surrogates())
            .mapToDouble(k -> turns.score(sums, k))
            .toArray();
    return new double[] {
      2 * Math.hypot(total[0], total[1]) / Arrays.stream(fast, span.from(), span.to()).sum(),
      Turns.p(turns.score(sums, 0), chance),
      Math.atan2(total[1], total[0])
    };
  }

  private void draw(double slowHz, double fastHz, double[] coupled) {
    TimeAxis time = index.time();
    double[] depth = index.channel(0).toArray();
    double[] sure =
        IntStream.range(0, depth.length)
            .mapToDouble(i -> coupled[i] == 1 ? depth[i] : Double.NaN)
            .toArray();
    double[] degrees =
        IntStream.range(0, depth.length)
            .mapToDouble(
                i ->
                    coupled[i] == 1
                        ? (Math.toDegrees(index.channel(2).get(i)) + 360) % 360
                        : Double.NaN)
            .toArray();
    show(
        "Coupling of amplitude at "
            + Units.frequency(rounded(fastHz))
            + " to phase at "
            + Units.frequency(rounded(slowHz)),
        List.of(
            Panel.lines("Signal", signal.time(), signal.channels()),
            Panel.lines("Depth of modulation", time, List.of(index.channel(0)))
                .withBand(
                    "p ≤ " + Words.exact(level()) + " in the window",
                    Channel.of("", "", new double[depth.length]),
                    Channel.of("", "", sure))
                .withRange(
                    0,
                    1.1
                        * Math.max(
                            0.1, Arrays.stream(depth).filter(Double::isFinite).max().orElse(0)))
                .withHeight(1.5),
            Panel.lines("Preferred phase", time, List.of(Channel.of("where coupled", "°", degrees)))
                .withRange(0, 360)));
  }
}
