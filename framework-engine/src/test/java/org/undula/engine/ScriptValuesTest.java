package org.undula.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.Signal;

final class ScriptValuesTest {
  @Test
  void everyKindOfSequenceGivesTheSameSamples() {
    double[] expected = {1, 2, 3};
    for (Object samples :
        List.of(
            new int[] {1, 2, 3},
            List.of(1L, new BigDecimal("2.0"), 3f),
            DoubleStream.of(expected),
            List.of(1, 2, 3).iterator(),
            Channel.of("x", "", expected),
            Map.of("x", Channel.of("x", "", expected)),
            ArrayImgs.floats(new float[] {1, 2, 3}, 3, 1))) {
      assertArrayEquals(
          expected,
          ScriptValues.signal(samples, 10).only().toArray(),
          samples.getClass().getName());
    }
  }

  @Test
  void nullIsMissingAndNestedListsAreChannels() {
    Signal signal = ScriptValues.signal(List.of(Arrays.asList(1, null), List.of(3, 4)), 10);
    assertArrayEquals(new double[] {1, Double.NaN}, signal.channel(0).toArray());
    assertArrayEquals(new double[] {3, 4}, signal.channel("channel2").toArray());
  }

  @Test
  void textAPathAndAWholeImageAreNoSamples() {
    for (Object samples :
        List.of("1 2 3", List.of("1", "2"), Path.of("a.csv"), ArrayImgs.floats(3, 3), List.of())) {
      assertThrows(
          UndulaException.class,
          () -> ScriptValues.signal(samples, 10),
          samples.getClass().getName());
    }
  }

  @Test
  void pairsKeepTheirNamesAndOrder() {
    Signal signal =
        ScriptValues.signal(
            List.of(List.of("wt", List.of(1, 2)), List.of("ko", new int[] {3, 4})), 10);
    assertEquals(List.of("wt", "ko"), signal.names());
    assertArrayEquals(new double[] {3, 4}, signal.channel("ko").toArray());
  }

  @Test
  void integersThatMayBeUnsignedAndRowsOfATableAreRefused() {
    for (Object samples :
        List.of(
            new short[] {1, (short) 60_000},
            new byte[] {(byte) 200},
            Collections.nCopies(100, List.of(1, 2)))) {
      assertThrows(UndulaException.class, () -> ScriptValues.signal(samples, 10));
    }
    assertEquals(30_000, ScriptValues.signal(new short[] {30_000}, 10).only().get(0));
  }

  @Test
  void savingTakesTheCommandLinesOptionsAndNoOthers() {
    assertEquals(
        List.of("tfr.csv", "tfr.full", "wav"),
        ScriptValues.saveOptions(Map.of("tfr", List.of("csv", "full"), "wav", true)).extras());
    assertThrows(UndulaException.class, () -> ScriptValues.saveOptions(Map.of("wave", true)));
  }
}
