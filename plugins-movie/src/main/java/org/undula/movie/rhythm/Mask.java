package org.undula.movie.rhythm;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.movie.Scale;

/** Decides from all pixels' evidence which have a rhythm, and takes harmonics for what they are. */
final class Mask {
  /** Frequencies that differ by less than this share are one rhythm. */
  private static final double ALIKE = 0.08;

  /** So are frequencies that drift apart by less than so many cycles in the record. */
  private static final double SAME_CYCLES = 0.7;

  /**
   * The share of a rhythm's pixels that must have failed their own test, for the field to decide.
   */
  private static final double DOUBTFUL = 0.3;

  private static final int HARMONIC_REACH = 4;

  /** So many of the pixels nearby must show a fundamental, for a harmonic to give way to it. */
  private static final double HARMONIC_VOTES = 0.15;

  private Mask() {}

  /**
   * Returns each pixel's cycles per frame, or NaN.
   *
   * @param shared gives the cycles per record of the {@link SharedRhythm}
   */
  static float[] of(
      Screen.Findings found,
      Scale scale,
      int frames,
      double level,
      Supplier<OptionalDouble> shared,
      Job job) {
    double least = threshold(found, level);
    float[] passed = new float[scale.pixels()];
    for (int pixel = 0; pixel < passed.length; pixel++) {
      passed[pixel] = found.evidence[pixel] >= least ? found.cyclesPerFrame[pixel] : Float.NaN;
    }
    grow(passed, found, scale);
    admit(passed, found, frames, shared);
    float[] kept = new float[passed.length];
    job.forEach(
        scale.height(),
        y -> {
          for (int x = 0; x < scale.width(); x++) {
            int pixel = y * scale.width() + x;
            // Pooling spreads a rhythm by a pixel, so at its rim a pixel must show it by itself.
            boolean keep =
                !Float.isNaN(passed[pixel])
                    && share(passed, scale, x, y, 1) >= 0.4
                    && (found.own[pixel] || share(passed, scale, x, y, 2) >= 0.9);
            kept[pixel] = keep ? fundamental(passed, scale, x, y) : Float.NaN;
          }
        });
    return kept;
  }

  /**
   * Takes in the pixels that peak at the field's rhythm. Where most of those have passed by
   * themselves, the rest are likely to be noise, and stay out.
   */
  private static void admit(
      float[] passed, Screen.Findings found, int frames, Supplier<OptionalDouble> shared) {
    int[] slow =
        IntStream.range(0, passed.length)
            .filter(
                pixel ->
                    found.cyclesPerFrame[pixel] > 0
                        && found.cyclesPerFrame[pixel] * frames < SharedRhythm.MOST_CYCLES)
            .toArray();
    if (mostlyFailed(slow, passed)) {
      double cycles = shared.get().orElse(Double.NaN);
      int[] near =
          Arrays.stream(slow)
              .filter(
                  pixel ->
                      Math.abs(found.cyclesPerFrame[pixel] * frames - cycles)
                          < Math.max(SAME_CYCLES, ALIKE * cycles))
              .toArray();
      if (mostlyFailed(near, passed)) {
        Arrays.stream(near).forEach(pixel -> passed[pixel] = found.cyclesPerFrame[pixel]);
      }
    }
  }

  private static boolean mostlyFailed(int[] pixels, float[] passed) {
    return Arrays.stream(pixels).filter(pixel -> Float.isNaN(passed[pixel])).count()
        > DOUBTFUL * pixels.length;
  }

  /** Extends each rhythm over the pixels beside it that show the same frequency less surely. */
  private static void grow(float[] passed, Screen.Findings found, Scale scale) {
    int[] queue = new int[passed.length];
    int size = 0;
    for (int pixel = 0; pixel < passed.length; pixel++) {
      if (!Float.isNaN(passed[pixel])) {
        queue[size++] = pixel;
      }
    }
    int width = scale.width();
    for (int i = 0; i < size; i++) {
      int pixel = queue[i];
      for (int next :
          new int[] {
            pixel - width,
            pixel + width,
            pixel % width > 0 ? pixel - 1 : -1,
            pixel % width + 1 < width ? pixel + 1 : -1
          }) {
        if (next >= 0
            && next < passed.length
            && Float.isNaN(passed[next])
            && found.evidence[next] > 0
            && Math.abs(found.cyclesPerFrame[next] - passed[pixel]) < ALIKE * passed[pixel]) {
          passed[next] = found.cyclesPerFrame[next];
          queue[size++] = next;
        }
      }
    }
  }

  /**
   * Returns the mean frequency of a pixel and of the neighbours that share its rhythm, by power.
   */
  static double pooled(float[] frequency, float[] amplitude, Scale scale, int pixel) {
    int x = pixel % scale.width();
    int y = pixel / scale.width();
    double sum = 0;
    double weights = 0;
    for (int row = Math.max(0, y - 1); row <= Math.min(scale.height() - 1, y + 1); row++) {
      for (int column = Math.max(0, x - 1);
          column <= Math.min(scale.width() - 1, x + 1);
          column++) {
        int other = row * scale.width() + column;
        if (Math.abs(frequency[other] - frequency[pixel]) < ALIKE * frequency[pixel]) {
          double power = (double) amplitude[other] * amplitude[other];
          sum += power * frequency[other];
          weights += power;
        }
      }
    }
    return sum / weights;
  }

  /**
   * Returns the evidence that holds false findings to a share of all (Benjamini and Hochberg 1995).
   */
  private static double threshold(Screen.Findings found, double level) {
    float[] sorted = found.evidence.clone();
    Arrays.sort(sorted);
    double tested =
        (double) IntStream.range(0, sorted.length).filter(pixel -> !found.flat[pixel]).count();
    for (int i = 0; i < sorted.length; i++) {
      if (sorted[i] > 0 && Math.exp(-sorted[i]) <= level * (sorted.length - i) / tested) {
        return sorted[i];
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private static double share(float[] passed, Scale scale, int x, int y, int reach) {
    int all = 0;
    int active = 0;
    for (int row = Math.max(0, y - reach); row <= Math.min(scale.height() - 1, y + reach); row++) {
      for (int column = Math.max(0, x - reach);
          column <= Math.min(scale.width() - 1, x + reach);
          column++) {
        all++;
        active += Float.isNaN(passed[row * scale.width() + column]) ? 0 : 1;
      }
    }
    return active / (double) all;
  }

  /**
   * An edge that sweeps across a pixel and back shows there at twice its rate, but not beside it.
   */
  private static float fundamental(float[] passed, Scale scale, int x, int y) {
    float own = passed[y * scale.width() + x];
    int active = 0;
    int[] votes = new int[4];
    for (int row = Math.max(0, y - HARMONIC_REACH);
        row <= Math.min(scale.height() - 1, y + HARMONIC_REACH);
        row++) {
      for (int column = Math.max(0, x - HARMONIC_REACH);
          column <= Math.min(scale.width() - 1, x + HARMONIC_REACH);
          column++) {
        float other = passed[row * scale.width() + column];
        active += Float.isNaN(other) ? 0 : 1;
        if (other < 0.6f * own) {
          int multiple = Math.round(own / other);
          if (multiple < votes.length && Math.abs(multiple * other - own) < ALIKE * own) {
            votes[multiple]++;
          }
        }
      }
    }
    int multiple = votes[3] > votes[2] ? 3 : 2;
    return votes[multiple] >= HARMONIC_VOTES * active ? own / multiple : own;
  }
}
