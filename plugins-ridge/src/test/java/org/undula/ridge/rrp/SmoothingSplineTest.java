package org.undula.ridge.rrp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SmoothingSplineTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.2, 0.5})
  void aSinusoidIsDampedByTheSplinesTransferFunction(double radians) {
    double[] values = IntStream.range(0, 600).mapToDouble(i -> Math.cos(radians * i)).toArray();
    double[] weights = new double[600];
    Arrays.fill(weights, 1);
    double difference = Math.pow(2 * Math.sin(radians / 2), 2);
    double gain = 1 / (1 + 625 * difference * difference + 25.0 / 64 * difference);
    double[] curve = SmoothingSpline.fit(values, weights, 5);
    for (int i = 200; i < 400; i++) {
      assertEquals(gain * values[i], curve[i], 1e-10);
    }
  }

  @Test
  void levelsOffBeyondItsDataEvenFarAway() {
    double[] values = IntStream.range(0, 100_000).mapToDouble(i -> i).toArray();
    double[] weights = new double[values.length];
    Arrays.fill(weights, 0, 100, 1);
    double[] curve = SmoothingSpline.fit(values, weights, 4);
    assertEquals(50, curve[50], 0.01);
    // The slope of about 1 dies away over the tension's length, 8 half-widths.
    assertEquals(99 + 32, curve[99_999], 6);
  }
}
