package org.undula.gait.causal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.undula.UndulaException;
import org.undula.gait.motion.Acceleration;

/**
 * Decides after every sample whether gait is frozen, from that sample and earlier ones alone. It
 * follows the freeze index of an autoregressive model fitted by recursive least squares (Guo et al.
 * 2019), and takes a leg at rest as not frozen. Time and memory per sample are constant. An
 * instance belongs to one thread. It is a research tool, not a medical device.
 *
 * <pre>{@code
 * var detector = new CausalFreezeDetector(64.0);
 * boolean frozen = detector.accept(x, y, z); // in g
 * }</pre>
 */
public final class CausalFreezeDetector {
  /**
   * What the detector can be tuned by.
   *
   * @param threshold the index above which a freeze starts
   * @param hysteresis how far below the threshold the index must fall for it to end
   * @param gateG the RMS in 0.5-8 Hz, over all axes together, below which the leg is at rest
   * @param memorySeconds the time constant with which the model forgets
   * @param smoothingSeconds the time constant of the index; a shorter one answers sooner and errs
   *     more
   */
  public record Settings(
      double threshold,
      double hysteresis,
      double gateG,
      double memorySeconds,
      double smoothingSeconds) {
    /** The defaults, for a sensor on the ankle or shank. */
    public static final Settings DEFAULTS = new Settings(2, 0.4, 0.1, 0.25, 1);

    /** Checks the ranges. */
    public Settings {
      if (!(threshold > hysteresis
          && hysteresis >= 0
          && gateG >= 0
          && memorySeconds >= 0.1
          && smoothingSeconds > 0)) {
        throw new UndulaException(
            "The threshold must exceed the hysteresis, neither that nor the gate may be negative, the memory must be at least 0.1 s and the smoothing above 0 s. Correct the settings.");
      }
    }
  }

  /** The gate's time constant, short so that it closes soon after the last step. */
  private static final double GATE_SECONDS = 0.3;

  private final double rateHz;
  private final Settings settings;
  private final int decimation;
  private final double smoothing;
  private final double gateSmoothing;
  private List<AxisTracker> axes = List.of();
  private double[] powers = new double[0];
  private long samples;
  private double share;
  private double index;
  private boolean frozen;

  /** Creates a detector with the default settings. */
  public CausalFreezeDetector(double rateHz) {
    this(rateHz, Settings.DEFAULTS);
  }

  /** Creates a detector for samples at a rate of at least 20 Hz. */
  public CausalFreezeDetector(double rateHz, Settings settings) {
    Acceleration.requireRate(rateHz, 20, "Detecting freezing as it happens");
    this.rateHz = rateHz;
    this.settings = settings;
    decimation = AxisTracker.decimation(rateHz);
    smoothing = 1 - Math.exp(-decimation / (rateHz * settings.smoothingSeconds));
    gateSmoothing = 1 - Math.exp(-decimation / (rateHz * GATE_SECONDS));
  }

  /**
   * Takes the next sample of one to three axes, in g, and returns whether gait is frozen now. A
   * missing value (NaN) ends any freeze and starts the detector afresh.
   */
  public boolean accept(double... sample) {
    if (sample.length < 1
        || sample.length > 3
        || (!axes.isEmpty() && sample.length != axes.size())) {
      throw new UndulaException(
          "This sample has "
              + sample.length
              + " axes. Give one to three, and the same number every time.");
    }
    if (!Arrays.stream(sample).allMatch(Double::isFinite)) {
      axes = List.of();
      index = Double.NaN;
      frozen = false;
      return false;
    }
    if (axes.isEmpty()) {
      start(sample.length);
    }
    for (int axis = 0; axis < sample.length; axis++) {
      axes.get(axis).filter(sample[axis]);
    }
    if (samples++ % decimation == 0) {
      decide();
    }
    return frozen;
  }

  /**
   * Returns the freeze index after the last sample: 0 while the leg is at rest, and NaN after a
   * missing sample.
   */
  public double index() {
    return index;
  }

  private void start(int count) {
    axes =
        Stream.generate(() -> new AxisTracker(rateHz, settings.memorySeconds))
            .limit(count)
            .toList();
    powers = new double[count];
    samples = 0;
    share = 0;
  }

  private void decide() {
    double all = 0;
    double trembling = 0;
    for (int axis = 0; axis < powers.length; axis++) {
      powers[axis] += gateSmoothing * (axes.get(axis).power() - powers[axis]);
      all += powers[axis];
      trembling += powers[axis] * axes.get(axis).refit();
    }
    boolean moving = all > settings.gateG * settings.gateG;
    share += smoothing * ((moving ? trembling / all : 0) - share);
    index = moving ? share / Math.max(1e-6, 1 - share) : 0;
    frozen = index > settings.threshold - (frozen ? settings.hysteresis : 0);
  }
}
