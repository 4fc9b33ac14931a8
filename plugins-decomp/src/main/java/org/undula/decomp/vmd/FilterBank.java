package org.undula.decomp.vmd;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.undula.Job;

/**
 * The centre frequencies of variational mode decomposition (Dragomiretskiy and Zosso 2014), in
 * cycles per sample.
 *
 * <p>For given centres f_k, the paper's mode updates without dual ascent converge to the spectrum
 * times {@code w_k / (1 + sum_j w_j)}, where {@code w_k = (bandwidth / (f - f_k))^2}. So only the
 * centres are iterated, each moving to the centroid of its mode's power.
 */
final class FilterBank {
  private static final int MAX_ITERATIONS = 500;
  private static final double TOLERANCE = 1e-7;

  /** A starting centre claims the power within this share of its frequency. */
  private static final double CLAIM = 0.25;

  private final double[] centres;
  private final double bandwidth;

  FilterBank(double[] start, double bandwidth) {
    centres = start.clone();
    this.bandwidth = bandwidth;
  }

  /** Picks the strongest bands one by one, and returns their centres in rising order. */
  static double[] startingCentres(MirroredSpectrum spectrum, int count) {
    double[] power = IntStream.range(0, spectrum.bins()).mapToDouble(spectrum::power).toArray();
    double[] found = new double[count];
    for (int k = 0; k < count; k++) {
      int peak = 0;
      for (int bin = 1; bin < power.length; bin++) {
        peak = power[bin] > power[peak] ? bin : peak;
      }
      found[k] = spectrum.frequency(peak);
      for (int bin = 0; bin < power.length; bin++) {
        double distance = Math.pow((bin - peak) / (CLAIM * peak + 2), 4);
        power[bin] *= distance / (1 + distance);
      }
    }
    Arrays.sort(found);
    return found;
  }

  /** Moves the centres until they rest, and says whether they did. */
  boolean settle(List<MirroredSpectrum> spectra, Job job) {
    double[] gains = new double[centres.length];
    double moved = Double.POSITIVE_INFINITY;
    for (int iteration = 0;
        iteration < MAX_ITERATIONS && moved > TOLERANCE * bandwidth;
        iteration++) {
      job.progress(iteration / (double) MAX_ITERATIONS);
      double[] energy = new double[centres.length];
      double[] moment = new double[centres.length];
      for (MirroredSpectrum spectrum : spectra) {
        for (int bin = 1; bin < spectrum.bins(); bin++) {
          double frequency = spectrum.frequency(bin);
          double power = spectrum.power(bin);
          gainsAt(frequency, gains);
          for (int k = 0; k < centres.length; k++) {
            double share = gains[k] * gains[k] * power;
            energy[k] += share;
            moment[k] += share * frequency;
          }
        }
      }
      moved = 0;
      for (int k = 0; k < centres.length; k++) {
        double centroid = energy[k] > 0 ? moment[k] / energy[k] : centres[k];
        moved = Math.max(moved, Math.abs(centroid - centres[k]));
        centres[k] = centroid;
      }
    }
    Arrays.sort(centres);
    return moved <= 1e-3 * bandwidth;
  }

  double[] centres() {
    return centres.clone();
  }

  /** Returns mode k of a stretch. */
  double[] mode(int k, MirroredSpectrum spectrum) {
    double[] gains = new double[centres.length];
    return spectrum.filtered(
        frequency -> {
          gainsAt(frequency, gains);
          return gains[k];
        });
  }

  private void gainsAt(double frequency, double[] gains) {
    double total = 1;
    for (int k = 0; k < centres.length; k++) {
      double distance = (frequency - centres[k]) / bandwidth;
      gains[k] = 1 / (distance * distance + 1e-100);
      total += gains[k];
    }
    for (int k = 0; k < centres.length; k++) {
      gains[k] /= total;
    }
  }
}
