package org.undula.ensemble.average;

import org.undula.data.Tfr;
import org.undula.kind.Account;
import org.undula.report.Plain;

/** Says where a coherence or a change of power is greatest. */
final class Extremes {
  /** Within this many deviations of the window from an end, a cell shows the end. */
  private static final double MARGIN = 2;

  private Extremes() {}

  static void state(Tfr tfr, Account account) {
    double most = 0;
    int atFrame = 0;
    int atBin = 0;
    for (int bin = 0; bin < tfr.bins(); bin++) {
      double spread = tfr.hasWindow() ? tfr.timeSpreadSeconds(bin) : 0;
      int margin = (int) Math.ceil(MARGIN * spread * tfr.time().rateHz());
      for (int frame = margin; frame < tfr.frames() - margin; frame++) {
        if (Math.abs(tfr.value(frame, bin)) > Math.abs(most)) {
          most = tfr.value(frame, bin);
          atFrame = frame;
          atBin = bin;
        }
      }
    }
    if (most == 0) {
      return;
    }
    account.result(
        tfr.name()
            + " is greatest at "
            + Plain.value(tfr.time().seconds(atFrame), "s")
            + " and a "
            + Plain.pace(tfr.frequency().hz(atBin))
            + ", where it is "
            + Plain.value(most, tfr.unit())
            + ".");
    account.caution(
        "The greatest value of an average was not tested, and noise has one too. The step compare tests two groups.");
  }
}
