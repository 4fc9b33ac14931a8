package org.undula.ensemble.coupling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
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
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Table;
import org.undula.dsp.Statistics;
import org.undula.figure.DisplayUnit;
import org.undula.figure.Panel;
import org.undula.kind.Account;
import org.undula.operator.Intake;
import org.undula.operator.Measure;
import org.undula.operator.Operator;
import org.undula.operator.Takes;
import org.undula.report.Plain;

/** Phase-amplitude coupling for all pairs of a slow and a fast band. */
@Plugin(
    type = Measure.class,
    name = "comodulogram",
    label = "Comodulogram",
    menuPath = Measure.MENU + "Comodulogram...",
    headless = true,
    description =
        "How strongly the phase of each slow rhythm sets the amplitude of each fast one, as theta does for gamma. It gives the strongest pair, and a p that allows for all the pairs.",
    attrs = @Attr(name = Operator.CITATION, value = ComodulogramOperator.PAPER))
@Takes(Intake.ONE_CHANNEL)
public final class ComodulogramOperator extends SurrogateOperator {
  static final String PAPER =
      "Tort, Komorowski, Eichenbaum and Kopell (2010), Measuring phase-amplitude coupling between neuronal oscillations of different frequencies";

  private static final int PER_OCTAVE = 12;

  /**
   * The fast rhythms of a brain end about here. A record that is sampled for them is taken for one.
   */
  private static final double RIPPLE_HZ = 250;

  private static final double BRAIN_RATE_HZ = 100;
  private static final double GAMMA_HZ = 20;
  private static final double FEWEST_CYCLES = 20;

  @Parameter(label = "Signal", persist = false)
  private Signal signal;

  @Parameter(
      label = "Lowest slow frequency (Hz)",
      style = POSITIVE_OR_AUTO,
      description =
          "Of the rhythms that give the phase. Automatic: 20 cycles in the record, and at least 1 Hz from a sample rate of 100 Hz, or below that a 64th of the highest.")
  private String phasemin = AUTO;

  @Parameter(
      label = "Highest slow frequency (Hz)",
      style = POSITIVE_OR_AUTO,
      description = "Automatic: a quarter of the highest fast frequency, and at most 30 Hz.")
  private String phasemax = AUTO;

  @Parameter(
      label = "Lowest fast frequency (Hz)",
      style = POSITIVE_OR_AUTO,
      description =
          "Of the rhythms that give the amplitude. Automatic: four times the lowest slow frequency, and at least 20 Hz where the highest is 80 Hz or more.")
  private String amplitudemin = AUTO;

  @Parameter(
      label = "Highest fast frequency (Hz)",
      style = POSITIVE_OR_AUTO,
      description = "Automatic: 0.4 of the sample rate, and at most 250 Hz.")
  private String amplitudemax = AUTO;

  @Parameter(type = ItemIO.OUTPUT, description = "The modulation index and p of each pair.")
  private Table pairs;

  @Parameter(type = ItemIO.OUTPUT, description = "The strongest coupling.")
  private Table summary;

  /** For SciJava. */
  public ComodulogramOperator() {}

  @Override
  public void describe(Account account) {
    double p = account.measure("p");
    if (!Double.isNaN(p)) {
      account.result(
          p <= level()
              ? "In the strongest coupling, "
                  + "the amplitude at "
                  + Plain.value(account.measure("amplitude_hz"), "Hz")
                  + " follows the phase at "
                  + Plain.value(account.measure("phase_hz"), "Hz")
                  + " ("
                  + Plain.p(p)
                  + ")."
              : "No phase-amplitude coupling is beyond chance (" + Plain.p(p) + ").");
    }
    account.method(
        "The modulation index (Tort et al. 2010) was measured for phases from "
            + account.setting("phasemin")
            + " to "
            + account.setting("phasemax")
            + " and amplitudes from "
            + account.setting("amplitudemin")
            + " to "
            + account.setting("amplitudemax")
            + ". Each pair was tested against the best pair of each of "
            + surrogates()
            + " surrogates, in which blocks of the record were given random phases.");
  }

  @Override
  protected void compute(Job job) {
    double fastTop = numberOr("amplitudemax", () -> Math.min(RIPPLE_HZ, 0.4 * signal.rateHz()));
    double slowTop = numberOr("phasemax", () -> Math.min(30, fastTop / Bands.LEAST_RATIO));
    boolean brain = signal.rateHz() >= BRAIN_RATE_HZ && slowTop >= 4;
    double slowest =
        numberOr(
            "phasemin",
            () ->
                Math.min(
                    slowTop,
                    Math.max(
                        FEWEST_CYCLES / signal.time().durationSeconds(),
                        brain ? 1 : slowTop / 64)));
    double fastBottom =
        numberOr(
            "amplitudemin",
            () ->
                Math.min(
                    fastTop,
                    Math.max(Bands.LEAST_RATIO * slowest, fastTop >= 4 * GAMMA_HZ ? GAMMA_HZ : 0)));
    double[] slowHz = grid(slowest, slowTop, "phase");
    double[] fastHz = grid(fastBottom, fastTop, "amplitude");
    Bands bands = new Bands(signal, job);
    Comodulogram all =
        new Comodulogram(bands, slowHz, fastHz, new Turns(surrogates(), seed()), job);
    List<Comodulogram.Cell> cells = all.cells();
    double[] p = cells.stream().mapToDouble(all::p).toArray();
    pairs =
        Table.of(
            "comodulogram",
            List.of(
                Table.Column.ofNumbers(
                    "phase_hz", cells.stream().mapToDouble(cell -> slowHz[cell.slow()]).toArray()),
                Table.Column.ofNumbers(
                    "amplitude_hz",
                    cells.stream().mapToDouble(cell -> fastHz[cell.fast()]).toArray()),
                Table.Column.ofNumbers(
                    "modulation_index",
                    cells.stream().mapToDouble(Comodulogram.Cell::index).toArray()),
                Table.Column.ofNumbers("p", p)));

    Comodulogram.Cell best = all.strongest(level());
    SlowPhase slow = bands.slow(slowHz[best.slow()]);
    double[] amplitude = bands.amplitude(fastHz[best.fast()], slow);
    double[] total = SlowPhase.total(slow.blockSums(amplitude, new Span(0, slow.size())));
    boolean coupled = all.p(best) <= level();
    summary =
        Table.of(
                "summary",
                List.of(
                    Table.Column.ofNumbers("phase_hz", slow.hz()),
                    Table.Column.ofNumbers("amplitude_hz", fastHz[best.fast()]),
                    Table.Column.ofNumbers("p", all.p(best)),
                    Table.Column.ofNumbers("coupled", coupled ? 1 : 0),
                    Table.Column.ofNumbers("modulation_index", best.index()),
                    Table.Column.ofNumbers("preferred_phase_rad", Math.atan2(total[1], total[0]))))
            .asSummary();
    String pair =
        "amplitude at "
            + Units.frequency(rounded(fastHz[best.fast()]))
            + " and phase at "
            + Units.frequency(rounded(slow.hz()));
    if (!coupled) {
      job.warn(
          "No coupling is beyond chance ("
              + Plain.p(all.p(best))
              + "). The summary names only the pair that came closest.");
    }
    show(
        (coupled ? "Coupling of " : "No coupling; closest are ")
            + pair
            + ", "
            + Plain.p(all.p(best)),
        List.of(map(cells, p, slowHz, fastHz), profile(slow.profile(amplitude))));
  }

  /** The frequencies are powers of the twelfth root of two, so that the grids of all runs agree. */
  private static double[] grid(double lowHz, double highHz, String name) {
    if (lowHz > highHz) {
      throw new UndulaException(
          name
              + "min must not lie above "
              + name
              + "max, which is "
              + Units.frequency(highHz)
              + ". Change either.");
    }
    double[] hz =
        IntStream.rangeClosed(
                (int) Math.ceil(PER_OCTAVE * Math.log(lowHz) / Math.log(2) - 1e-9),
                (int) Math.floor(PER_OCTAVE * Math.log(highHz) / Math.log(2) + 1e-9))
            .mapToDouble(step -> Math.pow(2, step / (double) PER_OCTAVE))
            .toArray();
    return hz.length > 0 ? hz : new double[] {Math.sqrt(lowHz * highHz)};
  }

  private Panel map(List<Comodulogram.Cell> cells, double[] p, double[] slowHz, double[] fastHz) {
    double[] values = new double[slowHz.length * fastHz.length];
    Arrays.fill(values, Double.NaN);
    BitSet coupled = new BitSet();
    for (int i = 0; i < p.length; i++) {
      int at = (fastHz.length - 1 - cells.get(i).fast()) * slowHz.length + cells.get(i).slow();
      values[at] = cells.get(i).index();
      coupled.set(at, p[i] <= level());
    }
    Panel.Side rising = side("Frequency of the amplitude", fastHz, PER_OCTAVE / 3);
    List<String> falling = new ArrayList<>(rising.ticks());
    Collections.reverse(falling);
    return Panel.grid(
            "",
            new Panel.Grid(
                side("Frequency of the phase", slowHz, PER_OCTAVE / 2),
                new Panel.Side(rising.label(), falling),
                Channel.of("Modulation index", "", values),
                "corrected p ≤ " + Words.exact(level()),
                coupled::get))
        .withRange(0, Math.max(Double.MIN_NORMAL, Statistics.quantile(values, 1)));
  }

  private static Panel.Side side(String label, double[] hz, int every) {
    DisplayUnit unit = DisplayUnit.ofFrequency(hz[hz.length - 1]);
    return new Panel.Side(
        label + " (" + unit.name() + ")",
        Arrays.stream(hz)
            .mapToObj(
                one ->
                    hz.length <= every
                            || Math.round(PER_OCTAVE * Math.log(one) / Math.log(2)) % every == 0
                        ? Words.exact(rounded(one / unit.size()))
                        : "")
            .toList());
  }

  private Panel profile(double[] profile) {
    return Panel.curves(
            "Fast amplitude",
            Channel.of(
                "Slow phase, 0 at its peak",
                "°",
                IntStream.range(0, profile.length)
                    .mapToDouble(bin -> (bin + 0.5) * 360 / profile.length - 180)
                    .toArray()),
            List.of(Channel.of("mean", signal.only().unit(), profile)))
        .withHeight(1.2);
  }
}
