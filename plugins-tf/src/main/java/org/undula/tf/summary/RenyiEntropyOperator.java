package org.undula.tf.summary;

import java.util.List;
import org.scijava.ItemIO;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.IndexSeries;
import org.undula.data.Table;
import org.undula.data.Tfr;
import org.undula.operator.Index;
import org.undula.operator.Operator;

/** How spread out a TFR is, in each frame and as a whole. */
@Plugin(
    type = Index.class,
    name = "renyi-entropy",
    label = "Renyi entropy",
    menuPath = Index.MENU + "Renyi Entropy...",
    headless = true,
    description =
        "How spread out each frame of a TFR is, in bits: low for a few sharp lines, high for noise. Twice as many equal lines add one bit. A table gives the entropy of the whole plane, which compares TFRs on different grids.",
    attrs = @Attr(name = Operator.CITATION, value = RenyiEntropyOperator.PAPER))
public final class RenyiEntropyOperator extends Index {
  static final String PAPER =
      "Baraniuk, Flandrin, Janssen and Michel (2001), Measuring time-frequency information content using the Renyi entropies";

  @Parameter(label = "TFR", persist = false)
  private Tfr tfr;

  @Parameter(
      label = "Order",
      min = "0.1",
      max = "10",
      description = "Higher orders heed the strongest cells more. 1 gives Shannon's entropy.")
  private double alpha = 3;

  @Parameter(
      label = "Distribution",
      choices = {"power", "amplitude"},
      description = "Whether cells count by their squared amplitudes or by their amplitudes.")
  private String of = "power";

  @Parameter(type = ItemIO.OUTPUT)
  private Table summary;

  /** For SciJava. */
  public RenyiEntropyOperator() {}

  @Override
  protected IndexSeries measure(Job job) {
    Renyi entropy = new Renyi(tfr, alpha, of.equals("power"), job);
    Channel bits = Channel.of("entropy", "bit", entropy.frameBits());
    if (Double.isNaN(bits.mean())) {
      job.warn("The TFR is empty, so its entropy is blank.");
    }
    summary =
        Table.of(
            "entropy",
            List.of(
                Table.Column.ofNumbers("mean_frame_bits", bits.mean()),
                Table.Column.ofNumbers("plane_bits", entropy.planeBits())));
    return IndexSeries.of(tfr.time(), List.of(bits));
  }
}
