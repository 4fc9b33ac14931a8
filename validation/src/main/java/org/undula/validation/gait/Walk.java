package org.undula.validation.gait;

import java.util.function.DoubleFunction;
import org.undula.data.Signal;
import org.undula.gait.walking.Cadence;

/**
 * One sensor's recording of a person who may be walking, with what is known of it.
 *
 * @param set the data set
 * @param activity what the person did, as the data set calls it
 * @param name unique within the set
 * @param fold the third of the people that this one belongs to
 * @param signal the axes
 * @param truth what is known at each time in seconds
 * @param fewestSteps the lowest count that is right, or NaN if none was made
 * @param mostSteps the highest
 */
record Walk(
    String set,
    String activity,
    String name,
    int fold,
    Signal signal,
    DoubleFunction<Truth> truth,
    double fewestSteps,
    double mostSteps) {

  /**
   * What a person may be doing, as far as the labels say.
   *
   * @param other whether they may not be stepping
   * @param walks whether they may be walking
   * @param runs whether they may be running
   * @param slowest the lowest cadence that may be right, in steps a minute
   * @param fastest the highest
   */
  record Truth(boolean other, boolean walks, boolean runs, double slowest, double fastest) {
    static final Truth OTHER = new Truth(true, false, false, 0, 0);
    static final Truth UNKNOWN = new Truth(true, true, true, 0, 1000);
    static final Truth WALKING = new Truth(false, true, false, 60, 185);
    static final Truth RUNNING = new Truth(false, false, true, 125, 220);
    static final Truth JUMPING = new Truth(true, false, true, 0, 1000);

    static Truth walkingAt(double perMinute, double tolerance) {
      return new Truth(false, true, false, perMinute / tolerance, perMinute * tolerance);
    }

    boolean allows(Cadence cadence) {
      return cadence.perMinute() >= slowest && cadence.perMinute() <= fastest;
    }

    Truth atSpeed(double speed) {
      return new Truth(other, walks, runs, slowest * speed, fastest * speed);
    }
  }
}
