package org.undula.decomp.emd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.scijava.ItemIO;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.figure.Figure;
import org.undula.figure.Panel;
import org.undula.kind.Account;
import org.undula.operator.Measure;
import org.undula.operator.Operator;
import org.undula.operator.Recipe;
import org.undula.report.Plain;

/** The LIMF pattern of every channel, with a figure that shows each beside its IMFs. */
@Plugin(
    type = Measure.class,
    name = "limf-axes",
    label = "LIMF pattern of each axis",
    menuPath = Recipe.STEPS + "Activity Pattern>LIMF Pattern of Each Axis...",
    description =
        "Finds the LIMF pattern of each channel on its own, and draws it above that channel's IMFs.",
    attrs = @Attr(name = Operator.CITATION, value = LimfOperator.PAPER))
public final class LimfAxesOperator extends Measure {
  private static final int MAX_DRAWN = 6;

  @Parameter(label = "Signal", persist = false)
  private Signal signal;

  @Parameter(
      label = "IMFs to drop",
      style = INTEGER_OR_AUTO,
      min = "0",
      description = LimfOperator.DROP)
  private String drop = AUTO;

  @Parameter(label = "Decomposer", style = PIPELINE, description = LimfOperator.DECOMPOSER)
  private String decomposer = "emd";

  @Parameter(type = ItemIO.OUTPUT, description = "The pattern of each channel.")
  private Signal patterns;

  @Parameter(
      type = ItemIO.OUTPUT,
      description = "The IMFs and the residue of each channel in turn.")
  private Components components;

  @Parameter(
      type = ItemIO.OUTPUT,
      description =
          "Each channel's number of IMFs, and how much of its variance the pattern keeps.")
  private Table summary;

  @Parameter(type = ItemIO.OUTPUT)
  private Figure figure;

  @Override
  protected void compute(Job job) {
    List<AxisPattern> found = new ArrayList<>();
    List<Channel> parts = new ArrayList<>();
    List<List<Panel>> columns = new ArrayList<>();
    double axes = signal.channels().size();
    for (Channel axis : signal.channels()) {
      Job part = job.part(found.size() / axes, (found.size() + 1) / axes);
      Components imfs = call(part, decomposer, signal.withChannels(List.of(axis))).components();
      AxisPattern pattern = AxisPattern.of(axis, imfs, number("drop"), job);
      found.add(pattern);
      imfs.channels()
          .forEach(
              imf -> parts.add(axes == 1 ? imf : imf.withName(axis.name() + "_" + imf.name())));
      if (columns.size() < MAX_DRAWN) {
        columns.add(column(axis, imfs, pattern));
      }
    }
    if (axes > MAX_DRAWN) {
      job.note(
          "The figure shows the first "
              + MAX_DRAWN
              + " channels. Choose others with the step select.");
    }
    patterns = signal.withChannels(found.stream().map(AxisPattern::limf).toList());
    components = Components.of(signal.time(), parts);
    summary = summarise(found);
    figure = new Figure("Activity pattern", columns);
  }

  @Override
  public void describe(Account account) {
    account.method(
        "Each channel was split into intrinsic mode functions (IMFs) by "
            + decomposer
            + ". Its pattern is what remains without the fastest "
            + (number("drop").isPresent() ? account.setting("drop") + " " : "")
            + "IMFs (Choe and Suh 2017).");
    account
        .output(Table.class)
        .ifPresent(
            table -> {
              List<String> kept =
                  IntStream.range(0, table.rows())
                      .filter(row -> Double.isFinite(table.column("variance_ratio").number(row)))
                      .mapToObj(row -> keptIn(table, row))
                      .toList();
              account.result(
                  kept.isEmpty()
                      ? "No channel varies, so there is no pattern."
                      : "The slow pattern holds " + Plain.list(kept) + ".");
            });
  }

  private static String keptIn(Table table, int row) {
    return Plain.percent(table.column("variance_ratio").number(row))
        + (row == 0 ? " of the variance of " : " of ")
        + table.column("channel").text(row)
        + " (without "
        + table.column("dropped").text(row)
        + " of its "
        + Plain.count(table.column("imfs").number(row), "IMF")
        + ")";
  }

  private List<Panel> column(Channel axis, Components imfs, AxisPattern pattern) {
    List<Panel> panels = new ArrayList<>();
    Channel limf = pattern.limf().withName("pattern (LIMF " + pattern.dropped() + ")");
    panels.add(Panel.lines(axis.name(), signal.time(), List.of(axis, limf)).withHeight(2));
    imfs.channels()
        .forEach(
            imf ->
                panels.add(Panel.lines(imf.name(), signal.time(), List.of(imf)).withHeight(0.6)));
    return panels;
  }

  private Table summarise(List<AxisPattern> found) {
    double[] kept = new double[found.size()];
    Arrays.setAll(
        kept, i -> squaredDeviations(found.get(i).limf()) / squaredDeviations(signal.channel(i)));
    return Table.of(
        "patterns",
        List.of(
            Table.Column.ofText("channel", signal.names()),
            Table.Column.ofNumbers(
                "imfs", found.stream().mapToDouble(p -> p.imfs().size()).toArray()),
            Table.Column.ofNumbers(
                "dropped", found.stream().mapToDouble(AxisPattern::dropped).toArray()),
            Table.Column.ofNumbers("variance_ratio", kept)));
  }

  private static double squaredDeviations(Channel channel) {
    double mean = channel.mean();
    return Arrays.stream(channel.toArray())
        .filter(Double::isFinite)
        .map(v -> (v - mean) * (v - mean))
        .sum();
  }
}
