package org.undula.ensemble.coupling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.data.Tfr;
import org.undula.dsp.FalseDiscovery;
import org.undula.dsp.Statistics;
import org.undula.figure.Panel;
import org.undula.kind.Account;
import org.undula.operator.Intake;
import org.undula.operator.Measure;
import org.undula.operator.Takes;
import org.undula.report.Plain;

/** The coherence and lag of all pairs of channels. */
@Plugin(
    type = Measure.class,
    name = "coherence-matrix",
    label = "Coherence of all pairs",
    menuPath = Measure.STUDY_MENU + "Coherence of All Pairs...",
    headless = true,
    description =
        "For each pair of channels or cells: the frequency at which they are most coherent, that coherence, which of them leads and by how much, and a p that allows for all frequencies.")
@Takes(Intake.ALL_CHANNELS)
public final class CoherenceMatrixOperator extends SurrogateOperator {
  @Parameter(label = "Signal", persist = false, description = "Two or more channels.")
  private Signal signal;

  @Parameter(
      label = "Lowest frequency (Hz)",
      style = NUMBER_OR_AUTO,
      min = "0",
      description = "The lower edge of the band. Automatic: as for the transform.")
  private String fmin = AUTO;

  @Parameter(
      label = "Highest frequency (Hz)",
      style = POSITIVE_OR_AUTO,
      description = "The upper edge of the band. Automatic: as for the transform.")
  private String fmax = AUTO;

  @Parameter(
      label = "Transform",
      style = PIPELINE,
      description = "The steps that make each channel's complex TFR.")
  private String transform = "cwt voices=6";

  @Parameter(
      type = ItemIO.OUTPUT,
      description = "The coherence, with a row and a column for each channel.")
  private Table coherence;

  @Parameter(
      type = ItemIO.OUTPUT,
      description =
          "The seconds by which each row's channel leads each column's, blank where the test finds no coherence.")
  private Table lead;

  @Parameter(type = ItemIO.OUTPUT, description = "A row for each pair.")
  private Table pairs;

  /** For SciJava. */
  public CoherenceMatrixOperator() {}

  @Override
  public void describe(Account account) {
    double[] coherent = account.run().table("pairs").column("coherent").toArray();
    long unknown = Arrays.stream(coherent).filter(Double::isNaN).count();
    account.result(
        "Of "
            + Plain.count(coherent.length, "pair")
            + ", "
            + Arrays.stream(coherent).filter(one -> one == 1).count()
            + " showed coherence beyond chance"
            + (unknown > 0 ? ", and " + unknown + " could not be tested." : "."));
    account.method(
        "Each pair's coherence over the whole record was tested against up to "
            + surrogates()
            + " surrogates in which blocks of the record were given random phases, allowing for all frequencies. The false discovery rate among the pairs was held to "
            + Plain.percent(level())
            + " (Benjamini and Hochberg 1995).");
  }

  @Override
  protected void compute(Job job) {
    List<String> names = signal.names();
    int count = names.size();
    if (count < 2) {
      throw new UndulaException("This compares channels, but there is one. Give at least two.");
    }
    job.requireMemory(100.0 * count * count, "The pairs of " + count + " channels", "Select fewer");
    List<Optional<Cells>> cells = transformed(job.part(0, 0.4));
    int[] places =
        IntStream.range(0, count * count).filter(at -> at / count < at % count).toArray();
    PairCoherence.Findings[] findings = new PairCoherence.Findings[places.length];
    Turns turns = new Turns(surrogates(), seed());
    job.part(0.4, 1)
        .forEach(
            places.length,
            k ->
                findings[k] =
                    cells
                        .get(places[k] / count)
                        .flatMap(
                            a ->
                                cells
                                    .get(places[k] % count)
                                    .map(b -> PairCoherence.of(a, b, turns, level())))
                        .orElse(PairCoherence.Findings.NONE));
    PairCoherence[] found = new PairCoherence[places.length];
    Function<ToDoubleFunction<PairCoherence>, double[]> each =
        measure -> Arrays.stream(found).mapToDouble(measure).toArray();
    double[] p = Arrays.stream(findings).mapToDouble(PairCoherence.Findings::p).toArray();
    double[] q = FalseDiscovery.q(p);
    for (int k = 0; k < p.length; k++) {
      found[k] = q[k] <= level() ? findings[k].peak() : findings[k].strongest();
      if (!found[k].testable()) {
        p[k] = Double.NaN;
        q[k] = Double.NaN;
      }
    }
    double[] coherent =
        Arrays.stream(q).map(one -> Double.isNaN(one) ? one : one <= level() ? 1 : 0).toArray();
    pairs =
        Table.of(
            "pairs",
            List.of(
                Table.Column.ofText(
                    "a", Arrays.stream(places).mapToObj(at -> names.get(at / count)).toList()),
                Table.Column.ofText(
                    "b", Arrays.stream(places).mapToObj(at -> names.get(at % count)).toList()),
                Table.Column.ofNumbers("frequency_hz", each.apply(PairCoherence::hz)),
                Table.Column.ofNumbers("coherence", each.apply(PairCoherence::coherence)),
                Table.Column.ofNumbers("phase_rad", each.apply(PairCoherence::phase)),
                Table.Column.ofNumbers("lead_s", each.apply(PairCoherence::leadSeconds)),
                Table.Column.ofNumbers("p", p),
                Table.Column.ofNumbers("q", q),
                Table.Column.ofNumbers("coherent", coherent)));
    long unknown = Arrays.stream(p).filter(Double::isNaN).count();
    if (unknown > 0) {
      job.warn(
          unknown
              + " of "
              + p.length
              + " pairs cannot be tested: a channel is flat or empty, or the two share fewer than about 16 cycles of their rhythm. Over so few cycles, unrelated rhythms of like period look coherent too.");
    }
    double[] hz =
        IntStream.range(0, p.length)
            .filter(k -> coherent[k] == 1)
            .mapToDouble(k -> found[k].hz())
            .toArray();
    double low = Statistics.quantile(hz, 0.1);
    double high = Statistics.quantile(hz, 0.9);
    if (high > 2 * low) {
      job.warn(
          "The pairs are most coherent at different frequencies, from "
              + Plain.range(low, high, "Hz")
              + ", so their leads do not compare. To see one rhythm, give its band with fmin and fmax.");
    }
    double[] squares = matrix(places, each.apply(PairCoherence::coherence), 1, 1);
    double[] leads =
        matrix(
            places,
            IntStream.range(0, p.length)
                .mapToDouble(k -> coherent[k] == 0 ? Double.NaN : found[k].leadSeconds())
                .toArray(),
            -1,
            0);
    double[] sure = matrix(places, coherent, 1, 0);
    coherence = table("coherence-matrix", squares);
    lead = table("lead-matrix", leads);
    Panel.Side side = new Panel.Side("", names);
    String rule = "q ≤ " + Words.exact(level());
    show(
        Arrays.stream(coherent).filter(one -> one == 1).count()
            + " of "
            + p.length
            + " pairs are coherent"
            + (unknown > 0 ? ", and " + unknown + " cannot be tested" : ""),
        List.of(
            Panel.grid(
                    "At each pair's best frequency",
                    new Panel.Grid(
                        side,
                        side,
                        Channel.of("Coherence", "", squares),
                        rule,
                        at -> sure[at] == 1))
                .withRange(0, 1),
            Panel.grid(
                "The row leads the column",
                new Panel.Grid(side, side, Channel.of("Lead", "s", leads), "", at -> false))));
  }

  /** Automatic settings, such as a window's length, are the first channel's for all. */
  private List<Optional<Cells>> transformed(Job job) {
    List<Optional<Cells>> cells = new ArrayList<>();
    String steps = transform;
    Tfr first = null;
    double bytes = 0;
    for (Channel channel : signal.channels()) {
      double[] range = channel.quantiles(0, 1);
      if (!(range[1] > range[0])) {
        cells.add(Optional.empty());
        continue;
      }
      Job part =
          job.part(
              cells.size() / (double) signal.channels().size(),
              (cells.size() + 1.0) / signal.channels().size());
      Signal alone = signal.withChannels(List.of(channel));
      Result result =
          call(
              first == null ? part : part.withOwnMessages(),
              steps,
              Map.of("fmin", fmin, "fmax", fmax),
              alone);
      Tfr tfr = result.tfr();
      if (first == null) {
        first = tfr;
        steps = result.pipelineAsUsed().toString();
      }
      if (!tfr.isComplex()
          || !tfr.hasWindow()
          || tfr.isSqueezed()
          || !tfr.time().equals(first.time())
          || tfr.bins() != first.bins()) {
        throw new UndulaException(
            "Coherence needs complex TFRs on one grid that are not squeezed, which \""
                + transform
                + "\" does not give. Use cwt or stft.");
      }
      Cells kept = new Cells(tfr, alone, part.silent());
      bytes += kept.bytes();
      job.requireMemory(
          bytes, "The channels' TFRs together", "Lower fmax, or select fewer channels");
      cells.add(Optional.of(kept));
    }
    recordUsed("transform", steps);
    return cells;
  }

  private double[] matrix(int[] places, double[] values, int mirrorSign, double diagonal) {
    int count = signal.channels().size();
    double[] matrix = new double[count * count];
    Arrays.fill(matrix, diagonal);
    for (int k = 0; k < places.length; k++) {
      matrix[places[k]] = values[k];
      matrix[places[k] % count * count + places[k] / count] = mirrorSign * values[k];
    }
    return matrix;
  }

  private Table table(String name, double[] matrix) {
    List<String> names = signal.names();
    String heading = "member";
    while (names.contains(heading)) {
      heading += "_";
    }
    List<Table.Column> columns = new ArrayList<>(List.of(Table.Column.ofText(heading, names)));
    for (int column = 0; column < names.size(); column++) {
      columns.add(
          Table.Column.ofNumbers(
              names.get(column),
              IntStream.iterate(column, at -> at < matrix.length, at -> at + names.size())
                  .mapToDouble(at -> matrix[at])
                  .toArray()));
    }
    return Table.of(name, columns);
  }
}
