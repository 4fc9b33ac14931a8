package org.undula.gait.harmonic;

import java.util.List;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Plugin;
import org.undula.data.Channel;
import org.undula.data.IndexSeries;
import org.undula.data.Span;
import org.undula.data.TfrBlock;
import org.undula.data.TimeAxis;
import org.undula.operator.Index;
import org.undula.operator.Operator;

/** The share of a frame's amplitude that lies on the stride's harmonics. */
@Plugin(
    type = Index.class,
    name = "sst-wsi",
    label = "SST walking strength index",
    menuPath = Index.MENU + "SST Walking Strength Index...",
    description =
        "The share, from 0 to 1, of a synchrosqueezed transform that lies on the harmonics of the stride. High in walking.",
    attrs = @Attr(name = Operator.CITATION, value = HarmonicIndex.PAPER))
public final class SstWsiOperator extends HarmonicIndex {
  private static final String NAME = "sst_wsi";
  private static final double THRESHOLD = 0.22;

  /** For SciJava. */
  public SstWsiOperator() {
    super(0.08);
  }

  @Override
  double ofFrame(TfrBlock block, int frame, List<Span> bands, boolean complex) {
    double all = 0;
    for (int bin = 0; bin < block.bins(); bin++) {
      all += block.amplitude(frame, bin);
    }
    double onRidges = 0;
    for (Span band : bands) {
      double real = 0;
      double imaginary = 0;
      for (int bin = band.from(); bin < band.to(); bin++) {

        // A cell without a phase may hold power or decibels, so it is read as an amplitude.
        real += complex ? block.real(frame, bin) : block.amplitude(frame, bin);
        imaginary += block.imaginary(frame, bin);
      }
      onRidges += Math.hypot(real, imaginary);
    }
    return all > 0 ? onRidges / all : 0;
  }

  @Override
  IndexSeries series(TimeAxis time, double[] values) {
    return IndexSeries.of(time, List.of(Channel.of(NAME, "", values)))
        .withThreshold(NAME, THRESHOLD);
  }
}
