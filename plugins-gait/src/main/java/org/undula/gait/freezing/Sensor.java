package org.undula.gait.freezing;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.undula.data.Signal;
import org.undula.gait.motion.MappedSamples;

/**
 * Up to three axes of one accelerometer or gyroscope.
 *
 * @param axes the channels as they were read
 * @param place where it is worn
 * @param gyroscope whether it measures turning rather than acceleration
 */
record Sensor(Signal axes, Place place, boolean gyroscope) {
  /** Describes the sensor for a message. */
  String describe() {
    return String.join(", ", axes.names())
        + " ("
        + (place == Place.UNSTATED ? "" : place.name().toLowerCase(Locale.ROOT) + " ")
        + (gyroscope ? "gyroscope" : "accelerometer")
        + ")";
  }

  /** Returns whether the channels' names put the sensor where it cannot see the legs. */
  boolean isOnArmOrHead() {
    return place == Place.UNSTATED && SensorNames.NO_LEG_MOTION.matcher(axes.names().get(0)).find();
  }

  /**
   * Returns, in rad/s, the three axes of the gyroscope beside this accelerometer, if it states its
   * unit. The sensors of one place are paired in their order.
   */
  Optional<Signal> rotationAmong(List<Sensor> sensors) {
    Map<Boolean, List<Sensor>> here =
        sensors.stream()
            .filter(other -> other.place == place)
            .collect(Collectors.groupingBy(Sensor::gyroscope));
    List<Sensor> accelerometers = here.getOrDefault(false, List.of());
    List<Sensor> gyroscopes = here.getOrDefault(true, List.of());
    if (gyroscopes.size() != accelerometers.size()) {
      return Optional.empty();
    }
    Signal turning = gyroscopes.get(accelerometers.indexOf(this)).axes;
    String unit = turning.channel(0).unit().toLowerCase(Locale.ROOT);
    double factor = unit.startsWith("rad") ? 1 : unit.matches("(deg|°|dps).*") ? Math.PI / 180 : 0;
    return factor == 0 || turning.channels().size() != 3
        ? Optional.empty()
        : Optional.of(
            turning.withChannels(
                turning.channels().stream()
                    .map(
                        axis ->
                            MappedSamples.channel(
                                axis.name(), "rad/s", axis, value -> value * factor))
                    .toList()));
  }
}
