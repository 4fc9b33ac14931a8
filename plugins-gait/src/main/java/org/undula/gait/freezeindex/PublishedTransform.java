package org.undula.gait.freezeindex;

/**
 * The four transforms that Guo et al. (2019, Table II) compare, each with its threshold for the
 * freeze index.
 */
public enum PublishedTransform {
  /** A rectangular window of 4 s. */
  STFT(PublishedTransform.STFT_STEPS, 1.5),
  /** A Morlet wavelet. */
  CWT("cwt", 0.8),
  /** A time-varying ARMA model fitted by forward regression. */
  LROFR("tvarma method=lrofr ar=4 ma=5 fmin=0.5 fmax=8", 1.7),
  /**
   * A time-varying model fitted by recursive least squares, without the moving average, which it
   * tracks badly. Its threshold is not published, so it takes that of LROFR.
   */
  RLS("tvarma method=rls ar=4 ma=0 fmin=0.5 fmax=8", 1.7);

  static final String STFT_STEPS = "stft window=rectangular length=4";

  private final String steps;
  private final double threshold;

  PublishedTransform(String steps, double threshold) {
    this.steps = steps;
    this.threshold = threshold;
  }

  /** Returns the pipeline text. */
  public String steps() {
    return steps;
  }

  /** Returns the index above which gait is frozen. */
  public double threshold() {
    return threshold;
  }
}
