package org.undula.gait.freezing;

import java.util.List;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.gait.motion.Acceleration;
import org.undula.operator.Index;
import org.undula.operator.Recipe;

/** The features that models of freezing are fitted to, as an index. */
@Plugin(
    type = Index.class,
    name = FreezingFeaturesOperator.ID,
    label = "Features of freezing",
    menuPath = Recipe.STEPS + "Freezing>Features of Freezing...",
    description =
        "The freeze index, swing, trembling and regularity of the lowest accelerometer and of its gyroscope, as gait-fit and the recipe freezing use them. They do not depend on how the sensor is turned, and no release changes their values.")
public final class FreezingFeaturesOperator extends Index {
  static final String ID = "freezing-features";

  @Parameter(label = "Signal", persist = false)
  private Signal signal;

  /** For SciJava. */
  public FreezingFeaturesOperator() {}

  @Override
  protected IndexSeries measure(Job job) {
    List<Sensor> sensors = SensorNames.USUAL.sensors(signal, job);
    Sensor lowest = sensors.get(0);
    return new FreezingFeatures(
            Acceleration.inG(lowest.axes(), job),
            lowest.rotationAmong(sensors).orElse(null),
            undula(),
            job)
        .index();
  }
}
