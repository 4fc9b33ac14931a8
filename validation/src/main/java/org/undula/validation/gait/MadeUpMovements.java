package org.undula.validation.gait;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.undula.data.Channel;
import org.undula.data.Signal;

/**
 * Movements that the public recordings lack: steps at every cadence, and steady rhythms that are no
 * steps. Each is drawn at random from a family, in g, with the second axis vertical.
 */
final class MadeUpMovements {
  static final List<String> KINDS =
      List.of(
          "steps",
          "steps",
          "steps",
          "strides",
          "swinging",
          "waving",
          "pedalling",
          "knocking",
          "shaking",
          "grooming",
          "grooming",
          "rowing");

  private static final double GRAVITY = 9.81;
  private static final double REST_SECONDS = 5;

  private final Random random;

  private interface Movement {
    double[] at(double seconds);
  }

  MadeUpMovements(long seed) {
    random = new Random(seed);
  }

  private double between(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  /** Spread evenly over the logarithm. */
  private double scale(double low, double high) {
    return Math.exp(between(Math.log(low), Math.log(high)));
  }

  /** Returns a movement between two rests. */
  Walk next(String kind, double seconds) {
    double hz =
        switch (kind) {
          case "steps" -> scale(0.62, 3.45);
          case "strides" -> between(2.45, 3.4);
          case "pedalling" -> between(0.7, 1.8);
          case "shaking" -> between(3.9, 7);
          case "rowing" -> between(0.3, 0.6);
          case "grooming" -> scale(0.5, 2.5);
          default -> scale(0.45, 3.2);
        };
    Movement movement =
        switch (kind) {
          case "steps" -> steps(hz, scale(0.07, hz > 2.3 ? 0.4 : 0.7));
          case "strides" -> steps(hz, scale(0.6, 1.2));
          case "swinging" -> swinging(hz);
          case "waving" -> alongALine(hz, scale(0.08, 1), between(0.6, Math.PI / 2));
          case "pedalling" -> pedalling(hz);
          case "grooming" -> strokes(hz, scale(0.1, 0.6), between(0.08, 0.35));
          case "rowing" -> strokes(hz, scale(0.08, 0.5), between(0, 0.05));
          case "knocking" -> knocking(hz);
          default ->
              random.nextBoolean() ? alongALine(hz, scale(0.05, 0.6), between(0, 1.6)) : noise();
        };
    double rate = new double[] {20, 25, 50}[random.nextInt(3)] * (kind.equals("knocking") ? 2 : 1);
    double noise = scale(0.002, 0.03);
    // The rate drifts by up to a few percent.
    double drift = random.nextBoolean() ? 0 : between(0, 0.08);
    double[][] axes = new double[3][(int) (rate * (seconds + 2 * REST_SECONDS))];
    for (int i = 0; i < axes[0].length; i++) {
      double t = i / rate - REST_SECONDS;
      double[] now = movement.at(t < 0 || t >= seconds ? 0 : t + drift * Math.sin(0.7 * t));
      for (int axis = 0; axis < 3; axis++) {
        axes[axis][i] =
            (t < 0 || t >= seconds ? (axis == 1 ? 1 : 0) : now[axis])
                + noise * random.nextGaussian();
      }
    }
    Walk.Truth walking = Walk.Truth.walkingAt(60 * hz, 1.15);
    Walk.Truth truth =
        switch (kind) {
          case "steps" -> walking;
          case "strides" ->
              new Walk.Truth(false, false, true, walking.slowest(), walking.fastest());
          default -> Walk.Truth.OTHER;
        };
    return new Walk(
        "made up",
        kind,
        kind + " at " + Math.round(60 * hz) + " a minute",
        -1,
        Signal.of(
            rate,
            IntStream.range(0, 3)
                .mapToObj(i -> Channel.of("xyz".substring(i, i + 1), "g", axes[i]))
                .toList()),
        t ->
            t >= REST_SECONDS && t < REST_SECONDS + seconds
                ? truth
                : truth.other() || Math.abs(t - REST_SECONDS - seconds / 2) > seconds / 2 + 1
                    ? Walk.Truth.OTHER
                    : Walk.Truth.UNKNOWN,
        Double.NaN,
        Double.NaN);
  }

  /**
   * The body bounces at each step, with the harmonics of a footfall. A limb swings at each stride.
   */
  private Movement steps(double hz, double bounce) {
    boolean limb = random.nextBoolean();
    double[][] sizes = new double[3][8];
    double[][] phases = new double[3][8];
    double footfall = between(0.15, 0.7);
    for (int k = 1; k <= 8; k++) {
      double fall = k <= 2 ? 1 : footfall * 4 / k * between(0.3, 1);
      boolean step = k % 2 == 0;
      sizes[0][k - 1] = bounce * fall * (step ? between(0, 0.7) : limb ? between(0.3, 1.3) : 0);
      sizes[1][k - 1] = bounce * fall * (step ? 1 : limb ? Math.max(0, between(-0.3, 0.4)) : 0);
      sizes[2][k - 1] = bounce * fall * (step ? 0 : between(0, 0.5));
      for (double[] phase : phases) {
        phase[k - 1] = between(0, 2 * Math.PI);
      }
    }
    int harmonics = (int) Math.min(4 + random.nextInt(5), 19 / hz);
    return t -> {
      double[] now = {0, 1, 0};
      for (int axis = 0; axis < 3; axis++) {
        for (int k = 0; k < harmonics; k++) {
          now[axis] += sizes[axis][k] * Math.sin(Math.PI * hz * (k + 1) * t + phases[axis][k]);
        }
      }
      return now;
    };
  }

  /** A hand turns to and fro about the elbow or the shoulder, held at any angle. */
  private Movement swinging(double hz) {
    double metres = between(0.05, 0.55);
    double omega = 2 * Math.PI * hz;
    double swing = Math.min(between(0.15, 0.9), 1.5 * GRAVITY / (metres * omega * omega));
    double held = random.nextBoolean() ? Math.PI * random.nextInt(2) : between(0, Math.PI);
    return t -> {
      double angle = held + swing * Math.sin(omega * t);
      double speed = swing * omega * Math.cos(omega * t);
      return new double[] {
        Math.sin(angle) - metres * omega * omega * (angle - held) / GRAVITY,
        Math.cos(angle) + metres * speed * speed / GRAVITY,
        0
      };
    };
  }

  /** A hand moves smoothly along a line or an ellipse, at an angle from the vertical. */
  private Movement alongALine(double hz, double size, double angle) {
    double across = Math.max(0, between(-0.7, 0.7));
    return t -> {
      double along = size * Math.sin(2 * Math.PI * hz * t);
      return new double[] {
        along * Math.sin(angle),
        1 + along * Math.cos(angle),
        across * size * Math.cos(2 * Math.PI * hz * t)
      };
    };
  }

  /** A limb is drawn along and turned, back and forth, with strokes that vary by some share. */
  private Movement strokes(double hz, double size, double variation) {
    double[][] sizes = new double[5][4];
    double[][] phases = new double[5][4];
    for (int part = 0; part < sizes.length; part++) {
      for (int k = 0; k < 4; k++) {
        sizes[part][k] =
            (part < 3 ? size : 0.6) * between(0.2, 1) / Math.pow(k + 1, part < 3 ? 0.7 : 2);
        phases[part][k] = between(0, 2 * Math.PI);
      }
    }
    double wander = between(0, 2 * Math.PI);
    return t -> {
      double cycles =
          hz * t + 2 * variation * (Math.sin(1.3 * hz * t + wander) + Math.sin(0.55 * hz * t));
      double[] parts = new double[sizes.length];
      for (int part = 0; part < parts.length; part++) {
        for (int k = 0; k < 4; k++) {
          parts[part] +=
              sizes[part][k] * Math.sin(2 * Math.PI * (k + 1) * cycles + phases[part][k]);
        }
        parts[part] *= 1 + 2 * variation * Math.sin((0.9 + 0.4 * part) * t + wander);
      }
      double pitch = parts[3] + 2 * variation * Math.sin(0.8 * t);
      double up = 1 + parts[1];
      double level = up * Math.cos(pitch) - parts[0] * Math.sin(pitch);
      return new double[] {
        parts[0] * Math.cos(pitch) + up * Math.sin(pitch),
        level * Math.cos(parts[4]) - parts[2] * Math.sin(parts[4]),
        parts[2] * Math.cos(parts[4]) + level * Math.sin(parts[4])
      };
    };
  }

  private Movement pedalling(double hz) {
    double omega = 2 * Math.PI * hz;
    double size = between(0.13, 0.19) * omega * omega / GRAVITY;
    double forward = between(0.6, 1.1);
    return t ->
        new double[] {forward * size * Math.sin(omega * t), 1 + size * Math.cos(omega * t), 0};
  }

  /** The sensor is struck, rings briefly and lies still. */
  private Movement knocking(double hz) {
    double size = scale(0.7, 5);
    double ring = between(9, 18);
    double decay = between(0.012, 0.04);
    double angle = between(0, 1.2);
    return t -> {
      double since = t % (1 / hz);
      double now = size * Math.exp(-since / decay) * Math.cos(2 * Math.PI * ring * since);
      return new double[] {now * Math.sin(angle), 1 + now * Math.cos(angle), 0};
    };
  }

  private Movement noise() {
    double size = scale(0.03, 0.6);
    double memory = Math.max(0, between(-0.5, 0.9));
    double[] state = new double[3];
    return t -> {
      Arrays.setAll(
          state,
          i -> memory * state[i] + Math.sqrt(1 - memory * memory) * size * random.nextGaussian());
      return new double[] {state[0], 1 + state[1], state[2]};
    };
  }
}
