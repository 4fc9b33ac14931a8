package org.undula.ridge.rrp;

/**
 * The settings of RRP-RD, in frames and bins.
 *
 * @param noise the standard deviation of a cell's real part where there is only noise
 * @param spreadFrames the standard deviation of the window
 * @param spreadBins the standard deviation of a tone's peak
 * @param smoothingFrames the half-width over which the splines average
 */
record RrpSettings(double noise, double spreadFrames, double spreadBins, double smoothingFrames) {
  /** The amplitude above which a cell counts. */
  double peakLevel() {
    return 2 * noise;
  }

  /** The amplitude that noise alone exceeds in about one cell of a hundred. */
  double strongLevel() {
    return 3 * noise;
  }
}
