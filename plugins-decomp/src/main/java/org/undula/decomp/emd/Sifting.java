package org.undula.decomp.emd;

/**
 * When to stop sifting one intrinsic mode function. No rule depends on the signal's scale.
 *
 * @param rule the stop rule
 * @param maxSifts the number of sifts for {@link Rule#FIXED}, and the cap for the other rules
 * @param sNumber how many sifts in a row must agree under {@link Rule#S_NUMBER}
 */
record Sifting(Rule rule, int maxSifts, int sNumber) {
  enum Rule {
    /** A fixed number of sifts (Wu and Huang 2009). */
    FIXED,
    /** The mean envelope is small against the amplitude (Rilling et al. 2003). */
    RILLING,
    /** The counts of extrema and zero crossings match and have settled (Huang et al. 2003). */
    S_NUMBER
  }

  static Sifting fixed(int sifts) {
    return new Sifting(Rule.FIXED, sifts, 0);
  }
}
