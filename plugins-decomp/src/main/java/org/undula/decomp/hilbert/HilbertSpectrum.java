package org.undula.decomp.hilbert;

import java.util.Arrays;
import java.util.List;
import org.undula.data.FrameKernel;
import org.undula.data.FrequencyAxis;

/**
 * Adds each component's amplitude to the cell of its time and frequency, and averages over each
 * frame's samples.
 */
record HilbertSpectrum(List<Modulation> modulations, FrequencyAxis axis, int hop)
    implements FrameKernel {
  @Override
  public void fill(int firstFrame, int frames, float[] real, float[] imaginary) {
    for (Modulation modulation : modulations) {
      for (int frame = 0; frame < frames; frame++) {
        long first = (long) (firstFrame + frame) * hop - hop / 2;
        int from = (int) Math.max(0, first);
        int to = (int) Math.min(modulation.amplitude().size(), first + hop);
        double[] amplitude = modulation.amplitude().toArray(from, to);
        double[] hz = modulation.frequency().toArray(from, to);
        int present = 0;
        for (double value : amplitude) {
          present += Double.isNaN(value) ? 0 : 1;
        }
        for (int n = 0; n < hz.length; n++) {
          double bin = hz[n] >= 0 ? Math.rint(axis.binOf(hz[n])) : -1;
          if (bin >= 0 && bin < axis.size()) {
            real[((int) bin) * frames + frame] += (float) (amplitude[n] / present);
          }
        }
      }
    }
  }

  /**
   * The frequency under which the components hold nearly all their energy, or 0 if they have none.
   */
  static double topOfEnergy(List<Modulation> modulations, double nyquist) {
    int perOctave = 8;
    double[] energy = new double[32 * perOctave];
    for (Modulation modulation : modulations) {
      double[] amplitude = modulation.amplitude().toArray();
      double[] hz = modulation.frequency().toArray();
      for (int n = 0; n < hz.length; n++) {
        if (hz[n] > 0) {
          double down = perOctave * Math.log(nyquist / hz[n]) / Math.log(2);
          energy[(int) Math.max(0, Math.min(energy.length - 1, down))] +=
              amplitude[n] * amplitude[n];
        }
      }
    }
    double allowed = 0.002 * Arrays.stream(energy).sum();
    for (int step = 0; step < energy.length; step++) {
      allowed -= energy[step];
      if (allowed < 0) {
        return nyquist * Math.pow(2, -step / (double) perOctave);
      }
    }
    return 0;
  }
}
