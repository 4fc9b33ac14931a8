package org.undula.gait.motion;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.Signal;

/**
 * Turns an accelerometer's readings into g.
 *
 * @param zero the reading at no acceleration
 * @param perG the change of reading for 1 g
 */
record Calibration(double zero, double perG) {
  private static final double STANDARD_GRAVITY = 9.80665;
  private static final String REMEDY = " If that is wrong, give the unit (--unit g, mg or m/s^2).";

  /** Gravity may be off by this factor in a poorly calibrated sensor or on a swinging limb. */
  private static final double TOLERANCE = 1.35;

  /** Readings with fractions are no raw codes, so vigorous movement may take them this far. */
  private static final double WIDE_TOLERANCE = 2;

  private static final Pattern OTHER_SENSOR = Pattern.compile("(?i)^(?!.*acc).*(gyr|magneto)");

  /** Signals of the body, and the electrodes of an EEG that no other column is named after. */
  private static final Pattern BODY_SIGNAL =
      Pattern.compile(
          "(?i)^(?!.*acc)(.*[^a-z])?(e[ckemo]g|ppg|pleth|bvp|resp|eda|gsr|[cpo]z|fp[12z])[^a-z]*$");

  private static final Pattern MAYBE_GYROSCOPE = Pattern.compile("(?i)(^|[^a-z])g[xyz]$");

  private enum Unit {
    G("g", 1, 2.5, "g|gs|gn|grav(ity)?"),
    METRES("m/s^2", STANDARD_GRAVITY, 40, "m/s(ec)?2|m/s/s|ms-2|mps2|m/ss"),
    MILLI_G("mg", 1000, Double.POSITIVE_INFINITY, "mg|milli-?g");

    final String symbol;
    final double perG;

    /** The largest RMS that human movement is taken to reach in this unit. */
    final double largestRms;

    final String spellings;

    Unit(String symbol, double perG, double largestRms, String spellings) {
      this.symbol = symbol;
      this.perG = perG;
      this.largestRms = largestRms;
      this.spellings = spellings;
    }

    static Optional<Unit> named(String text) {
      String plain =
          text.toLowerCase(Locale.ROOT)
              .replace('²', '2')
              .replace('⁻', '-')
              .replaceAll("[\\s^*·.]", "");
      return Arrays.stream(values()).filter(unit -> plain.matches(unit.spellings)).findFirst();
    }

    static Optional<Unit> ofGravity(double gravity, double tolerance) {
      return Arrays.stream(values())
          .filter(unit -> gravity > unit.perG / tolerance && gravity < unit.perG * tolerance)
          .findFirst();
    }
  }

  static boolean isAcceleration(String unit) {
    return Unit.named(unit).isPresent();
  }

  /** Takes the axes' stated unit or else works it out, and says so. */
  static Calibration of(Signal axes, Survey survey, Job job) {
    Set<Unit> stated = new TreeSet<>();
    // Beside px and py, pz is an axis and no electrode.
    boolean hasX = axes.names().stream().anyMatch(name -> name.matches("(?i).*x[^a-z]*"));
    for (Channel axis : axes.channels()) {
      if (OTHER_SENSOR.matcher(axis.name()).find()
          || (axis.unit().isEmpty() && !hasX && BODY_SIGNAL.matcher(axis.name()).find())) {
        throw new UndulaException(
            "By its name, channel '"
                + axis.name()
                + "' is not an accelerometer's. Choose the accelerometer's channels (--channel).");
      }
      if (axis.unit().isEmpty() && MAYBE_GYROSCOPE.matcher(axis.name()).find()) {
        job.warn(
            "Names that end in gx, gy or gz often belong to a gyroscope. Check that these channels hold acceleration.");
      }
      Optional<Unit> unit = Unit.named(axis.unit());
      if (unit.isEmpty()
          && !axis.unit().toLowerCase(Locale.ROOT).matches("|counts?|lsb|adu|raw|a\\.?u\\.?")) {
        throw new UndulaException(
            "Channel '"
                + axis.name()
                + "' is in "
                + axis.unit()
                + ", but this needs acceleration in g, mg or m/s^2. Choose the accelerometer's channels (--channel), or correct the unit (--unit).");
      }
      unit.ifPresent(stated::add);
    }
    if (stated.size() > 1) {
      throw new UndulaException(
          "The axes "
              + axes.channels()
              + " differ in unit. Give them one unit (--unit), or choose the axes of one sensor (--channel).");
    }
    boolean showsGravity = axes.channels().size() == 3 && survey.gravity(0) > 0.5 * survey.rms(0.5);
    if (!stated.isEmpty()) {
      return checked(stated.iterator().next(), survey.gravity(0), showsGravity, job);
    }
    return showsGravity ? fromGravity(survey, job) : fromSize(survey, job);
  }

  private static Calibration checked(Unit unit, double gravity, boolean showsGravity, Job job) {
    Optional<Unit> likely = Unit.ofGravity(gravity, TOLERANCE).filter(other -> other != unit);
    String finding =
        "The unit is given as "
            + unit.symbol
            + ", but the sensor reads a steady "
            + Words.number(gravity)
            + likely
                .map(other -> ", which is gravity in " + other.symbol)
                .orElse(", far more than gravity")
            + ". Check the unit (--unit) and the channels (--channel).";
    if (gravity > 4 * unit.perG) {
      throw new UndulaException(finding);
    }
    if (showsGravity && likely.isPresent()) {
      job.warn(finding);
    }
    return new Calibration(0, unit.perG);
  }

  private static Calibration fromGravity(Survey survey, Job job) {
    Optional<Unit> unit =
        Unit.ofGravity(survey.gravity(0), survey.isWholeNumbers() ? TOLERANCE : WIDE_TOLERANCE);
    if (unit.isPresent()) {
      job.warn(
          "No unit is stated. From the size of gravity it is taken to be "
              + unit.get().symbol
              + "."
              + REMEDY);
      return new Calibration(0, unit.get().perG);
    }
    double zero = survey.midScale().orElse(0);
    if (!(survey.gravity(zero) > 0)) {
      return fromSize(survey, job);
    }
    job.warn(
        "No unit is stated, and gravity fits none of g, mg and m/s^2. The values are taken as a converter's raw codes with 0 g at "
            + Words.number(zero)
            + ", and scaled so that gravity is 1 g. For exact amplitudes, give their unit (--unit) or convert them to g.");
    return new Calibration(zero, survey.gravity(zero));
  }

  private static Calibration fromSize(Survey survey, Job job) {
    double rms = survey.rms(0.9);
    Unit unit =
        Arrays.stream(Unit.values())
            .filter(u -> rms <= u.largestRms)
            .findFirst()
            .orElse(Unit.MILLI_G);
    job.warn(
        "No unit is stated, and these channels do not show the whole of gravity. From the size of the values it is taken to be "
            + unit.symbol
            + "."
            + REMEDY
            + " If they are not an accelerometer's, the result means nothing.");
    return new Calibration(0, unit.perG);
  }
}
