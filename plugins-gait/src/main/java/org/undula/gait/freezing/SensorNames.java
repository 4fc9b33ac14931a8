package org.undula.gait.freezing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.undula.Job;
import org.undula.NamePattern;
import org.undula.UndulaException;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.gait.motion.Acceleration;

/**
 * Sorts a recording's channels into sensors, by names such as {@code ankle_l_acc_x}, {@code
 * imu_lumbar_gz} or {@code Thigh Y}.
 *
 * @param named the channels that the user has given a place
 * @param gyroscopes the channels that the user has called a gyroscope's
 * @param otherwise the place of a sensor whose name states none
 */
record SensorNames(Map<Place, NamePattern> named, NamePattern gyroscopes, Place otherwise) {
  /** Goes by the names alone. */
  static final SensorNames USUAL = new SensorNames(Map.of(), new NamePattern(""), Place.UNSTATED);

  /** The letter of an axis: on its own, or joined to the word for what is measured. */
  private static final Pattern AXIS =
      Pattern.compile(
          "(?i)(?<=^|[^a-z]|acc|accel|acceleration|accelerometer|gyr|gyro|gyroscope|(?:^|[^a-z])[ag])[xyz](?![a-z])");

  private static final Pattern GYROSCOPE = Pattern.compile("(?i)gyr|angular|(^|[^a-z])g[xyz]$");
  private static final Pattern TURNING_UNIT =
      Pattern.compile("(?i)(rad|deg(rees?)?|°) ?/ ?s(ec)?|dps");
  static final Pattern NO_LEG_MOTION =
      Pattern.compile("(?i)(^|[^a-z])(mag|head|wrist|hand|(fore|upper)?arm)");

  private record Key(String stem, Place place, boolean gyroscope) {}

  /**
   * Returns the sensors. The first is the accelerometer that lies lowest on the body.
   *
   * @throws UndulaException if no accelerometer can be told from the other channels
   */
  List<Sensor> sensors(Signal signal, Job job) {
    requireMatches(signal);
    List<Sensor> found = recognised(signal);
    if (found.isEmpty() || found.get(0).gyroscope()) {
      // Axes without telling names, or the error that says what is wrong with them.
      return List.of(new Sensor(Acceleration.axesOf(signal, job), otherwise, false));
    }
    if (signal.channels().size() > 3) {
      job.note(
          "The sensors used are: "
              + found.stream().map(Sensor::describe).collect(Collectors.joining("; "))
              + ".");
    }
    return found;
  }

  /** Returns the axes that stand for a recording in a figure, and whose gaps end episodes. */
  static Signal shown(Signal signal) {
    return USUAL.recognised(signal).stream()
        .findFirst()
        .map(Sensor::axes)
        .orElseGet(
            () -> {
              List<Channel> axes =
                  signal.channels().stream()
                      .filter(channel -> Acceleration.isUnit(channel.unit()))
                      .toList();
              return signal.withChannels(
                  (axes.isEmpty() ? signal.channels() : axes).stream().limit(3).toList());
            });
  }

  private void requireMatches(Signal signal) {
    for (NamePattern pattern :
        Stream.concat(named.values().stream(), Stream.of(gyroscopes)).toList()) {
      if (!pattern.text().isBlank() && signal.names().stream().noneMatch(pattern::matches)) {
        throw new UndulaException(
            "No channel is named '"
                + pattern.text()
                + "'. The channels are "
                + String.join(", ", signal.names())
                + ". Give their names, in which * stands for any text.");
      }
    }
  }

  private List<Sensor> recognised(Signal signal) {
    Map<Key, List<Channel>> groups = new LinkedHashMap<>();
    for (Channel channel : signal.channels()) {
      key(channel)
          .ifPresent(key -> groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(channel));
    }
    if (groups.keySet().stream().anyMatch(key -> key.place != Place.UNSTATED && !key.gyroscope)) {
      groups.keySet().removeIf(key -> key.place == Place.UNSTATED);
    } else if (groups.entrySet().stream()
            .filter(group -> !group.getKey().gyroscope)
            .mapToInt(group -> group.getValue().size())
            .sum()
        != 3) {
      return List.of();
    }
    List<Sensor> sensors = new ArrayList<>();
    groups.forEach(
        (key, channels) -> {
          for (int from = 0; from < channels.size(); from += 3) {
            Signal axes =
                signal.withChannels(channels.subList(from, Math.min(channels.size(), from + 3)));
            if (groups.size() == 1 || !axes.stretches().isEmpty()) {
              sensors.add(
                  new Sensor(
                      axes, key.place == Place.UNSTATED ? otherwise : key.place, key.gyroscope));
            }
          }
        });
    sensors.sort(Comparator.comparing(Sensor::gyroscope).thenComparing(Sensor::place));
    return sensors;
  }

  private Optional<Key> key(Channel channel) {
    String name = channel.name();
    Optional<Place> given =
        Arrays.stream(Place.values())
            .filter(place -> named.containsKey(place) && named.get(place).matches(name))
            .findFirst();
    boolean calledGyroscope = gyroscopes.matches(name);
    boolean accelerates = Acceleration.isUnit(channel.unit());
    boolean gyroscope =
        calledGyroscope
            || TURNING_UNIT.matcher(channel.unit()).matches()
            || (!accelerates && GYROSCOPE.matcher(name).find());
    Matcher axis = AXIS.matcher(name);
    boolean lettered = axis.find();
    Place place = given.orElseGet(() -> Place.namedIn(name));
    boolean motion =
        lettered
            ? gyroscope || accelerates || channel.unit().isEmpty()
            : place != Place.UNSTATED && (gyroscope || accelerates);
    if (given.isEmpty() && !calledGyroscope && (!motion || NO_LEG_MOTION.matcher(name).find())) {
      return Optional.empty();
    }
    return Optional.of(new Key(lettered ? axis.replaceAll("") : "", place, gyroscope));
  }
}
