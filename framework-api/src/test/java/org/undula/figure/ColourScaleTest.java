package org.undula.figure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.data.FrequencyAxis;
import org.undula.data.Quantity;
import org.undula.data.Tfr;
import org.undula.data.TfrBuilder;
import org.undula.data.TimeAxis;

class ColourScaleTest {
  /** The CIE's L* of an sRGB colour. */
  private static double lightness(int rgb) {
    IntToDoubleFunction linear =
        shift -> {
          double c = (rgb >> shift & 255) / 255.0;
          return c <= 0.04045 ? c / 12.92 : Math.pow((c + 0.055) / 1.055, 2.4);
        };
    double y =
        0.2126 * linear.applyAsDouble(16)
            + 0.7152 * linear.applyAsDouble(8)
            + 0.0722 * linear.applyAsDouble(0);
    return y > 0.008856 ? 116 * Math.cbrt(y) - 16 : 903.3 * y;
  }

  private static Tfr flatWith(float background, Map<Integer, Float> lines) {
    float[][] rows = new float[200][100];
    for (int bin = 0; bin < rows.length; bin++) {
      Arrays.fill(rows[bin], lines.getOrDefault(bin, background));
    }
    return Tfr.builder(new TimeAxis(0, 1, 100), FrequencyAxis.linear(0, 1, 200)).fromRows(rows);
  }

  @Test
  void lightnessRisesEvenlyAndNeverReachesTheWhiteOfAGap() {
    for (int step = 0; step < 16; step++) {
      assertEquals(
          6,
          lightness(ColourScale.rgb((step + 1) / 16.0)) - lightness(ColourScale.rgb(step / 16.0)),
          2.5,
          "step " + step);
    }
    assertTrue((ColourScale.rgb(1) & 255) < 220);
  }

  @Test
  void theScaleRunsFromTheBackgroundToTheRidgeAndIgnoresAnOffset() {
    assertEquals(
        new ColourScale(0.25, 8, true), ColourScale.of(flatWith(0.25f, Map.of(0, 1000f, 50, 8f))));
  }

  @Test
  void anglesGoAroundACircleAndSharesFromZeroToOne() {
    TfrBuilder builder =
        Tfr.builder(new TimeAxis(0, 1, 2), FrequencyAxis.of(1)).real(Quantity.OTHER);
    float[][] rows = {{0.6f, 0.9f}};
    assertEquals(new ColourScale(0, 1, false), ColourScale.of(builder.fromRows(rows)));
    ColourScale angles = ColourScale.of(builder.unit("rad").fromRows(rows));
    assertEquals(0.75, angles.position(Math.PI / 2), 1e-12);
    assertEquals(angles.colour(0), angles.colour(1));
    assertTrue(lightness(angles.colour(0.5)) > lightness(angles.colour(0)) + 40);
  }

  @Test
  void theScaleFollowsTheUnit() {
    ColourScale scale = ColourScale.of(flatWith(0x1p-62f, Map.of(50, 0x1p-57f)));
    assertEquals(0.2, scale.position(0x1p-61), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(floats = {0, 3, Float.NaN})
  void anEmptyOrFlatTfrStillHasARange(float value) {
    ColourScale scale = ColourScale.of(flatWith(value, Map.of()));
    assertTrue(scale.low() < scale.high());
  }
}
