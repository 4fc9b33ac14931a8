package org.undula.gait.motion;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undula.Job;
import org.undula.Result;
import org.undula.data.Channel;
import org.undula.data.Samples;
import org.undula.data.Signal;
import org.undula.gait.Wearer;
import org.undula.testkit.TestUndula;

class ShortSpectraTest {
  @ParameterizedTest
  @ValueSource(doubles = {20, 51.2, 97.3, 1000})
  void aBandHoldsTheRmsOfItsTone(double rate) {
    double[] rms =
        BandRms.of(Wearer.tones(rate, 20, 1.5, 1, 5, 0.4), 4, 3, 8, 8, Job.create()).values();
    assertEquals(0.4 / Math.sqrt(2), rms[rms.length / 2], 1e-3);
  }

  @Test
  void everyFrameEqualsADirectSumAcrossBlockEdgesEndsAndGaps() {
    Signal signal = new Wearer(32).jostle(63).gap(0.5).jostle(70).axis(1);
    double[] x = signal.only().toArray();
    ShortSpectra spectra = new ShortSpectra(signal, 2, 8);
    int bin = spectra.frequency().nearest(1.5);
    double[] streamed = new double[spectra.time().size()];
    spectra.visit(
        Job.create(),
        3,
        1,
        block ->
            IntStream.range(block.frames().from(), block.frames().to())
                .forEach(frame -> streamed[frame] = block.power(0, bin)[block.lane(frame)]));
    for (int frame = 0; frame < streamed.length; frame++) {
      int centre = 8 * frame;
      int[] taken =
          IntStream.range(Math.max(0, centre - 31), Math.min(x.length, centre + 32))
              .filter(i -> !Double.isNaN(x[i]))
              .toArray();
      IntToDoubleFunction w = i -> Math.pow(Math.cos(Math.PI * (i - centre) / 64), 2);
      double mean =
          Arrays.stream(taken).mapToDouble(i -> w.applyAsDouble(i) * x[i]).sum()
              / Arrays.stream(taken).mapToDouble(w).sum();
      double re =
          Arrays.stream(taken)
              .mapToDouble(
                  i -> w.applyAsDouble(i) * (x[i] - mean) * Math.cos(2 * Math.PI * 1.5 * i / 32))
              .sum();
      double im =
          Arrays.stream(taken)
              .mapToDouble(
                  i -> w.applyAsDouble(i) * (x[i] - mean) * Math.sin(2 * Math.PI * 1.5 * i / 32))
              .sum();
      double energy = Arrays.stream(taken).mapToDouble(w).map(v -> v * v).sum();
      assertEquals(
          Double.isNaN(x[centre]) ? 0 : 2 * (re * re + im * im) / energy / 128,
          streamed[frame],
          1e-8,
          "frame " + frame);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"walking", "freezing"})
  void aLongRecordingIsReadInShortPiecesAndShownInFewColumns(String recipe) {
    double[] minute = new Wearer(20).walk(40).rest(20).axis(1).only().toArray();
    AtomicInteger longestRead = new AtomicInteger();
    Samples hours =
        new Samples() {
          @Override
          public int size() {
            return 180 * minute.length;
          }

          @Override
          public void read(int from, double[] into, int offset, int count) {
            longestRead.accumulateAndGet(count, Math::max);
            for (int i = 0; i < count; i++) {
              into[offset + i] = minute[(from + i) % minute.length];
            }
          }
        };
    Result result = TestUndula.run(recipe, Signal.of(20, List.of(Channel.wrap("a", "g", hours))));
    assertTrue(longestRead.get() < hours.size() / 10, "read " + longestRead);
    assertTrue(result.tfr().frames() <= 8192);
    assertEquals(3 * 3600, result.tfr().time().durationSeconds(), 2);
    assertEquals(recipe.equals("walking") ? 180 : 0, result.episodes().size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"walking", "freezing"})
  void resultsDependNeitherOnThreadsNorOnWhereBlocksFall(String recipe) {
    Signal signal = new Wearer(40).rest(50).walk(40).tremble(8).walk(60).rest(20).signal();
    double[] whole =
        TestUndula.run(recipe, Job.create().withThreads(1), signal)
            .index()
            .channel(0)
            .toArray(100, 700);
    double[] shifted =
        TestUndula.run(recipe, Job.create().withThreads(3), signal.slice(370, signal.size()))
            .index()
            .channel(0)
            .toArray(63, 663);
    assertArrayEquals(whole, shifted, 1e-9);
  }
}
