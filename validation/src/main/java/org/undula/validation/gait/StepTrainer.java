package org.undula.validation.gait;

import java.util.List;
import java.util.Random;
import org.undula.dsp.Statistics;
import org.undula.gait.motion.SpectraBlock;
import org.undula.gait.walking.Cadence;
import org.undula.gait.walking.StepModel;

/**
 * Fits a {@link StepModel} by Adam (Kingma and Ba 2015). A frame's loss is the negative logarithm
 * of the probability of all answers that its labels allow. The same examples give the same model.
 */
final class StepTrainer {
  static final int EXAMPLES = 600_000;

  private static final int UNITS = 32;
  private static final int BATCH = 64;
  private static final double RATE = 0.01;
  private static final double DECAY = 6e-4;

  private final int width;
  private final float[] centres;
  private final float[] scales;

  /** As {@code [row][unit]}: the weights on walking and running, the bias, then each feature's. */
  private final float[][] weights;

  private final float[][] gradient;

  private StepTrainer(List<StepExamples.Example> examples) {
    List<float[]> some =
        examples.stream()
            .limit(10_000)
            .flatMap(each -> each.cadences().stream())
            .map(Cadence::features)
            .toList();
    width = some.get(0).length;
    centres = new float[width];
    scales = new float[width];
    for (int i = 0; i < width; i++) {
      int feature = i;
      double[] values = some.stream().mapToDouble(row -> row[feature]).toArray();
      centres[i] = (float) Statistics.mean(values);
      scales[i] = (float) Statistics.deviation(values);
    }
    weights = new float[width + 3][UNITS];
    gradient = new float[width + 3][UNITS];
    Random random = new Random(1);
    for (float[] row : weights) {
      for (int unit = 0; unit < UNITS; unit++) {
        row[unit] = (float) (random.nextGaussian() / Math.sqrt(width));
      }
    }
  }

  /** Passes once over the examples. {@code data} says in words what they are. */
  static StepModel fit(List<StepExamples.Example> examples, String data) {
    StepTrainer trainer = new StepTrainer(examples);
    float[][] mean = new float[trainer.weights.length][UNITS];
    float[][] square = new float[trainer.weights.length][UNITS];
    for (int from = 0; from + BATCH <= examples.size(); from += BATCH) {
      examples.subList(from, from + BATCH).forEach(trainer::learn);
      double rate = RATE * (1 - from / (double) examples.size());
      for (int row = 0; row < mean.length; row++) {
        for (int unit = 0; unit < UNITS; unit++) {
          float slope =
              (float) (trainer.gradient[row][unit] / BATCH + DECAY * trainer.weights[row][unit]);
          mean[row][unit] += 0.1f * (slope - mean[row][unit]);
          square[row][unit] += 0.01f * (slope * slope - square[row][unit]);
          trainer.weights[row][unit] -=
              (float) (rate * mean[row][unit] / (Math.sqrt(square[row][unit]) + 1e-6));
          trainer.gradient[row][unit] = 0;
        }
      }
    }
    return new StepModel(data, trainer.unstandardised());
  }

  private void learn(StepExamples.Example example) {
    List<Cadence> cadences = example.cadences();
    Walk.Truth truth = example.truth();
    float[][] inputs = new float[cadences.size()][width];
    float[][] units = new float[cadences.size()][];
    double[][] odds = new double[cadences.size()][2];
    boolean[][] right = new boolean[cadences.size()][];
    double all = 1;
    double allowed = truth.other() ? 1 : 0;
    for (int c = 0; c < inputs.length; c++) {
      units[c] = weights[2].clone();
      for (int i = 0; i < width; i++) {
        inputs[c][i] = (cadences.get(c).features()[i] - centres[i]) / scales[i];
        SpectraBlock.addScaled(units[c], weights[i + 3], inputs[c][i]);
      }
      boolean rate = truth.allows(cadences.get(c));
      right[c] = new boolean[] {rate && truth.walks(), rate && truth.runs()};
      for (int pace = 0; pace < 2; pace++) {
        double sum = 0;
        for (int unit = 0; unit < UNITS; unit++) {
          sum += weights[pace][unit] * Math.max(0, units[c][unit]);
        }
        odds[c][pace] = StrictMath.exp(Math.max(-200, Math.min(200, sum)));
        all += odds[c][pace];
        allowed += right[c][pace] ? odds[c][pace] : 0;
      }
    }
    float[] back = new float[UNITS];
    for (int c = 0; c < inputs.length; c++) {
      float walks = (float) (odds[c][0] * (1 / all - (right[c][0] ? 1 / allowed : 0)));
      float runs = (float) (odds[c][1] * (1 / all - (right[c][1] ? 1 / allowed : 0)));
      // Most cadences are already ruled out, and teach nothing.
      if (Math.abs(walks) + Math.abs(runs) > 1e-3) {
        for (int unit = 0; unit < UNITS; unit++) {
          float output = Math.max(0, units[c][unit]);
          gradient[0][unit] += walks * output;
          gradient[1][unit] += runs * output;
          back[unit] = output > 0 ? walks * weights[0][unit] + runs * weights[1][unit] : 0;
        }
        SpectraBlock.addScaled(gradient[2], back, 1);
        for (int i = 0; i < width; i++) {
          SpectraBlock.addScaled(gradient[i + 3], back, inputs[c][i]);
        }
      }
    }
  }

  /** Returns the units as the model holds them, for features as they are measured. */
  private float[][] unstandardised() {
    float[][] units = new float[UNITS][width + 3];
    for (int unit = 0; unit < UNITS; unit++) {
      for (int row = 0; row < width + 3; row++) {
        units[unit][row] = weights[row][unit];
        if (row >= 3) {
          units[unit][row] /= scales[row - 3];
          units[unit][2] -= units[unit][row] * centres[row - 3];
        }
      }
    }
    return units;
  }
}
