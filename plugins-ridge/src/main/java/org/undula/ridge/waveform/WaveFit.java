package org.undula.ridge.waveform;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.undula.dsp.Statistics;
import org.undula.ridge.waveform.Waveform.Estimate;

/**
 * Fits trend(u) + exp(-damping u) sum_h (a_h cos(h turn u) + b_h sin(h turn u)) by Gauss and
 * Newton, where u runs from -1 to 1 over the record. Schwarz's criterion chooses the harmonics and
 * the trend's degree. The intervals are averaged over the kinds of {@link Noise}, by their
 * likelihood.
 */
final class WaveFit {
  /** Closer samples are averaged, since they say no more of the wave. */
  private static final int SAMPLES_A_CYCLE = 24;

  private static final int MOST_HARMONICS = 6;
  private static final int MOST_DEGREE = 5;
  private static final int ROUNDS = 5;

  /** The times, in cycles, in which a dish may settle after it has been handled. */
  private static final double[] SETTLING = {0.05, 0.25};

  /**
   * The columns: the changes of the turn and the damping, the trend, the settling, and the
   * harmonics.
   */
  private static final int TURN = 0;

  private static final int DAMPING = 1;
  private static final int TREND = 2;

  private final int[] times;
  private final double[] values;
  private final int stride;
  private final double half;
  private final int start;
  private final double cycle;
  private final int waves;
  private final int mostHarmonics;
  private final double[][] rows;
  private final double[][] whitened;
  private double turn;
  private double damping;
  private double[] coefficients;
  private int[] chosen;
  private int harmonics = 1;
  private Noise noise = new Noise(0.5, 0);

  /** Takes samples that may have gaps, but not at their ends, and a rough period in samples. */
  WaveFit(double[] samples, double period) {
    double cycles = samples.length / period;
    stride = (int) Math.max(1, period / (cycles > 10 ? SAMPLES_A_CYCLE / 2 : SAMPLES_A_CYCLE));
    double mean = Statistics.mean(samples);
    double[] means = new double[samples.length / stride];
    Arrays.setAll(
        means,
        i -> Statistics.mean(Arrays.copyOfRange(samples, i * stride, (i + 1) * stride)) - mean);
    times = IntStream.range(0, means.length).filter(i -> !Double.isNaN(means[i])).toArray();
    values = Arrays.stream(times).mapToDouble(i -> means[i]).toArray();
    half = (means.length - 1) / 2.0;
    turn = 2 * Math.PI * half * stride / period;
    start =
        TREND
            + 1
            + (int) Math.min(Math.min(MOST_DEGREE, cycles + 1), Math.max(0, times.length / 4 - 2));
    waves = start + (times.length < 2 * SAMPLES_A_CYCLE ? 0 : SETTLING.length);
    cycle = period / stride;
    mostHarmonics =
        (int)
            Math.max(
                1, Math.min(MOST_HARMONICS, Math.min(0.45 * period / stride, times.length / 8.0)));
    rows = new double[times.length][waves + 2 * mostHarmonics + 1];
    whitened = new double[times.length][rows[0].length];
    coefficients = new double[rows[0].length];
    chosen = IntStream.range(TREND, waves + 2).toArray();
    coefficients = new Regression(products(noise), chosen).coefficients;
    for (int round = 0; round < ROUNDS; round++) {
      if (round == 2) {
        noise = Noise.KINDS.get(best(weights(fits())));
      }
      step();
    }
  }

  private void step() {
    double[][] products = products(noise);
    double least = Double.POSITIVE_INFINITY;
    for (int choice = 0; choice < (start - TREND) * (waves > start ? 2 : 1); choice++) {
      int trend = TREND + 1 + choice % (start - TREND);
      int next = choice < start - TREND ? waves : start;
      for (int count = 1; count <= mostHarmonics; count++) {
        int[] columns =
            IntStream.concat(IntStream.range(0, trend), IntStream.range(next, waves + 2 * count))
                .toArray();
        Regression fit = new Regression(products, columns);
        int free = Math.max(1, times.length - columns.length - 1);
        double cost =
            times.length * Math.log(fit.squares)
                + columns.length * Math.log(times.length) * times.length / free;
        if (cost < least) {
          least = cost;
          chosen = columns;
          harmonics = count;
          coefficients = fit.coefficients;
        }
      }
    }
    // A longer step would leave the range in which the wave is linear in both.
    turn += Math.max(-0.5, Math.min(0.5, coefficients[TURN]));
    damping += Math.max(-0.7, Math.min(0.7, coefficients[DAMPING]));
    coefficients =
        new Regression(products(noise), Arrays.copyOfRange(chosen, TREND, chosen.length))
            .coefficients;
  }

  private double[][] products(Noise kind) {
    for (int i = 0; i < rows.length; i++) {
      double u = times[i] / half - 1;
      double[] row = rows[i];
      for (int j = TREND; j < waves; j++) {
        row[j] =
            j == TREND
                ? 1
                : j < start
                    ? u * row[j - 1]
                    : Math.exp(-Math.min(30, times[i] / (SETTLING[j - start] * cycle)));
      }
      double cosine = Math.cos(turn * u);
      double sine = Math.sin(turn * u);
      double real = Math.exp(-damping * u);
      double imaginary = 0;
      row[TURN] = 0;
      row[DAMPING] = 0;
      for (int h = 1, j = waves; h <= mostHarmonics; h++, j += 2) {
        row[j] = real * cosine - imaginary * sine;
        row[j + 1] = real * sine + imaginary * cosine;
        real = row[j];
        imaginary = row[j + 1];
        row[TURN] += h * u * (coefficients[j + 1] * real - coefficients[j] * imaginary);
        row[DAMPING] -= u * (coefficients[j] * real + coefficients[j + 1] * imaginary);
      }
      row[row.length - 1] = values[i];
    }
    kind.whiten(times, rows, whitened);
    return Regression.products(whitened);
  }

  private record Fit(Regression regression, double likelihood) {}

  /** Fits under each kind of noise, with its restricted likelihood. */
  private List<Fit> fits() {
    products(noise);
    return Noise.KINDS.stream()
        .map(
            kind -> {
              double determinant = kind.whiten(times, rows, whitened);
              Regression fit = new Regression(Regression.products(whitened), chosen);
              return new Fit(
                  fit,
                  kind.prior()
                      - (determinant + fit.logDeterminant + freedom() * Math.log(fit.squares)) / 2);
            })
        .toList();
  }

  private int freedom() {
    return Math.max(1, times.length - chosen.length);
  }

  private static double[] weights(List<Fit> fits) {
    double most = fits.stream().mapToDouble(Fit::likelihood).max().orElseThrow();
    double[] weights = fits.stream().mapToDouble(fit -> Math.exp(fit.likelihood - most)).toArray();
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }

  private static int best(double[] weights) {
    return IntStream.range(0, weights.length)
        .reduce((a, b) -> weights[b] > weights[a] ? b : a)
        .orElseThrow();
  }

  /**
   * Returns the result, for samples that start at one time and lie so many seconds apart.
   *
   * @param width the half width of the rhythm's peak as a share of its frequency, which says how
   *     quickly its phase diffuses
   */
  Waveform result(double startSeconds, double stepSeconds, double width, String unit) {
    List<Fit> fits = fits();
    double[] weights = weights(fits);
    double quantile = new TDistribution(null, freedom()).inverseCumulativeProbability(0.975);
    ToDoubleFunction<double[]> margin =
        gradient ->
            quantile
                * Math.sqrt(
                    IntStream.range(0, weights.length)
                        .mapToDouble(
                            k -> {
                              Regression fit = fits.get(k).regression;
                              double shift = 0;
                              for (int j = 0; j < coefficients.length; j++) {
                                shift += gradient[j] * (fit.coefficients[j] - coefficients[j]);
                              }
                              return weights[k]
                                  * (fit.variance(gradient) * fit.squares / freedom()
                                      + shift * shift / (quantile * quantile));
                            })
                        .sum());
    double seconds = half * stride * stepSeconds;
    double middle = startSeconds + seconds + (stride - 1) / 2.0 * stepSeconds;
    double period = 2 * Math.PI * seconds / turn;
    double turnMargin =
        Math.hypot(
            margin.applyAsDouble(gradient(TURN, 1)),
            quantile * Math.max(wander(), Math.sqrt(width * turn / 2)));
    double size = Math.hypot(coefficients[waves], coefficients[waves + 1]);
    double[] bySize = gradient(waves, coefficients[waves] / size);
    bySize[waves + 1] = coefficients[waves + 1] / size;
    // Averaging neighbours takes a little from the wave.
    double angle = Math.PI * stepSeconds / period;
    double loss = Math.sin(stride * angle) / (stride * Math.sin(angle));
    double top = peakAngle();
    double peak = middle + top / turn * seconds;
    peak -= period * Math.floor((peak - startSeconds) / period);
    return new Waveform(
        new Estimate(
            period,
            period / (1 + turnMargin / turn),
            turnMargin < turn ? period / (1 - turnMargin / turn) : Double.NaN),
        Estimate.around(size / loss, margin.applyAsDouble(bySize) / loss),
        Estimate.around(
            peak, seconds / turn * margin.applyAsDouble(byPeak(top, (peak - middle) / seconds))),
        Estimate.around(damping / seconds, margin.applyAsDouble(gradient(DAMPING, 1)) / seconds),
        unit);
  }

  private double[] gradient(int column, double value) {
    double[] gradient = new double[coefficients.length];
    gradient[column] = value;
    return gradient;
  }

  /** Returns the wave, or one of its derivatives, at an angle of the fundamental. */
  private double wave(double angle, int derivative) {
    double sum = 0;
    for (int h = 1; h <= harmonics; h++) {
      double turned = h * angle + derivative * Math.PI / 2;
      sum +=
          Math.pow(h, derivative)
              * (coefficients[waves + 2 * h - 2] * Math.cos(turned)
                  + coefficients[waves + 2 * h - 1] * Math.sin(turned));
    }
    return sum;
  }

  private double peakAngle() {
    int steps = 12 * harmonics;
    double angle =
        2
            * Math.PI
            * best(
                IntStream.range(0, steps)
                    .mapToDouble(i -> wave(2 * Math.PI * i / steps, 0))
                    .toArray())
            / steps;
    for (int round = 0; round < 3 && wave(angle, 2) < 0; round++) {
      angle -=
          Math.max(-Math.PI / steps, Math.min(Math.PI / steps, wave(angle, 1) / wave(angle, 2)));
    }
    return angle;
  }

  /** Returns how the angle of the peak at u moves with each coefficient. */
  private double[] byPeak(double angle, double u) {
    double[] gradient = gradient(TURN, -u);
    for (int h = 1; h <= harmonics; h++) {
      gradient[waves + 2 * h - 2] = h * Math.sin(h * angle) / wave(angle, 2);
      gradient[waves + 2 * h - 1] = -h * Math.cos(h * angle) / wave(angle, 2);
    }
    return gradient;
  }

  /**
   * Returns the further deviation of the turn if the cycles come early and late by more than noise
   * explains. Their timing is then taken for a random walk.
   */
  private double wander() {
    int blocks = (int) Math.min(12, turn / Math.PI);
    products(noise);
    double[] shifts = new double[blocks];
    double[] information = new double[blocks];
    double squares = 0;
    for (int i = 0; i < rows.length && blocks >= 3; i++) {
      double[] row = whitened[i];
      double error = row[row.length - 1];
      for (int j = TREND; j < coefficients.length; j++) {
        error -= coefficients[j] * row[j];
      }
      double early = 0;
      for (int h = 1, j = waves; h <= harmonics; h++, j += 2) {
        early += h * (coefficients[j + 1] * row[j] - coefficients[j] * row[j + 1]);
      }
      int block = i * blocks / rows.length;
      shifts[block] += early * error;
      information[block] += early * early;
      squares += error * error / freedom();
    }
    double surprise = 0;
    double excess = 0;
    for (int block = 0; block < blocks && blocks >= 3; block++) {
      shifts[block] /= information[block];
      surprise += shifts[block] * shifts[block] * information[block] / squares;
      if (block > 0) {
        excess +=
            Math.pow(shifts[block] - shifts[block - 1], 2)
                - squares / information[block]
                - squares / information[block - 1];
      }
    }
    // Means over blocks show two thirds of a walk's steps, and the fit has taken up one of them.
    boolean wanders =
        blocks >= 3 && surprise > blocks - 2 + 2.5 * Math.sqrt(2.0 * (blocks - 2)) && excess > 0;
    return wanders ? Math.sqrt(1.5 * excess * blocks / (blocks - 2)) / 2 : 0;
  }
}
