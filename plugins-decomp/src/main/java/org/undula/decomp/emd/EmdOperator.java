package org.undula.decomp.emd;

import java.util.List;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.operator.Decomposer;
import org.undula.operator.Operator;

/** Empirical mode decomposition. */
@Plugin(
    type = Decomposer.class,
    name = "emd",
    label = "Empirical mode decomposition",
    menuPath = Decomposer.MENU + "EMD...",
    description =
        "Splits a signal into intrinsic mode functions (IMFs), the fastest first, and a residue.",
    attrs =
        @Attr(
            name = Operator.CITATION,
            value = "Huang et al. (1998), Proc. R. Soc. Lond. A 454, 903-995"))
public final class EmdOperator extends SiftingDecomposer {
  @Override
  List<double[]> sift(double[] samples, Sifting sifting, int maxImfs, Job job) {
    return Imfs.plain(samples, sifting, maxImfs, job);
  }

  @Override
  double workspace(int maxImfs, Job job) {
    return Sifter.WORKSPACE + 2;
  }
}
