package org.undula.tf.tvarma;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.undula.data.Channel;
import org.undula.data.FrameKernel;
import org.undula.data.FrequencyAxis;

/**
 * The one-sided power density of the model at each frame (Guo et al. 2019, eq. 7).
 *
 * <p>The paper scales it by the variance of the errors. That is one number for a whole block, so it
 * cannot tell a quiet stretch from a loud one. The alternative scales each frame so that its
 * integral up to half the model's rate is the local power of the signal. It also averages the
 * denominator over each bin's two edges, or a peak narrower than a bin would have a height that
 * depends on where the grid happens to fall.
 */
final class ArmaSpectrum implements FrameKernel {
  /** Keeps a pole on the unit circle finite. */
  private static final double LEAST_DENOMINATOR = 1e-24;

  /** The whole range is integrated in at most so many steps where it is outside the band. */
  private static final int OUTSIDE_STEPS = 256;

  /**
   * A fitted model.
   *
   * @param ar the tracks of the autoregressive coefficients
   * @param ma the tracks of the moving-average coefficients
   * @param power the power of the signal or of the errors at each frame
   * @param ofSignal which of the two it is
   * @param rateHz the rate of the model's samples
   */
  record Model(
      List<Channel> ar, List<Channel> ma, Channel power, boolean ofSignal, double rateHz) {}

  /** A range of frequencies. */
  private record Node(double lowHz, double highHz) {}

  private final Model model;
  private final int bins;

  /** The bins, followed by what the integral needs outside them. */
  private final List<Node> nodes = new ArrayList<>();

  ArmaSpectrum(Model model, FrequencyAxis axis) {
    this.model = model;
    bins = axis.size();
    double nyquist = model.rateHz / 2;
    for (int bin = 0; bin < bins; bin++) {
      nodes.add(new Node(axis.hz(bin - 0.5), axis.hz(bin + 0.5)));
    }
    if (model.ofSignal) {
      double step = Math.max(axis.widthHz(0), nyquist / OUTSIDE_STEPS);
      addNodes(0, axis.hz(-0.5), step);
      addNodes(axis.hz(bins - 0.5), nyquist, step);
    }
  }

  private void addNodes(double lowHz, double highHz, double stepHz) {
    int count = (int) Math.ceil((highHz - lowHz) / stepHz);
    for (int i = 0; i < count; i++) {
      nodes.add(
          new Node(
              lowHz + i * (highHz - lowHz) / count, lowHz + (i + 1) * (highHz - lowHz) / count));
    }
  }

  @Override
  public void fill(int firstFrame, int frames, float[] real, float[] imaginary) {
    Polynomial poles = new Polynomial(model.ar, -1, firstFrame, frames);
    Polynomial zeros = new Polynomial(model.ma, 1, firstFrame, frames);
    double[] integrals = new double[frames];
    for (int i = 0; i < nodes.size(); i++) {
      Node node = nodes.get(i);
      double centreHz = (node.lowHz + node.highHz) / 2;
      double widthHz = Math.min(model.rateHz / 2, node.highHz) - Math.max(0, node.lowHz);
      double[] gains = zeros.squaredModulus(centreHz / model.rateHz);
      double[] below =
          poles.squaredModulus((model.ofSignal ? node.lowHz : centreHz) / model.rateHz);
      double[] above = model.ofSignal ? poles.squaredModulus(node.highHz / model.rateHz) : below;
      for (int frame = 0; frame < frames; frame++) {
        gains[frame] /= (below[frame] + above[frame]) / 2 + LEAST_DENOMINATOR;
        integrals[frame] += gains[frame] * widthHz;
      }
      for (int frame = 0; i < bins && frame < frames; frame++) {
        real[i * frames + frame] = (float) gains[frame];
      }
    }
    double[] power = model.power.toArray(firstFrame, firstFrame + frames);
    double[] scales = new double[frames];
    Arrays.setAll(
        scales, frame -> power[frame] / (model.ofSignal ? integrals[frame] : model.rateHz / 2));
    for (int row = 0; row < real.length; row += frames) {
      for (int frame = 0; frame < frames; frame++) {
        real[row + frame] =
            power[frame] == 0
                ? 0
                : (float) Math.min(Float.MAX_VALUE, real[row + frame] * scales[frame]);
      }
    }
  }

  /** {@code 1 + sign * sum c_i z^i} on the unit circle, for many frames at once. */
  private static final class Polynomial {
    private final double[][] coefficients;
    private final int sign;

    private final double[] imaginary;

    Polynomial(List<Channel> tracks, int sign, int firstFrame, int frames) {
      coefficients =
          tracks.stream()
              .map(track -> track.toArray(firstFrame, firstFrame + frames))
              .toArray(double[][]::new);
      this.sign = sign;

      imaginary = new double[frames];
    }

    double[] squaredModulus(double cyclesPerSample) {
      double radians = 2 * Math.PI * cyclesPerSample;
      double[] real = new double[imaginary.length];
      Arrays.fill(real, 1);
      Arrays.fill(imaginary, 0);
      for (int lag = 1; lag <= coefficients.length; lag++) {
        double[] track = coefficients[lag - 1];
        double cos = sign * Math.cos(lag * radians);
        double sin = sign * Math.sin(lag * radians);
        for (int frame = 0; frame < real.length; frame++) {
          real[frame] += cos * track[frame];
          imaginary[frame] += sin * track[frame];
        }
      }
      for (int frame = 0; frame < real.length; frame++) {
        real[frame] = real[frame] * real[frame] + imaginary[frame] * imaginary[frame];
      }
      return real;
    }
  }
}
