package org.undula.tf.layout;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undula.data.Span;

class LayoutTest {
  @Test
  void blocksAdvanceByTheirKeptLengthAndTheLastEndsWithTheRecord() {
    assertEquals(
        List.of(
            new Block(new Span(0, 1280), new Span(0, 1152)),
            new Block(new Span(1024, 2304), new Span(1152, 2176)),
            new Block(new Span(1220, 2500), new Span(2176, 2500))),
        Block.cover(2500, 1280, 128));
    assertEquals(List.of(new Block(new Span(0, 7), new Span(0, 7))), Block.cover(7, 1280, 128));
  }

  @ParameterizedTest
  @CsvSource({
    "0.05, 0.05",
    "0.0499999999999, 0.05",
    "0.049, 0.02",
    "0.56, 0.5",
    "19, 10",
    "1000, 1000",
    "3e-7, 2e-7"
  })
  void roundStepsAreOneTwoOrFiveTimesAPowerOfTen(double limit, double step) {
    assertEquals(step, Grid.roundStep(limit));
  }

  @Test
  void framesOnSamplesAreTheMultiplesOfTheHop() {
    assertEquals(new Span(2, 4), Grid.framesOn(new Span(4, 12), 3));
    assertEquals(new Span(1, 5), Grid.framesOn(new Span(3, 13), 3));
  }
}
