package org.undula.ensemble;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.FrequencyAxis;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.operator.Intake;
import org.undula.operator.Measure;
import org.undula.operator.Takes;
import org.undula.operator.TfrFilter;
import org.undula.operator.Transform;
import org.undula.study.Ensemble;
import org.undula.testkit.TestUndula;
import org.undula.write.SaveOptions;

/** Counts how often the steps of a study run, up to its last saved file. */
public class OncePerMemberTest {
  private static final AtomicInteger TRANSFORMS = new AtomicInteger();
  private static final AtomicInteger FILTERS = new AtomicInteger();

  /** Makes 64 complex rows that each hold the signal: 128 kB for 256 samples. */
  @Plugin(type = Transform.class, name = "counted-rows")
  @Takes(Intake.ONE_CHANNEL)
  public static final class CountedRows extends Transform {
    @Override
    protected Tfr transform(Signal input, Job job) {
      TRANSFORMS.incrementAndGet();
      double[] samples = input.only().toArray();
      return Tfr.builder(
              input.time(),
              FrequencyAxis.of(IntStream.rangeClosed(1, 64).asDoubleStream().toArray()))
          .complex()
          .source(input)
          .compute(
              job,
              () ->
                  (first, frames, real, imaginary) -> {
                    for (int frame = 0; frame < frames; frame++) {
                      real[frame] = (float) samples[first + frame];
                    }
                    for (int row = frames; row < real.length; row += frames) {
                      System.arraycopy(real, 0, real, row, frames);
                    }
                  });
    }
  }

  /** Passes a TFR on. */
  @Plugin(type = TfrFilter.class, name = "counted-filter")
  public static final class CountedFilter extends TfrFilter {
    @Override
    protected Tfr filter(Tfr input, Job job) {
      FILTERS.incrementAndGet();
      return input;
    }
  }

  /** Visits every member, and checks that its TFR is its own. */
  @Plugin(type = Measure.class, name = "last-cells")
  public static final class LastCells extends Measure {
    @Parameter private Ensemble members;

    @Override
    protected void compute(Job job) {
      members.forEach(
          job,
          (cell, member) ->
              assertEquals(
                  Math.abs(Math.cos(cell + 0.5 * 255)), member.tfr().value(255, 63), 1e-6));
    }
  }

  private static Signal cells(int count) {
    return Signal.of(
        200,
        IntStream.range(0, count)
            .mapToObj(
                cell ->
                    Channel.of(
                        "c" + cell,
                        "",
                        IntStream.range(0, 256)
                            .mapToDouble(i -> Math.cos(cell + 0.5 * i))
                            .toArray()))
            .toList());
  }

  private static void save(String steps, int members, Path folder, Job job) {
    FILTERS.set(0);
    TRANSFORMS.set(0);
    TestUndula.service()
        .save(TestUndula.run(steps, job, cells(members)), folder, SaveOptions.defaults(), job);
  }

  @Test
  void membersThatDoNotFitInMemoryAreSavedAsThoseThatDo(@TempDir Path folder) throws Exception {
    save("cwt voices=4 | counted-filter", 20, folder.resolve("roomy"), Job.create());
    assertEquals(20, FILTERS.get());
    save(
        "cwt voices=4 | counted-filter",
        20,
        folder.resolve("tight"),
        Job.create().withMemoryBudget(600_000));
    assertEquals(20, FILTERS.get());
    assertArrayEquals(
        Files.readAllBytes(folder.resolve("roomy/c19.tfr.tif")),
        Files.readAllBytes(folder.resolve("tight/c19.tfr.tif")));
  }

  /** Two group steps go over 655 MB of TFRs. */
  @Test
  void fiveThousandMembersRunOnceEachInAHeapOf512Mb(@TempDir Path folder) throws Exception {
    Path log = folder.resolve("log.txt");
    ProcessBuilder java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-Duser.home=" + folder,
                OncePerMemberTest.class.getName(),
                folder.resolve("out").toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    java.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    assertEquals(0, java.start().waitFor(), Files.readString(log));
    assertTrue(
        Files.readString(log).contains("5000 transforms, 5000 filters"), Files.readString(log));
    assertEquals(5001, Files.readAllLines(folder.resolve("out/members.csv")).size());
  }

  public static void main(String[] folder) {
    save(
        "counted-rows | counted-filter | last-cells | last-cells",
        5000,
        Path.of(folder[0]),
        Job.create());
    System.out.println(TRANSFORMS + " transforms, " + FILTERS + " filters");
    System.exit(0);
  }
}
