package org.undula.noise;

import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Ridges;
import org.undula.data.Tfr;
import org.undula.internal.RidgeJudge;

/** Gives the ridges of any detector their {@link Confidence}. */
@Plugin(type = RidgeJudge.class)
public final class ConfidenceJudge implements RidgeJudge {
  /** For SciJava. */
  public ConfidenceJudge() {}

  @Override
  public Ridges judged(Ridges ridges, Tfr tfr, Job job) {
    return Confidence.of(ridges, tfr, job);
  }
}
