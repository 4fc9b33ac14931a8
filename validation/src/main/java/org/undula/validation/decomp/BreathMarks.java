package org.undula.validation.decomp;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.undula.data.TimeAxis;
import org.undula.dsp.Statistics;

/**
 * The breaths that the publishers of BIDMC marked in one record (Pimentel et al. 2016), as sample
 * numbers.
 */
final class BreathMarks {
  private final int[] samples;

  /** Reads the first of the file's two sets of marks. */
  BreathMarks(Path file) throws IOException {
    samples =
        Files.readAllLines(file).stream()
            .skip(1)
            .map(line -> line.split(",", -1)[0].strip())
            .filter(cell -> cell.matches("\\d+"))
            .mapToInt(Integer::parseInt)
            .toArray();
  }

  int breaths() {
    return samples.length - 1;
  }

  /** One over the length of the breath at each time, in Hz; NaN outside the marks. */
  double[] frequencyAt(TimeAxis time, double rateHz) {
    double[] hz = new double[time.size()];
    for (int i = 0; i < hz.length; i++) {
      int next = Math.abs(Arrays.binarySearch(samples, (int) (time.seconds(i) * rateHz)) + 1);
      hz[i] =
          next > 0 && next < samples.length
              ? rateHz / (samples[next] - samples[next - 1])
              : Double.NaN;
    }
    return hz;
  }

  /** Breaths a minute between two marks. */
  double markedRate(int first, int last, double rateHz) {
    return 60.0 * (last - first) * rateHz / (samples[last] - samples[first]);
  }

  /** The mean of a frequency in Hz between the same two marks, in cycles a minute. */
  double meanRate(int first, int last, double[] hz) {
    return 60
        * Statistics.mean(
            Arrays.copyOfRange(hz, samples[first], Math.min(hz.length, samples[last])));
  }
}
