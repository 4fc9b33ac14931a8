package org.undula.ridge.waveform;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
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

  /** The fit ends when it moves the phase and the size at the record's ends by less than this. */
  private static final double SETTLED = 0.02;

  /** A kind of noise with less weight than this is not tried again. */
  private static final double UNLIKELY = 1e-3;

  /**
   * The trend and the harmonics are chosen on the same samples, and take up some of the noise. In
   * simulated cells, intervals must be this much wider for that.
   */
  private static final double CHOSEN_AFTERWARDS = 1.1;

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

  private final int stride;
  private final double half;
  private final double mean;
  private final double cycle;
  private final int start;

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
  private List<Noise> kinds = Noise.KINDS;

  /** Takes samples that may have gaps, but not at their ends, and a rough period in samples. */
  WaveFit(double[] samples, double period) {
    double cycles = samples.length / period;
    stride = (int) Math.max(1, period / (cycles > 10 ? SAMPLES_A_CYCLE / 2 : SAMPLES_A_CYCLE));
    mean = Statistics.mean(samples);
    double[] means = new double[samples.length / stride];
    Arrays.setAll(
        means,
        i -> Statistics.mean(Arrays.copyOfRange(samples, i * stride, (i + 1) * stride)) - mean);
    times = IntStream.range(0, means.length).filter(i -> !Double.isNaN(means[i])).toArray();
    double[] values = Arrays.stream(times).mapToDouble(i -> means[i]).toArray();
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
    whitened = new double[rows[0].length][times.length];
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      row[TREND] = 1;
      for (int j = TREND + 1; j < start; j++) {
        row[j] = (times[i] / half - 1) * row[j - 1];
      }
      for (int j = start; j < waves; j++) {
        double settled = times[i] / (SETTLING[j - start] * cycle);
        row[j] = settled < 30 ? Math.exp(-settled) : 0;
      }
      row[row.length - 1] = values[i];
    }
    coefficients = new double[rows[0].length];
    chosen = IntStream.range(TREND, waves + 2).toArray();
    placeWave();
    fitSizes(chosen);
    for (int round = 0; round < ROUNDS; round++) {
      if (round == 2) {
        double[] weights = weights(fits());
        noise = kinds.get(best(weights));
        List<Noise> all = kinds;
        kinds =
            IntStream.range(0, all.size())
                .filter(k -> weights[k] > UNLIKELY)
                .mapToObj(all::get)
                .toList();
      }
      if (step() < SETTLED && round >= 2) {
        break;
      }
    }
  }

  /** Chooses the columns, moves the wave, and returns how far. */
  private double step() {
    double[][] products = products(IntStream.range(0, rows[0].length - 1).toArray());
    double least = Double.POSITIVE_INFINITY;
    double price = Math.log(times.length) * times.length;
    for (int choice = 0; choice < (start - TREND) * (waves > start ? 2 : 1); choice++) {
      int trend = TREND + 1 + choice % (start - TREND);
      int next = choice < start - TREND ? waves : start;
      int[] columns = new int[trend + waves - next + 2 * mostHarmonics];
      Arrays.setAll(columns, j -> j < trend ? j : next + j - trend);
      double[] squares = Regression.nestedSquares(products, columns);
      for (int count = 1; count <= mostHarmonics; count++) {
        int used = trend + waves - next + 2 * count;
        double cost =
            times.length * Math.log(squares[used - 1])
                + used * price / Math.max(1, times.length - used - 1);
        if (cost < least) {
          least = cost;
          chosen = Arrays.copyOf(columns, used);
          harmonics = count;
        }
      }
    }
    double[] moves = new Regression(products, chosen).coefficients;
    // A longer step would leave the range in which the wave is linear in both.
    turn += Math.max(-0.5, Math.min(0.5, moves[TURN]));
    damping += Math.max(-0.7, Math.min(0.7, moves[DAMPING]));
    placeWave();
    fitSizes(Arrays.copyOfRange(chosen, TREND, chosen.length));
    return Math.hypot(moves[TURN], moves[DAMPING]);
  }

  /** Fills the columns of the harmonics. */
  private void placeWave() {
    double turnCosine = Math.cos(turn / half);
    double turnSine = Math.sin(turn / half);
    double fading = Math.exp(-damping / half);
    double cosine = Math.cos(turn);
    double sine = -Math.sin(turn);
    double size = Math.exp(damping);
    for (int i = 0, time = 0; i < rows.length; i++) {
      for (; time < times[i]; time++) {
        double next = cosine * turnCosine - sine * turnSine;
        sine = cosine * turnSine + sine * turnCosine;
        cosine = next;
        size *= fading;
      }
      double[] row = rows[i];
      row[waves] = size * cosine;
      row[waves + 1] = size * sine;
      for (int j = waves + 2; j < waves + 2 * mostHarmonics; j += 2) {
        row[j] = row[j - 2] * cosine - row[j - 1] * sine;
        row[j + 1] = row[j - 2] * sine + row[j - 1] * cosine;
      }
    }
  }

  /** Fits linear columns, and fills those that say how the wave moves with turn and damping. */
  private void fitSizes(int[] columns) {
    coefficients = new Regression(products(columns), columns).coefficients;
    for (int i = 0; i < rows.length; i++) {
      double u = times[i] / half - 1;
      double[] row = rows[i];
      row[TURN] = u * slope(row, waves);
      row[DAMPING] = 0;
      for (int j = waves; j < waves + 2 * harmonics; j++) {
        row[DAMPING] -= u * coefficients[j] * row[j];
      }
    }
  }

  /** Returns the wave's derivative by its angle, in a row whose harmonics start at a column. */
  private double slope(double[] row, int first) {
    double slope = 0;
    for (int h = 0; h < harmonics; h++) {
      slope +=
          (h + 1)
              * (coefficients[waves + 2 * h + 1] * row[first + 2 * h]
                  - coefficients[waves + 2 * h] * row[first + 2 * h + 1]);
    }
    return slope;
  }

  private int[] withValues(int[] columns) {
    int[] all = Arrays.copyOf(columns, columns.length + 1);
    all[columns.length] = rows[0].length - 1;
    return all;
  }

  private double[][] products(int[] columns) {
    noise.whiten(times, rows, withValues(columns), whitened);
    return Regression.products(whitened, withValues(columns));
  }

  private record Fit(Regression regression, double likelihood) {}

  /** Fits under each kind of noise, with its restricted likelihood. */
  private List<Fit> fits() {
    int[] columns = withValues(chosen);
    return kinds.stream()
        .map(
            kind -> {
              double determinant = kind.whiten(times, rows, columns, whitened);
              Regression fit = new Regression(Regression.products(whitened, columns), chosen);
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
    double quantile = CHOSEN_AFTERWARDS * Estimate.quantile(freedom());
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

  /** Returns the fitted baseline at a sample. */
  double trend(int sample) {
    double time = (sample - (stride - 1) / 2.0) / stride;
    double sum = 0;
    for (int j = start - 1; j >= TREND; j--) {
      sum = sum * (time / half - 1) + coefficients[j];
    }
    for (int j = start; j < waves; j++) {
      sum += coefficients[j] * Math.exp(-time / (SETTLING[j - start] * cycle));
    }
    return mean + sum;
  }

  /** Returns the fitted wave at a sample. */
  double wave(int sample) {
    double u = (sample - (stride - 1) / 2.0) / stride / half - 1;
    return Math.exp(-damping * u) * wave(turn * u, 0);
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
    noise.whiten(times, rows, withValues(chosen), whitened);
    double[] shifts = new double[blocks];
    double[] information = new double[blocks];
    double squares = 0;
    double[] row = new double[chosen.length + 1];
    for (int i = 0; i < rows.length && blocks >= 3; i++) {
      for (int j = 0; j < row.length; j++) {
        row[j] = whitened[j][i];
      }
      double error = row[chosen.length];
      for (int j = TREND; j < chosen.length; j++) {
        error -= coefficients[chosen[j]] * row[j];
      }
      double early = slope(row, chosen.length - 2 * harmonics);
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
