package org.undula.ridge.period;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CosinesTest {
  /** The weights are held to their defining sum, and a wave's closed form to the weights. */
  @ParameterizedTest
  @CsvSource({"48, 5.3", "37, 8"})
  void aCentredWaveHasTheWeightsOfItsFormula(int size, double halfCycles) {
    double[] samples =
        IntStream.range(0, size)
            .mapToDouble(i -> Math.PI * halfCycles * (i + 0.5 - size / 2.0) / size)
            .map(angle -> Math.cos(angle) + Math.sin(angle))
            .toArray();
    Cosines cosines = new Cosines(samples, size);
    double[] wave = cosines.wave(halfCycles, size);
    for (int k = 1; k < size; k++) {
      double turn = Math.PI * k / size;
      double sum =
          IntStream.range(0, size).mapToDouble(i -> samples[i] * Math.cos(turn * (i + 0.5))).sum();
      assertEquals(
          sum * Math.sqrt(2.0 / size), cosines.weights[k] * Math.sqrt(cosines.scale), 1e-9);
      assertEquals(Math.abs(2 * sum / size), Math.abs(wave[k]), 1e-3);
    }
  }
}
