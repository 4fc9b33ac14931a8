package org.undula.dsp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FourierTest {
  private static double[] noise(int size, long seed) {
    Random random = new Random(seed);
    return IntStream.range(0, size).mapToDouble(i -> random.nextGaussian()).toArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 12, 64, 211})
  void spectrumEqualsTheDefiningSum(int size) {
    double[] x = noise(size, 1);
    double[] spectrum = Fourier.spectrum(x, size);
    for (int m = 0; m < size; m++) {
      double turn = -2 * Math.PI * m / size;
      assertEquals(
          IntStream.range(0, size).mapToDouble(j -> x[j] * Math.cos(turn * j)).sum(),
          spectrum[2 * m],
          1e-10);
      assertEquals(
          IntStream.range(0, size).mapToDouble(j -> x[j] * Math.sin(turn * j)).sum(),
          spectrum[2 * m + 1],
          1e-10);
    }
  }

  @Test
  void analyticSignalOfACosineHasTheSineAsItsImaginaryPart() {
    double[] analytic =
        Fourier.analytic(
            IntStream.range(0, 90).mapToDouble(i -> Math.cos(2 * Math.PI * 7 * i / 90)).toArray());
    for (int i = 0; i < 90; i++) {
      assertEquals(Math.sin(2 * Math.PI * 7 * i / 90), analytic[2 * i + 1], 1e-12);
    }
  }

  @Test
  void unwrappingRestoresARampAcrossAMissingValue() {
    assertArrayEquals(
        new double[] {2, 4, Double.NaN, 6, 8},
        Fourier.unwrap(
            new double[] {2, 4 - 2 * Math.PI, Double.NaN, 6 - 2 * Math.PI, 8 - 2 * Math.PI}),
        1e-12);
  }

  @ParameterizedTest
  @CsvSource({"1,1", "7,8", "11,12", "121,125", "1025,1080"})
  void fastLengthIsTheNextWithoutLargePrimes(int size, int expected) {
    assertEquals(expected, Fourier.fastLength(size));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 64, 1024})
  void batchOfRealTransformsEqualsJTransforms(int half) {
    int lanes = 19;
    double[][] x =
        IntStream.range(0, lanes).mapToObj(lane -> noise(2 * half, lane)).toArray(double[][]::new);
    // Every pairing of zero and non-zero rows has a path of its own.
    double[] factor = new Random(3).ints(2L * half, 0, 3).asDoubleStream().toArray();
    float[][] re = new float[half + 1][lanes];
    float[][] im = new float[half + 1][lanes];
    new BatchFft(half)
        .forwardReal(
            (index, row) -> {
              for (int lane = 0; lane < lanes; lane++) {
                row[lane] = (float) x[lane][index];
              }
              return (float) factor[index];
            },
            re,
            im,
            lanes);
    for (int lane = 0; lane < lanes; lane++) {
      double[] samples = x[lane];
      double[] expected =
          Fourier.spectrum(
              IntStream.range(0, 2 * half).mapToDouble(i -> samples[i] * factor[i]).toArray(),
              2 * half);
      for (int m = 0; m <= half; m++) {
        assertEquals(expected[2 * m], re[m][lane], 3e-6 * Math.sqrt(half));
        assertEquals(expected[2 * m + 1], im[m][lane], 3e-6 * Math.sqrt(half));
      }
    }
  }

  @Test
  void batchOfComplexTransformsEqualsJTransformsAndInverts() {
    int size = 128;
    double[] input = noise(2 * size, 5);
    float[][] re = new float[size][1];
    float[][] im = new float[size][1];
    for (int k = 0; k < size; k++) {
      re[k][0] = (float) input[2 * k];
      im[k][0] = (float) input[2 * k + 1];
    }
    double[] expected = input.clone();
    Fourier.forwardInPlace(expected);
    BatchFft fft = new BatchFft(size);
    fft.forward(re, im, 1);
    for (int k = 0; k < size; k++) {
      assertEquals(0, Math.hypot(expected[2 * k] - re[k][0], expected[2 * k + 1] - im[k][0]), 2e-5);
    }
    fft.inverse(re, im, 1);
    for (int k = 0; k < size; k++) {
      assertEquals(
          0, Math.hypot(input[2 * k] - re[k][0] / size, input[2 * k + 1] - im[k][0] / size), 2e-6);
    }
  }
}
