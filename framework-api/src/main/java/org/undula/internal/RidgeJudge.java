package org.undula.internal;

import org.scijava.plugin.SciJavaPlugin;
import org.undula.Job;
import org.undula.data.Ridges;
import org.undula.data.Tfr;

/** How every ridge detector reaches the noise model, which lies in a module behind the API. */
public interface RidgeJudge extends SciJavaPlugin {
  /** Returns the ridges with their confidence. */
  Ridges judged(Ridges ridges, Tfr tfr, Job job);
}
