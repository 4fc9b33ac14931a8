package org.undula.ensemble.coupling;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.scijava.ItemIO;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Units;
import org.undula.data.Channel;
import org.undula.data.IndexSeries;
import org.undula.data.Table;
import org.undula.dsp.Statistics;
import org.undula.figure.Panel;
import org.undula.kind.Account;
import org.undula.operator.Measure;
import org.undula.operator.Operator;
import org.undula.report.Plain;
import org.undula.study.Ensemble;

/** The n:m phase locking of two ridges. */
@Plugin(
    type = Measure.class,
    name = "phase-locking",
    label = "n:m phase locking",
    menuPath = Measure.MENU + "Phase Locking...",
    headless = true,
    description =
        "Whether n cycles of a fast rhythm keep to m of a slow one, as heartbeats may to breaths, with the synchrogram. It follows a transform and a detector, which give a ridge in each of two channels or two ridges in one.",
    attrs =
        @Attr(
            name = Operator.CITATION,
            value =
                "Schäfer, Rosenblum, Kurths and Abel (1998), Heartbeat synchronized with ventilation"))
public final class PhaseLockingOperator extends SurrogateOperator {
  private static final double USUAL_CYCLES = 20;
  private static final double FEWEST_CYCLES = 3;

  /** Surrogates with an index this high leave no room for a record to beat them. */
  private static final double STEADY = 0.8;

  @Parameter(label = "Members", persist = false)
  private Ensemble members;

  @Parameter(
      label = "Ratio",
      description =
          "Fast cycles to slow ones, as in 4:1 or 7:2. Automatic: the best of those near the two rates, with up to three slow cycles; p allows for the choice.")
  private String ratio = AUTO;

  @Parameter(
      label = "Window (s)",
      style = POSITIVE_OR_AUTO,
      description =
          "The time over which locking must last. Automatic: 20 slow cycles, or half the record if that is less.")
  private String window = AUTO;

  @Parameter(
      type = ItemIO.OUTPUT,
      description = "The locking from 0 to 1, and what surrogates reach by chance.")
  private IndexSeries index;

  @Parameter(
      type = ItemIO.OUTPUT,
      description = "Where in the slow rhythm each peak of the fast one lies.")
  private Table synchrogram;

  @Parameter(type = ItemIO.OUTPUT, description = "The ratio, its mean locking and p.")
  private Table summary;

  /** For SciJava. */
  public PhaseLockingOperator() {}

  @Override
  public void describe(Account account) {
    double locked = account.measure("locked");
    String test = Plain.p(account.measure("p"));
    account.result(
        locked == 1
            ? "The rhythms are locked at "
                + new Locking.Ratio((int) account.measure("n"), (int) account.measure("m"))
                + ", with a mean index of "
                + Plain.number(account.measure("locking"))
                + " ("
                + test
                + ")."
            : locked == 0
                ? "No phase locking is beyond chance (" + test + ")."
                : "Whether the rhythms are locked cannot be told.");
    account.method(
        "The n:m phase locking index (Tass et al. 1998) was measured in windows of "
            + account.setting("window")
            + ", and its mean was tested against "
            + surrogates()
            + " surrogates in which the fast rhythm was shifted in time.");
  }

  @Override
  protected void check() {
    super.check();
    if (!ratio.equals(AUTO) && !ratio.matches("[1-9]\\d{0,3}:[1-9]\\d{0,3}")) {
      throw new UndulaException(
          "The ratio '" + ratio + "' is not two whole numbers. Write it like 4:1.");
    }
  }

  @Override
  protected void compute(Job job) {
    PhasePair pair = PhasePair.of(members, job.part(0, 0.5));
    double rateHz = pair.time.rateHz();
    int size = pair.samples.length;
    int length =
        (int)
            Math.round(
                rateHz
                    * numberOr(
                        "window",
                        () -> Math.min(USUAL_CYCLES * Locking.PER_CYCLE, size / 2.0) / rateHz));
    if (length < FEWEST_CYCLES * Locking.PER_CYCLE || length >= size) {
      throw new UndulaException(
          "The window must hold three slow cycles, and be shorter than the "
              + Units.time(size / rateHz)
              + " for which both rhythms have a phase. Give a longer record, or change window.");
    }
    Locking locking = new Locking(pair.slowSteps, pair.fastSteps, length);
    List<Locking.Ratio> ratios = ratio.equals(AUTO) ? locking.candidates() : List.of(given());
    int[] shifts =
        IntStream.concat(IntStream.of(0), new SplittableRandom(seed()).ints(surrogates(), 0, size))
            .toArray();
    double[][] means = new double[ratios.size()][];
    job.part(0.5, 1)
        .forEach(
            means.length,
            r ->
                means[r] =
                    Arrays.stream(shifts)
                        .mapToObj(locking.index(ratios.get(r)))
                        .mapToDouble(Statistics::mean)
                        .toArray());
    double[][] scores = Arrays.stream(means).map(Locking::standardised).toArray(double[][]::new);
    double[] bestScores =
        IntStream.range(0, shifts.length)
            .mapToDouble(k -> Arrays.stream(scores).mapToDouble(one -> one[k]).max().orElseThrow())
            .toArray();
    double[] chance = Arrays.copyOfRange(bestScores, 1, shifts.length);
    double p = Turns.p(bestScores[0], chance);
    boolean locked = p <= level();
    // Of the ratios that are beyond chance, or else of all, the one that holds best.
    int best =
        IntStream.range(0, ratios.size())
            .filter(r -> !locked || Turns.p(scores[r][0], chance) <= level())
            .reduce((a, b) -> means[b][0] > means[a][0] ? b : a)
            .orElseThrow();
    Locking.Ratio found = ratios.get(best);
    double usual = Statistics.median(means[best]);
    double[] windows =
        Arrays.stream(shifts, 1, shifts.length)
            .mapToObj(locking.index(found))
            .flatMapToDouble(
                one ->
                    IntStream.iterate(length / 2, i -> i < size, i -> i + length)
                        .mapToDouble(i -> one[i]))
            .toArray();
    double threshold = Statistics.quantile(windows, 1 - level());
    index =
        IndexSeries.of(
                pair.time,
                List.of(Channel.of("locking", "", pair.spread(locking.index(found).apply(0)))))
            .withThreshold("locking", threshold);
    synchrogram = pair.synchrogram(found.slow());
    boolean untestable = !locked && usual >= STEADY;
    summary =
        Table.of(
                "summary",
                List.of(
                    Table.Column.ofNumbers("n", found.fast()),
                    Table.Column.ofNumbers("m", found.slow()),
                    Table.Column.ofNumbers("locking", means[best][0]),
                    Table.Column.ofNumbers("p", p),
                    Table.Column.ofNumbers("locked", locked ? 1 : untestable ? Double.NaN : 0),
                    Table.Column.ofNumbers("surrogate_locking", usual),
                    Table.Column.ofNumbers("window_chance_level", threshold),
                    Table.Column.ofNumbers("fast_hz", pair.fast.hz()),
                    Table.Column.ofNumbers("slow_hz", pair.slow.hz())))
            .asSummary();
    if (untestable) {
      job.warn(
          "The rhythms keep to "
              + found
              + ", but are so steady that unrelated ones would too. Locking can be told only where the rates wander: give a longer record or window.");
    } else if (!locked) {
      job.warn(
          "No locking is beyond chance ("
              + Plain.p(p)
              + "). The summary names only the ratio that came closest.");
    }
    show(
        (locked ? "Locking at " : untestable ? "Too steady to test at " : "No locking; closest is ")
            + found
            + " of "
            + pair.fast.name()
            + " to "
            + pair.slow.name()
            + ", "
            + Plain.p(p),
        List.of(
            Panel.points(
                    "Synchrogram: slow cycles",
                    Channel.of("Time", "s", synchrogram.column("time_s").toArray()),
                    List.of(
                        Channel.of(
                            "peaks of " + pair.fast.name(),
                            "",
                            synchrogram.column("slow_cycles").toArray())))
                .withRange(0, found.slow()),
            Panel.lines("Locking", pair.time, index.channels())
                .withLevel("chance, in one window", threshold)
                .withRange(0, 1.05)));
  }

  private Locking.Ratio given() {
    int[] both = Arrays.stream(ratio.split(":", -1)).mapToInt(Integer::parseInt).sorted().toArray();
    return new Locking.Ratio(both[1], both[0]);
  }
}
