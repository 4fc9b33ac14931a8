package org.undula.decomp.samd;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Corrects the rough phase that integrating a ridge gives, using all harmonics at once.
 *
 * <p>Each cycle b is reduced to its Fourier coefficients {@code u_k(b)}, modelled as {@code c_k
 * exp(i k d(b))} plus noise. Given the wave shape c, dynamic programming finds the likeliest
 * offsets d over the whole record, so no cycle slips where the fundamental fades; given d, c is a
 * mean.
 */
final class PhaseAlignment {
  private static final int MAX_HARMONICS = 8;
  private static final int OFFSETS = 64;
  private static final int MAX_STEP = OFFSETS / 4;
  private static final double RADIANS = 2 * Math.PI / OFFSETS;

  /** The expected change of the offset from one cycle to the next, in radians. */
  private static final double WANDER = 0.3;

  private static final int TEMPLATE_CYCLES = 4;
  private static final int ROUNDS = 5;

  private final int harmonics;
  private final int cycles;

  /** Per cycle, the real and imaginary parts of each u_k in turn. */
  private final double[][] coefficients;

  private final int[] offset;
  private final Phasor phasor = new Phasor();

  private PhaseAlignment(double[] y, double[] weight, double[] rough, int harmonics) {
    this.harmonics = harmonics;
    cycles = (int) (rough[rough.length - 1] / (2 * Math.PI)) + 1;
    coefficients = new double[cycles][2 * harmonics];
    offset = new int[cycles];
    for (int n = 0; n < y.length; n++) {
      double[] u = coefficients[(int) (rough[n] / (2 * Math.PI))];
      double share = weight[n] * y[n] * (rough[n] - (n == 0 ? 0 : rough[n - 1])) / Math.PI;
      for (int k = 0; k < harmonics; k++) {
        phasor.set((k + 1) * rough[n]);
        u[2 * k] += share * phasor.cos;
        u[2 * k + 1] -= share * phasor.sin;
      }
    }
    limitArtefacts();
  }

  /** Returns the corrected phase, given a rough one that rises from 0. */
  static double[] align(double[] y, double[] weight, double[] rough, int harmonics) {
    PhaseAlignment alignment =
        new PhaseAlignment(y, weight, rough, Math.min(harmonics, MAX_HARMONICS));
    double[] shape = alignment.template();
    for (int round = 0; round < ROUNDS; round++) {
      alignment.trackOffsets(shape);
      shape = alignment.meanShape(0, alignment.cycles);
    }
    double[] phase = new double[y.length];
    Arrays.setAll(phase, n -> rough[n] + alignment.offsetAt(rough[n] / (2 * Math.PI) - 0.5));
    return phase;
  }

  private double offsetAt(double cycle) {
    double clamped = Math.max(0, Math.min(cycles - 1, cycle));
    int before = (int) clamped;
    int after = Math.min(cycles - 1, before + 1);
    return RADIANS * (offset[before] + (clamped - before) * (offset[after] - offset[before]));
  }

  /** Scales down the cycles that are far stronger than most, so that they cannot set the shape. */
  private void limitArtefacts() {
    double[] energies =
        Arrays.stream(coefficients)
            .mapToDouble(PhaseAlignment::energy)
            .filter(e -> e > 0)
            .sorted()
            .toArray();
    for (double[] u : coefficients) {
      if (energy(u) > 0) {
        double factor = Math.min(1, 2 * Math.sqrt(energies[3 * energies.length / 4] / energy(u)));
        Arrays.setAll(u, i -> factor * u[i]);
      }
    }
  }

  /** The mean of a few cycles in a row that are strong, but not the strongest. */
  private double[] template() {
    double[][] candidates =
        IntStream.range(0, Math.max(1, cycles / TEMPLATE_CYCLES))
            .mapToObj(
                i -> meanShape(i * TEMPLATE_CYCLES, Math.min(cycles, (i + 1) * TEMPLATE_CYCLES)))
            .filter(shape -> energy(shape) > 0)
            .sorted(Comparator.comparingDouble(PhaseAlignment::energy))
            .toArray(double[][]::new);
    return candidates.length == 0
        ? new double[2 * harmonics]
        : candidates[4 * candidates.length / 5];
  }

  private double[] meanShape(int from, int to) {
    double[] shape = new double[2 * harmonics];
    for (int b = from; b < to; b++) {
      double[] u = aligned(b);
      Arrays.setAll(shape, i -> shape[i] + u[i] / (to - from));
    }
    return shape;
  }

  private double[] aligned(int cycle) {
    double[] u = coefficients[cycle];
    double[] turned = new double[u.length];
    for (int k = 0; k < harmonics; k++) {
      phasor.set((k + 1) * RADIANS * offset[cycle]);
      turned[2 * k] = u[2 * k] * phasor.cos + u[2 * k + 1] * phasor.sin;
      turned[2 * k + 1] = u[2 * k + 1] * phasor.cos - u[2 * k] * phasor.sin;
    }
    return turned;
  }

  /** Per offset, the vector whose product with a cycle's coefficients is its log-likelihood. */
  private double[][] matchedFilters(double[] shape) {
    double[] variance = new double[harmonics];
    Arrays.fill(variance, 1e-3 * energy(shape) + Double.MIN_NORMAL);
    for (int b = 0; b < cycles; b++) {
      double[] u = aligned(b);
      for (int i = 0; i < u.length; i++) {
        variance[i / 2] += (u[i] - shape[i]) * (u[i] - shape[i]) / cycles;
      }
    }
    double[][] filters = new double[OFFSETS][shape.length];
    for (int d = 0; d < OFFSETS; d++) {
      for (int k = 0; k < harmonics; k++) {
        phasor.set((k + 1) * RADIANS * d);
        filters[d][2 * k] =
            2 * (shape[2 * k] * phasor.cos - shape[2 * k + 1] * phasor.sin) / variance[k];
        filters[d][2 * k + 1] =
            2 * (shape[2 * k + 1] * phasor.cos + shape[2 * k] * phasor.sin) / variance[k];
      }
    }
    return filters;
  }

  private void trackOffsets(double[] shape) {
    double[][] filters = matchedFilters(shape);
    double stepCost = 0.5 * (RADIANS / WANDER) * (RADIANS / WANDER);
    byte[][] steps = new byte[cycles][OFFSETS];
    double[] score = new double[OFFSETS];
    for (int b = 0; b < cycles; b++) {
      double[] next = new double[OFFSETS];
      for (int d = 0; d < OFFSETS; d++) {
        double best = Double.NEGATIVE_INFINITY;
        for (int step = -MAX_STEP; step <= MAX_STEP; step++) {
          double candidate = score[(d - step) & (OFFSETS - 1)] - stepCost * step * step;
          if (candidate > best) {
            best = candidate;
            steps[b][d] = (byte) step;
          }
        }
        next[d] = best + dot(filters[d], coefficients[b]);
      }
      score = next;
    }
    int last = 0;
    for (int d = 1; d < OFFSETS; d++) {
      last = score[d] > score[last] ? d : last;
    }
    for (int b = cycles - 1; b >= 0; b--) {
      offset[b] = last;
      last -= steps[b][last & (OFFSETS - 1)];
    }
  }

  private static double energy(double[] u) {
    return dot(u, u);
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
