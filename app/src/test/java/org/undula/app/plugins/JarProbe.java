package org.undula.app.plugins;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.undula.Result;
import org.undula.StepRecord;
import org.undula.UndulaException;
import org.undula.UndulaService;
import org.undula.data.FrequencyAxis;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;
import org.undula.pipeline.Pipeline;
import org.undula.pipeline.Step;
import org.undula.testkit.TestSignals;
import org.undula.testkit.TestUndula;

/**
 * Gives each plugin jar work that needs no other, and prints {@code NAME: works} or the refusal for
 * each.
 */
public final class JarProbe {
  private static final double RATE_HZ = 32;
  private static final double TONE_HZ = 5;

  private JarProbe() {}

  /** Takes a folder to write in. */
  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    UndulaService undula = TestUndula.service();
    Signal tone = TestSignals.tones(RATE_HZ, 20, TONE_HZ);
    Tfr line = line();
    report(
        "tf",
        () -> {
          Tfr tfr = undula.run("stft", tone).tfr();
          return TestSignals.peakBin(tfr, tfr.frames() / 2) == tfr.frequency().nearest(TONE_HZ);
        });
    report(
        "ridge",
        () ->
            Math.abs(undula.run("ridge", line).ridges().get(0).frequency().mean() - TONE_HZ) < 0.1);
    report(
        "decomp",
        () ->
            TestSignals.relativeError(
                    tone.only().toArray(),
                    undula.run("emd", tone).components().channel(0).toArray(),
                    100,
                    500)
                < 0.1);
    report("gait", () -> undula.run("freeze-index gate=0", line).index().only().mean() > 10);
    report(
        "io",
        () -> {
          Step step = Step.of("given");
          Result result =
              new Result(
                  Pipeline.of(List.of(step)),
                  List.of(),
                  List.of(new StepRecord(step, 0, List.of(tone))),
                  List.of(),
                  List.of());
          undula.save(result, args[0]);
          return undula.open(Path.of(args[0], "signal.csv")).size() == tone.size();
        });
    report(
        "samd-mhrd",
        () ->
            undula
                    .run("samd-mhrd modes=1", TestSignals.tones(RATE_HZ, 20, 1.5, 3))
                    .components()
                    .size()
                == tone.size());
    System.out.println("problems: " + undula.problems());
    System.exit(0);
  }

  private static Tfr line() {
    FrequencyAxis axis = FrequencyAxis.linear(0, 0.125, 81);
    float[][] rows = new float[axis.size()][100];
    for (int bin = 0; bin < rows.length; bin++) {
      Arrays.fill(rows[bin], (float) (1e-3 + Math.exp(-8 * Math.pow(axis.hz(bin) - TONE_HZ, 2))));
    }
    return Tfr.builder(new TimeAxis(0, 5, 100), axis).fromRows(rows);
  }

  private static void report(String name, BooleanSupplier isRight) {
    try {
      System.out.println(name + ": " + (isRight.getAsBoolean() ? "works" : "gives a wrong result"));
    } catch (UndulaException refusal) {
      System.out.println(name + ": " + refusal.getMessage());
    }
  }
}
