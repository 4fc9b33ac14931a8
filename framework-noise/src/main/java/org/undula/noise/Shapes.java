package org.undula.noise;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.undula.data.Span;

/**
 * Fits smooth spectra to band powers by Whittle's likelihood. Frequencies are in cycles per sample.
 */
final class Shapes {
  private static final int MIXTURE_ROUNDS = 60;

  /** A fitted spectrum, and how to tell it to a user. */
  record Fit(DoubleUnaryOperator density, String description) {}

  private final double[] frequency;
  private final double[] power;
  private final double[] count;

  /** Fits the bands of a span. At least one of them must have cells. */
  Shapes(BandPowers bands, Span used, double floor) {
    int[] kept = IntStream.range(used.from(), used.to()).filter(i -> bands.count[i] > 0).toArray();
    frequency = Arrays.stream(kept).mapToDouble(i -> bands.frequency[i]).toArray();
    power = Arrays.stream(kept).mapToDouble(i -> Math.max(floor, bands.power[i])).toArray();
    count = Arrays.stream(kept).mapToDouble(i -> bands.count[i]).toArray();
  }

  boolean isEmpty() {
    return frequency.length == 0;
  }

  /** Chooses by Schwarz's criterion. A mixture that fits usually has about four parts. */
  Fit simplest() {
    double cells = Arrays.stream(count).sum();
    List<Fit> fits = List.of(white(), red(), powerLaw(), mixture());
    int[] parameters = {1, 2, 2, 4};
    double[] costs =
        IntStream.range(0, fits.size())
            .mapToDouble(
                i ->
                    parameters[i] * Math.log(2 * cells) / 2
                        + cells
                            * weightedMean(
                                band -> {
                                  double density =
                                      fits.get(i).density().applyAsDouble(frequency[band]);
                                  return Math.log(density) + power[band] / density;
                                }))
            .toArray();
    return fits.get(
        IntStream.range(0, costs.length)
            .boxed()
            .min(Comparator.comparingDouble(i -> costs[i]))
            .orElseThrow());
  }

  Fit white() {
    return new Fit(scaled(f -> 1), "white noise");
  }

  Fit red() {
    // Near 1 the spectrum depends on the logarithm of the distance from 1.
    Fit shape = red(1 - Math.exp(best(x -> red(1 - Math.exp(x)).density(), -12, 0)));
    return new Fit(scaled(shape.density()), shape.description());
  }

  /** Returns red noise of variance 1. */
  static Fit red(double lag) {
    return new Fit(
        f -> (1 - lag * lag) / (1 + lag * lag - 2 * lag * Math.cos(2 * Math.PI * f)),
        "red noise with a lag-1 correlation of " + Math.round(1000 * lag) / 1000.0);
  }

  Fit powerLaw() {
    DoubleFunction<DoubleUnaryOperator> family = exponent -> f -> Math.pow(f, -exponent);
    double exponent = best(family, -2, 5);
    return new Fit(
        scaled(family.apply(exponent)),
        "noise whose power falls as the frequency to the power "
            + Math.round(100 * exponent) / 100.0);
  }

  /**
   * A sum of white noise, 1/f noise and red noises whose corners lie an octave apart. It can follow
   * any spectrum that falls no faster than 1/f^2, but it has no peak. The weights are found by the
   * multiplicative steps of Fevotte, Bertin and Durrieu (2009).
   */
  Fit mixture() {
    double[] corners =
        DoubleStream.iterate(chord(frequency[0] / 2), corner -> corner < 4, corner -> 2 * corner)
            .map(corner -> corner * corner)
            .toArray();
    double[][] parts = new double[corners.length + 2][frequency.length];
    for (int band = 0; band < frequency.length; band++) {
      double square = chord(frequency[band]) * chord(frequency[band]);
      for (int j = 0; j < corners.length; j++) {
        parts[j][band] = 1 / (corners[j] + square);
      }
      parts[corners.length][band] = 1;
      parts[corners.length + 1][band] = 1 / frequency[band];
    }
    double[] weights =
        Arrays.stream(parts)
            .mapToDouble(
                part -> 1 / (parts.length * weightedMean(band -> part[band] / power[band])))
            .toArray();
    double[] excess = new double[frequency.length];
    double[] share = new double[frequency.length];
    for (int round = 0; round < MIXTURE_ROUNDS; round++) {
      for (int band = 0; band < frequency.length; band++) {
        double model = 0;
        for (int j = 0; j < parts.length; j++) {
          model += weights[j] * parts[j][band];
        }
        share[band] = count[band] / model;
        excess[band] = share[band] * power[band] / model;
      }
      for (int j = 0; j < parts.length; j++) {
        double up = 0;
        double down = 0;
        for (int band = 0; band < frequency.length; band++) {
          up += parts[j][band] * excess[band];
          down += parts[j][band] * share[band];
        }
        weights[j] *= up / down;
      }
    }
    return new Fit(
        f -> {
          double chord = chord(f);
          double sum = weights[corners.length] + weights[corners.length + 1] / f;
          for (int j = 0; j < corners.length; j++) {
            sum += weights[j] / (corners[j] + chord * chord);
          }
          return sum;
        },
        "a mixture of white, red and 1/f noise");
  }

  private static double chord(double frequency) {
    return 2 * Math.sin(Math.PI * frequency);
  }

  private DoubleUnaryOperator scaled(DoubleUnaryOperator shape) {
    double scale = weightedMean(band -> power[band] / shape.applyAsDouble(frequency[band]));
    return f -> scale * shape.applyAsDouble(f);
  }

  /** Narrows the interval that holds the likeliest member of a family. */
  private double best(DoubleFunction<DoubleUnaryOperator> family, double from, double to) {
    DoubleUnaryOperator misfit =
        x -> {
          DoubleUnaryOperator density = scaled(family.apply(x));
          return weightedMean(band -> Math.log(density.applyAsDouble(frequency[band])));
        };
    return new BrentOptimizer(1e-6, 1e-3)
        .optimize(
            MaxEval.unlimited(),
            new UnivariateObjectiveFunction(misfit::applyAsDouble),
            GoalType.MINIMIZE,
            new SearchInterval(from, to))
        .getPoint();
  }

  private double weightedMean(IntToDoubleFunction value) {
    double sum = 0;
    double total = 0;
    for (int band = 0; band < count.length; band++) {
      sum += count[band] * value.applyAsDouble(band);
      total += count[band];
    }
    return sum / total;
  }
}
