package org.undula.tf.bmflc;

import java.util.Arrays;
import org.undula.Job;

/**
 * The exact fixed-interval smoother for tracks that follow a random walk: the paper's BMFLC-KS.
 *
 * <p>The backward pass needs only the forward pass's gains and scaled errors, not its covariances,
 * so memory is that of the tracks. Variances are in units of the measurement noise's.
 *
 * @param drift the variance of a track's change from one sample to the next
 */
record KalmanSmoother(double drift) implements TrackSolver {
  /** The variance of the tracks' first values. */
  static final double PRIOR = 10;

  @Override
  public long bytes(int length, int size) {
    return Double.BYTES * (long) size * (2L * length + size);
  }

  @Override
  public Solution solve(Combiner combiner, Job job) {
    int length = combiner.length();
    int size = combiner.size();
    double[][] gains = new double[length][size];
    double[] scaledErrors = filter(combiner, gains, job);

    // The adjoint state at a sample, times the variance of the step into it, is the smoothed step.
    double[][] tracks = new double[size][length];
    double[] adjoint = new double[size];
    for (int n = length - 1; n >= 0; n--) {
      double surprise = scaledErrors[n];
      for (int j = 0; j < size; j++) {
        surprise -= gains[n][j] * adjoint[j];
      }
      for (int j = 0; j < size; j++) {
        adjoint[j] += combiner.waves[j][n] * surprise;
        tracks[j][n] = (n == 0 ? PRIOR : drift) * adjoint[j];
      }
    }
    for (double[] track : tracks) {
      for (int n = 1; n < length; n++) {
        track[n] += track[n - 1];
      }
    }
    return new Solution(tracks, true);
  }

  /** Fills in the Kalman gains, and returns each prediction error over its variance. */
  private double[] filter(Combiner combiner, double[][] gains, Job job) {
    int size = combiner.size();
    double[] scaledErrors = new double[combiner.length()];
    double[] state = new double[size];
    double[] waves = new double[size];
    double[] spread = new double[size];
    double[][] covariance = new double[size][size];
    for (int j = 0; j < size; j++) {
      covariance[j][j] = PRIOR;
    }
    for (int n = 0; n < scaledErrors.length; n++) {
      job.checkCancelled();
      combiner.wavesAt(n, waves);
      Arrays.fill(spread, 0);
      for (int i = 0; i < size; i++) {
        double[] row = covariance[i];
        double wave = waves[i];
        for (int j = 0; j < size; j++) {
          spread[j] += wave * row[j];
        }
      }
      double variance = 1;
      double error = combiner.samples[n];
      for (int j = 0; j < size; j++) {
        variance += waves[j] * spread[j];
        error -= waves[j] * state[j];
      }
      scaledErrors[n] = error / variance;
      for (int i = 0; i < size; i++) {
        double[] row = covariance[i];
        double gain = spread[i] / variance;
        gains[n][i] = gain;
        state[i] += gain * error;
        for (int j = 0; j < size; j++) {
          row[j] -= gain * spread[j];
        }
        row[i] += drift;
      }
    }
    return scaledErrors;
  }
}
