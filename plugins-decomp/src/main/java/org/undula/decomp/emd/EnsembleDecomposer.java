package org.undula.decomp.emd;

import org.scijava.plugin.Parameter;

/** A decomposer that averages the sifting of many noisy copies of the signal. */
public abstract class EnsembleDecomposer extends SiftingDecomposer {
  @Parameter(
      label = "Ensemble size",
      min = "2",
      description =
          "The number of noisy copies. They come in pairs of opposite noise, so an odd number is rounded up.")
  private int members = 100;

  @Parameter(
      label = "Noise",
      style = POSITIVE,
      description = "The standard deviation of the added noise, as a share of the signal's.")
  private double noise = 0.2;

  @Parameter(
      label = "Seed",
      description = "The same seed gives the same result, on any number of threads.")
  private long seed = 1;

  EnsembleDecomposer() {}

  @Override
  final int copies() {
    return members;
  }

  final Imfs.Ensemble ensemble() {
    int pairs = members / 2 + members % 2;
    recordUsed("members", 2L * pairs);
    return new Imfs.Ensemble(pairs, noise, seed);
  }
}
