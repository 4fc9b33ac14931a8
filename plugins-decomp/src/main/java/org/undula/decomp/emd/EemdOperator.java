package org.undula.decomp.emd;

import java.util.List;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.operator.Decomposer;
import org.undula.operator.Operator;

/** Ensemble empirical mode decomposition. */
@Plugin(
    type = Decomposer.class,
    name = "eemd",
    label = "Ensemble EMD",
    menuPath = Decomposer.MENU + "EEMD...",
    description =
        "Averages the IMFs of noisy copies of a signal, which keeps bursts from mixing scales.",
    attrs =
        @Attr(
            name = Operator.CITATION,
            value = "Wu and Huang (2009), Adv. Adapt. Data Anal. 1, 1-41"))
public final class EemdOperator extends EnsembleDecomposer {
  @Override
  List<double[]> sift(double[] samples, Sifting sifting, int maxImfs, Job job) {
    return Imfs.eemd(samples, sifting, maxImfs, ensemble(), job);
  }

  @Override
  double workspace(int maxImfs, Job job) {
    return job.threads() * (Sifter.WORKSPACE + 3.0 + maxImfs);
  }
}
