package org.undula.tf.summary;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.scijava.ItemIO;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Units;
import org.undula.data.Signal;
import org.undula.data.Table;
import org.undula.data.Tfr;
import org.undula.operator.Measure;
import org.undula.operator.Operator;
import org.undula.pipeline.Pipeline;
import org.undula.report.Plain;

/** Chooses a transform's window length by the entropy of its result. */
@Plugin(
    type = Measure.class,
    name = "best-window",
    label = "Best window length",
    menuPath = Measure.MENU + "Best Window Length...",
    headless = true,
    description =
        "Tries window lengths and keeps the TFR with the least Renyi entropy, which is the sharpest. The signal's mean is removed first, since it would always favour the longest.",
    attrs = @Attr(name = Operator.CITATION, value = RenyiEntropyOperator.PAPER))
public final class BestWindowOperator extends Measure {
  private static final String LENGTH = "length";
  private static final int FEWEST_SAMPLES = 16;
  private static final int MOST_SAMPLES = 1 << 15;

  @Parameter(label = "Signal", persist = false)
  private Signal signal;

  @Parameter(
      label = "Transform",
      style = PIPELINE,
      description = "Steps that make a TFR and have a parameter length, which they leave unset.")
  private String transform = "stft";

  @Parameter(
      label = "Shortest window (s)",
      style = POSITIVE_OR_AUTO,
      description = "The first length tried. Automatic: 16 samples.")
  private String shortest = AUTO;

  @Parameter(
      label = "Longest window (s)",
      style = POSITIVE_OR_AUTO,
      description =
          "The last length tried. Automatic: half the signal, but at most 32,768 samples.")
  private String longest = AUTO;

  @Parameter(
      label = "Lengths per doubling",
      min = "1",
      max = "32",
      description = "How finely the lengths are tried.")
  private int density = 2;

  @Parameter(
      label = "Order of the entropy",
      min = "0.1",
      max = "10",
      description = "Higher orders heed the strongest cells more.")
  private double alpha = 3;

  @Parameter(type = ItemIO.OUTPUT)
  private Tfr tfr;

  @Parameter(type = ItemIO.OUTPUT)
  private Table windows;

  /** For SciJava. */
  public BestWindowOperator() {}

  @Override
  protected void compute(Job job) {
    if (undula().resolve(Pipeline.parse(transform)).steps().stream()
        .noneMatch(
            step ->
                undula().operator(step.id()).hasParameter(LENGTH)
                    && !step.settings().containsKey(LENGTH))) {
      throw new UndulaException(
          "No step of \""
              + transform
              + "\" leaves a length to choose. Use stft or sst, without length.");
    }
    double[] lengths = lengths();
    Signal centred = call(job.silent(), "detrend method=mean", signal).signal();
    double[] bits = new double[lengths.length];
    int best = 0;
    for (int i = 0; i < lengths.length; i++) {
      Job part =
          job.part(i / (lengths.length + 1.0), (i + 1.0) / (lengths.length + 1)).withOwnMessages();
      Tfr trial = call(part.part(0, 0.6), transform, Map.of(LENGTH, lengths[i]), centred).tfr();
      bits[i] = new Renyi(trial, alpha, true, part.part(0.6, 1)).planeBits();
      if (Double.isNaN(bits[i])) {
        throw new UndulaException(
            "The signal is constant, so no window is better than another. Choose another channel.");
      }
      best = bits[i] < bits[best] ? i : best;
    }
    job.note("The sharpest TFR has a window of " + Plain.value(lengths[best], "s") + ".");
    if (best == 0 || best == lengths.length - 1) {
      job.note(
          "That is the "
              + (best == 0 ? "shortest" : "longest")
              + " that was tried, so a better one may lie beyond it.");
    }
    tfr =
        call(
                job.part(lengths.length / (lengths.length + 1.0), 1),
                transform,
                Map.of(LENGTH, lengths[best]),
                centred)
            .tfr();
    int chosen = best;
    windows =
        Table.of(
            "windows",
            List.of(
                Table.Column.ofNumbers("length_s", lengths),
                Table.Column.ofNumbers("entropy_bits", bits),
                Table.Column.ofNumbers(
                    "chosen",
                    IntStream.range(0, bits.length)
                        .mapToDouble(i -> i == chosen ? 1 : 0)
                        .toArray())));
  }

  private double[] lengths() {
    double first = numberOr("shortest", () -> FEWEST_SAMPLES / signal.rateHz());
    double last =
        numberOr("longest", () -> Math.min(MOST_SAMPLES, signal.size() / 2.0) / signal.rateHz());
    if (first >= last) {
      throw new UndulaException(
          "The shortest window, "
              + Units.time(first)
              + ", is not shorter than the longest, "
              + Units.time(last)
              + ". Change shortest or longest, or give a longer signal.");
    }
    int steps = (int) Math.ceil(density * (Math.log(last) - Math.log(first)) / Math.log(2) - 1e-9);
    return IntStream.rangeClosed(0, steps)
        .mapToDouble(i -> first * Math.pow(last / first, i / (double) Math.max(1, steps)))
        .toArray();
  }
}
