package org.undula.decomp.emd;

import java.util.List;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.operator.Decomposer;
import org.undula.operator.Operator;

/** Improved complete ensemble empirical mode decomposition with adaptive noise. */
@Plugin(
    type = Decomposer.class,
    name = "ceemdan",
    label = "CEEMDAN",
    menuPath = Decomposer.MENU + "CEEMDAN...",
    description =
        "An ensemble EMD that takes out one IMF at a time, and leaves less noise in them than eemd.",
    attrs =
        @Attr(
            name = Operator.CITATION,
            value =
                "Colominas, Schlotthauer and Torres (2014), Biomed. Signal Process. Control 14, 19-29"))
public final class CeemdanOperator extends EnsembleDecomposer {
  @Override
  List<double[]> sift(double[] samples, Sifting sifting, int maxImfs, Job job) {
    return Imfs.ceemdan(samples, sifting, maxImfs, ensemble(), job);
  }

  @Override
  double workspace(int maxImfs, Job job) {
    return job.threads() * (Sifter.WORKSPACE + 4.0) + ensemble().pairs();
  }
}
