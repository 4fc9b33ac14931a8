package org.undula.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.undula.UndulaException;
import org.undula.data.FrequencyAxis;
import org.undula.data.Quantity;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;

class TfrDescriptionTest {
  private static final TimeAxis TIME = new TimeAxis(12.5, 29.97, 3);

  static List<FrequencyAxis> axes() {
    return List.of(
        FrequencyAxis.linear(0.1, 1 / 3.0, 40),
        FrequencyAxis.logarithmic(1e-5, 32, 300),
        FrequencyAxis.of(1, 2, 5, 11),
        FrequencyAxis.of(3),
        FrequencyAxis.logarithmic(2, 8, 1));
  }

  private static String text(FrequencyAxis axis) {
    return TfrDescription.of(
            Tfr.builder(TIME, axis)
                .name("a=b\nc")
                .unit("µV²")
                .real(Quantity.POWER)
                .squeezed()
                .timeSpread(hz -> 1 / hz)
                .fromRows(new float[axis.size()][3]))
        .toText();
  }

  @ParameterizedTest
  @MethodSource("axes")
  void aTfrComesBackFromItsText(FrequencyAxis axis) {
    Tfr back =
        TfrDescription.parse("other=1\n" + text(axis))
            .orElseThrow()
            .builder()
            .fromRows(new float[axis.size()][3]);
    assertEquals(
        List.of(TIME, axis.scale(), "a=b c", "µV²", Quantity.POWER, true),
        List.of(
            back.time(),
            back.frequency().scale(),
            back.name(),
            back.unit(),
            back.quantity(),
            back.isSqueezed()));
    for (int bin = 0; bin < axis.size(); bin++) {
      assertEquals(1, back.frequency().hz(bin) / axis.hz(bin), 1e-12);
      assertEquals(1 / axis.hz(bin), back.timeSpreadSeconds(bin));
    }
  }

  @Test
  void otherTextHoldsNoDescription() {
    assertEquals(Optional.empty(), TfrDescription.parse("ImageJ=1.54p"));
  }

  @ParameterizedTest
  @CsvSource({
    "version=1,version=2,Update Undula",
    "bins=40,bins=2000000000,damaged",
    "frames=3,frames=x,damaged",
    "step_hz,step,step_hz is missing"
  })
  void aLaterOrDamagedDescriptionIsRefused(String right, String wrong, String message) {
    String changed = text(axes().get(0)).replace(right, wrong);
    assertTrue(
        assertThrows(UndulaException.class, () -> TfrDescription.parse(changed))
            .getMessage()
            .contains(message));
  }
}
