package org.undula.gait.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FitTest {
  private static Examples along(String labels) {
    Examples examples = new Examples();
    IntStream.range(0, labels.length())
        .forEach(i -> examples.add(new double[] {i}, labels.charAt(i) == '#'));
    return examples;
  }

  @Test
  void theThresholdAndItsDirectionMakeTheFewestErrors() {
    assertEquals("x > 4.5", ThresholdFit.of(along("..#..###"), 1).describe(List.of("x")));
    assertEquals("x < 2.5", ThresholdFit.of(along("###..#.."), 1).describe(List.of("x")));
  }

  @Test
  void balancingFavoursTheRareClass() {
    Examples examples = along("........#..#");
    assertEquals("x > 10.5", ThresholdFit.of(examples, 1).describe(List.of("x")));
    assertEquals(
        "x > 7.5", ThresholdFit.of(examples, examples.balancingWeight()).describe(List.of("x")));
  }

  @Test
  void theLinearMachineFindsTheWidestMargin() {
    Classifier classifier = SvmFit.of(along("....####"), true, 1000, 1);
    assertArrayEquals(
        new double[] {-1, 0, 1},
        Arrays.stream(new double[] {3, 3.5, 4})
            .map(x -> classifier.score(new double[] {x}))
            .toArray(),
        0.01);
  }

  @Test
  void theRadialMachineSeparatesWhatNoLineCan() {
    Examples examples = new Examples();
    IntStream.range(0, 4)
        .forEach(i -> examples.add(new double[] {i % 2, i < 2 ? 0 : 1000}, i == 1 || i == 2));
    Classifier classifier = SvmFit.of(examples, false, 100, 1);
    assertArrayEquals(
        new double[] {-1, 1, 1, -1},
        examples.values.stream().mapToDouble(classifier::score).toArray(),
        0.01);
  }
}
