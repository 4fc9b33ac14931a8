package org.example.stockwell;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.undula.data.Tfr;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;
import org.undula.testkit.TransformContract;

class STransformTest extends TransformContract {
  @Override
  protected String steps() {
    return "s-transform";
  }

  @Test
  void toneFallsOffAsAGaussianInTheRatioOfTheFrequencies() {
    Tfr tfr =
        TestUndula.run("s-transform fmin=4 fmax=6 bins=3", TestSignals.tones(50, 20, 5)).tfr();
    for (int bin = 0; bin < tfr.bins(); bin++) {
      double detuning = 5 / tfr.frequency().hz(bin) - 1;
      assertEquals(
          Math.exp(-2 * Math.PI * Math.PI * detuning * detuning),
          tfr.value(tfr.frames() / 2, bin),
          1e-5);
    }
  }
}
