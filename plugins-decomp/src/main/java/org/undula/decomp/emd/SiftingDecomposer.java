package org.undula.decomp.emd;

import java.util.List;
import java.util.Locale;
import org.scijava.plugin.Parameter;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Components;
import org.undula.data.Signal;
import org.undula.decomp.stretch.Stretches;
import org.undula.operator.Decomposer;
import org.undula.operator.Intake;
import org.undula.operator.Takes;

/** What the decomposers that sift have in common: the stop rule and the number of IMFs. */
@Takes(Intake.ONE_CHANNEL)
public abstract class SiftingDecomposer extends Decomposer {
  private static final int USUAL_SIFTS = 10;
  private static final int SIFT_CAP = 200;

  /** What one sift of one sample takes on a fast core. */
  private static final double SIFT_SECONDS = 4e-9;

  /** Beyond this, less than a thousandth of the added noise is left to average away. */
  private static final int MOST_COPIES = 1_000_000;

  @Parameter(label = "Signal", persist = false)
  private Signal signal;

  @Parameter(
      label = "Stop rule",
      choices = {"fixed", "rilling", "s-number"},
      description =
          "When an IMF is done: after a fixed number of sifts, when its envelopes balance (rilling), or when its counts of extrema and zero crossings settle (s-number).")
  private String stop = "fixed";

  @Parameter(
      label = "Sifts",
      style = INTEGER_OR_AUTO,
      min = "1",
      description =
          "Sifts for each IMF under the fixed rule (auto: 10), and their cap under the others (auto: 200).")
  private String sifts = AUTO;

  @Parameter(
      label = "S-number",
      min = "1",
      description =
          "For the rule s-number: the sifts in a row that must leave the counts unchanged.")
  private int snumber = 4;

  @Parameter(
      label = "Most IMFs",
      style = INTEGER_OR_AUTO,
      min = "1",
      description = "Whatever is slower stays in the residue. Auto: log2 of the number of samples.")
  private String imfs = AUTO;

  SiftingDecomposer() {}

  abstract List<double[]> sift(double[] samples, Sifting sifting, int maxImfs, Job job);

  /** The doubles of work space for each sample, beside the result. */
  abstract double workspace(int maxImfs, Job job);

  /** Returns how many copies of the signal are sifted. */
  int copies() {
    return 1;
  }

  private void requireTime(double siftedSamples, Job job) {
    if (copies() > MOST_COPIES) {
      throw new UndulaException(
          "More than a million copies take very long and change nothing. Lower members, of which a few hundred suffice.");
    }
    double days = siftedSamples * SIFT_SECONDS / Math.min(copies(), job.threads()) / 86_400;
    if (days > 1) {
      throw new UndulaException(
          "Sifting "
              + (copies() > 1 ? copies() + " copies of " : "")
              + signal.size()
              + " samples would take about "
              + (days < 3 ? Math.round(24 * days) + " hours" : Math.round(days) + " days")
              + ". Lower "
              + (copies() > 1 ? "members, of which a few hundred suffice, or " : "")
              + "sifts, or crop the signal.");
    }
  }

  @Override
  protected final Components decompose(Job job) {
    Sifting.Rule rule = Sifting.Rule.valueOf(stop.toUpperCase(Locale.ROOT).replace('-', '_'));
    Sifting sifting =
        new Sifting(
            rule,
            integerOr("sifts", () -> rule == Sifting.Rule.FIXED ? USUAL_SIFTS : SIFT_CAP),
            snumber);
    int octaves = Math.max(1, 31 - Integer.numberOfLeadingZeros(signal.size()));
    // Each IMF has about half the extrema of the one before, so twice the octaves is never reached.
    int maxImfs = Math.min(2 * octaves, integerOr("imfs", () -> octaves));
    requireTime(
        (double) signal.size()
            * Math.min(octaves, maxImfs)
            * (rule == Sifting.Rule.FIXED ? sifting.maxSifts() : 1)
            * copies(),
        job);
    job.requireMemory(
        8.0 * signal.size() * (maxImfs + workspace(maxImfs, job)),
        "Sifting " + signal.size() + " samples",
        "Crop or resample the signal, or lower " + (copies() > 1 ? "members or imfs" : "imfs"));
    List<double[]> parts =
        Stretches.map(
            signal.only(), job, (span, samples, part) -> sift(samples, sifting, maxImfs, part));
    if (parts.isEmpty()) {
      job.note(
          "The signal has fewer than three extrema in a row, so it holds no IMF and is all residue.");
    }
    return Stretches.numbered(signal, "imf", parts);
  }
}
