package org.undula.vector;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undula.dsp.Fourier;
import org.undula.dsp.kernel.Band;
import org.undula.dsp.kernel.BinFinder;
import org.undula.dsp.kernel.Estimator;
import org.undula.dsp.kernel.Filters;
import org.undula.dsp.kernel.Frames;
import org.undula.dsp.kernel.Kernels;
import org.undula.dsp.kernel.Loops;
import org.undula.dsp.kernel.Vectors;

/**
 * Holds the loops and the vectors to double precision, and to each other exactly. The build runs
 * this at each width of vector.
 */
class KernelsTest {
  private static List<Kernels> both;

  private final Random random = new Random(1);

  @BeforeAll
  static void keepWorkSpaceBetweenTests() {
    both = List.of(new Loops(), Vectors.create(new Loops()));
  }

  /** Returns the result, which must be the same numbers from both. */
  private static float[] agreed(Function<Kernels, float[]> work) {
    float[] loops = work.apply(both.get(0));
    assertArrayEquals(withoutSignedZeros(loops), withoutSignedZeros(work.apply(both.get(1))));
    return loops;
  }

  private static float[] withoutSignedZeros(float[] values) {
    float[] plain = new float[values.length];
    for (int i = 0; i < plain.length; i++) {
      plain[i] = values[i] + 0f;
    }
    return plain;
  }

  private static float[] joined(Band band) {
    float[] cells = Arrays.copyOf(band.real(), 2 * band.real().length);
    System.arraycopy(band.imaginary(), 0, cells, band.real().length, band.real().length);
    return cells;
  }

  private static Band band(int firstBin, int bins, int frames) {
    return new Band(firstBin, bins, frames, new float[bins * frames], new float[bins * frames]);
  }

  private double[] noise(int count) {
    return random.doubles(count, -1, 1).toArray();
  }

  private float[] floats(int count) {
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = 2 * random.nextFloat() - 1;
    }
    return values;
  }

  @ParameterizedTest
  @CsvSource({
    "8, 8, 1, 16",
    "16, 5, 7, 17",
    "32, 31, 3, 47",
    "64, 20, 1, 3",
    "256, 255, 10, 33",
    "2048, 1001, 1, 21",
    "16384, 9000, 100, 16",
    "100, 77, 2, 20"
  })
  void spectraAreTheTransformsOfTheWindowedFrames(int nfft, int taps, int hop, int count) {
    Frames frames = new Frames(nfft, taps, hop, count + 2);
    double[] samples = noise(frames.phases() * frames.columns(count));
    double[] window = noise(taps);
    frames.load(samples, count, 1);
    int bins = nfft / 2 + 1;
    float[] cells =
        agreed(
            kernels -> {
              Band band = band(0, bins, count);
              kernels.spectra(frames, window, 0.5, band);
              Frames.Rows rows = frames.newRows();
              kernels.spectra(frames, window, 0.5, rows);
              Band part = band(2, 2, count);
              kernels.spectra(frames, window, 0.5, part);
              for (int cell = 0; cell < bins * count; cell++) {
                assertEquals(band.real()[cell], rows.re()[cell / count][cell % count]);
                assertEquals(band.imaginary()[cell], rows.im()[cell / count][cell % count]);
              }
              assertArrayEquals(Arrays.copyOfRange(band.real(), 2 * count, 4 * count), part.real());
              return joined(band);
            });
    for (int frame = 0; frame < count; frame++) {
      double[] centred = new double[nfft];
      for (int tap = 0; tap < taps; tap++) {
        centred[Math.floorMod(tap - taps / 2, nfft)] =
            0.5 * window[tap] * samples[frame * frames.phases() + tap];
      }
      double[] expected = Fourier.spectrum(centred, nfft);
      double tolerance = 3e-7 * Math.sqrt(taps);
      for (int bin = 0; bin < bins; bin++) {
        assertEquals(expected[2 * bin], cells[bin * count + frame], tolerance);
        assertEquals(expected[2 * bin + 1], cells[(bins + bin) * count + frame], tolerance);
      }
    }
  }

  /** With h a Gaussian of deviation 1/12, these are u^power times a derivative of it. */
  private static double[] gaussian(int taps, int power, int derivative) {
    return IntStream.range(0, taps)
        .mapToDouble(tap -> (tap - taps / 2) / (double) taps)
        .map(
            u ->
                Math.pow(u, power)
                    * Math.exp(-72 * u * u)
                    * new double[] {1, -144 * u, 144 * (144 * u * u - 1)}[derivative])
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({"00 01, 0, 129", "00 01, 30, 20", "00 10 20, 0, 129", "00 10 01 02 11, 35, 94"})
  void squeezingGathersAToneInItsBinAndMovesNoiseAlike(String shapes, int firstBin, int bins) {
    int count = 37;
    List<double[]> windows =
        Arrays.stream(shapes.split(" "))
            .map(shape -> gaussian(201, shape.charAt(0) - '0', shape.charAt(1) - '0'))
            .toList();
    Estimator estimator = new Estimator(windows, 256, 201, 1 / 12.0);
    Frames frames = new Frames(256, 201, 1, count);
    Function<Kernels, float[]> squeezed =
        kernels -> {
          Band band = band(firstBin, bins, count);
          kernels.squeeze(frames, estimator, 3, band);
          return joined(band);
        };
    double turn = 2 * Math.PI * 40.2 / 256;
    frames.load(IntStream.range(0, 240).mapToDouble(i -> Math.cos(turn * i)).toArray(), count, 1);
    float[] cells = agreed(squeezed);
    for (int frame = 0; frame < count; frame++) {
      int cell = (40 - firstBin) * count + frame;
      assertEquals(3 * Math.cos(turn * (frame + 100)), cells[cell], 1e-3);
      assertEquals(3 * Math.sin(turn * (frame + 100)), cells[bins * count + cell], 1e-3);
    }
    frames.load(noise(240), count, 1);
    agreed(squeezed);
    frames.load(new double[240], count, 1);
    assertArrayEquals(new float[cells.length], withoutSignedZeros(agreed(squeezed)));
  }

  @ParameterizedTest
  @CsvSource({
    "32, 8, 1, 4, 4, 3",
    "64, 1, 3, 12, 17, 150",
    "128, 2, 2, 20, 33, 50",
    "1024, 4, 1, 100, 16, 200",
    "16, 1, 5, 4, 9, 10",
    "64, 2, 2, 4, 1, 30"
  })
  void convolutionIsTheInverseTransformOfTheFoldedProduct(
      int points, int phases, int segments, int margin, int rows, int width) {
    int lowest = -3;
    List<Filters.Response> responses = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      responses.add(new Filters.Response(lowest + row, floats(width - row % 2)));
    }
    Filters filters = new Filters(responses, lowest, points, phases, segments, margin);
    float[] real = floats((rows + width) * segments * phases);
    float[] imaginary = floats(real.length);
    int given = segments * filters.valid();
    float[] cells =
        agreed(
            kernels -> {
              Band band = band(0, rows, given);
              List<Integer> order = new ArrayList<>();
              kernels.convolve(
                  filters,
                  real,
                  imaginary,
                  (row, re, im, offset) -> {
                    order.add(row);
                    System.arraycopy(re, offset, band.real(), row * given, given);
                    System.arraycopy(im, offset, band.imaginary(), row * given, given);
                  });
              assertEquals(IntStream.range(0, rows).boxed().toList(), order);
              return joined(band);
            });
    for (int cell = 0; cell < rows * given; cell++) {
      Filters.Response response = responses.get(cell / given);
      int segment = cell % given / filters.valid();
      int point = margin + cell % filters.valid();
      int step = point / phases;
      double re = 0;
      double im = 0;
      for (int k = 0; k < response.gains().length; k++) {
        int bin = response.from() + k;
        int at = ((bin - lowest) * segments + segment) * phases + point % phases;
        double angle = 2 * Math.PI * bin * step / filters.length();
        re += response.gains()[k] * (real[at] * Math.cos(angle) - imaginary[at] * Math.sin(angle));
        im += response.gains()[k] * (real[at] * Math.sin(angle) + imaginary[at] * Math.cos(angle));
      }
      assertEquals(re, cells[cell], 1e-6 * Math.sqrt(width));
      assertEquals(im, cells[rows * given + cell], 1e-6 * Math.sqrt(width));
    }
  }

  @ParameterizedTest
  @CsvSource({"4, 3", "4, 37", "6, 16", "6, 50", "8, 17", "8, 64"})
  void doublingIsExactForAPolynomialThroughTheNeighbours(int neighbours, int pairs) {
    float[] row = new float[pairs + 7];
    for (int i = 0; i < row.length; i++) {
      row[i] = (float) Math.pow(2.0 * i / row.length - 1, neighbours - 1);
    }
    float[] doubled =
        agreed(
            kernels -> {
              float[] into = new float[2 * pairs + 2];
              kernels.doubleRate(neighbours, row, 3, pairs, into, 1);
              return into;
            });
    for (int i = 0; i < 2 * pairs; i++) {
      assertEquals(Math.pow((6.0 + i) / row.length - 1, neighbours - 1), doubled[1 + i], 3e-7);
    }
    assertTrue(doubled[0] == 0 && doubled[2 * pairs + 1] == 0, "wrote beyond its range");
  }

  @Test
  void quotientsAreThoseOfComplexNumbers() {
    float[][] parts = {floats(40), floats(40), floats(40), floats(40)};
    float[] found =
        agreed(
            kernels -> {
              float[] re = parts[0].clone();
              kernels.quotients(re, parts[1], parts[2], parts[3], 1e-16f, 37);
              return re;
            });
    for (int i = 0; i < 40; i++) {
      Complex quotient =
          new Complex(parts[0][i], parts[1][i]).divide(new Complex(parts[2][i], parts[3][i]));
      assertEquals(i < 37 ? quotient.getReal() : parts[0][i], found[i], 1e-6 * quotient.abs());
    }
  }

  @ParameterizedTest
  @CsvSource({"8, 0", "1000, 0", "1.3, 0", "8, 0.01"})
  void scatterAddsEachValueToTheBinOfItsFrequency(double voices, double bend) {
    int frames = 3003;
    int bins = 40;
    double[] edges =
        IntStream.rangeClosed(0, bins)
            .mapToDouble(bin -> 0.01 * Math.pow(2, bin / voices) + bend * bin)
            .toArray();
    float[] frequency = floats(frames);
    for (int i = 0; i < 2500; i++) {
      double edge = edges[i % edges.length];
      double besideAnEdge = edge * (1 + random.nextInt(-1, 2) * Math.pow(10, -2 - i % 6));
      frequency[i] =
          (float) (i < 500 ? 0.01 * Math.pow(2, (i - 70) / 50.0 / voices) : besideAnEdge);
    }
    frequency[301] = 0;
    frequency[300] = Float.NaN;
    frequency[700] = Float.POSITIVE_INFINITY;
    float[] real = floats(frames);
    float[] imaginary = floats(frames);
    BinFinder finder = new BinFinder(edges);
    float[] cells =
        agreed(
            kernels -> {
              Band band = band(0, bins, frames);
              kernels.scatter(finder, frequency, real, imaginary, 1, band);
              kernels.scatter(finder, frequency, real, imaginary, 3, band);
              return joined(band);
            });
    for (int cell = 0; cell < bins * frames; cell++) {
      float own = frequency[cell % frames];
      int factor =
          own >= (float) edges[cell / frames] && own < (float) edges[cell / frames + 1] ? 4 : 0;
      assertEquals(factor * real[cell % frames], cells[cell], 1e-6);
      assertEquals(factor * imaginary[cell % frames], cells[bins * frames + cell], 1e-6);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 0.1", "2, 0.1", "18, 0.1", "101, 0.1", "101, 5"})
  void relaxingTakesTheCheaperOfStayingAndStepping(int size, double price) {
    double[] totals = noise(size + 3);
    totals[size / 2] = price < 1 ? Double.POSITIVE_INFINITY : 0;
    double[] expected = totals.clone();
    for (int m = 0; m < size; m++) {
      for (int j = Math.max(0, m - 1); j <= Math.min(size - 1, m + 1); j++) {
        expected[m] = Math.min(expected[m], totals[j] + price * Math.abs(m - j));
      }
    }
    for (Kernels kernels : both) {
      double[] into = totals.clone();
      Arrays.fill(into, 0, size, Double.NaN);
      assertEquals(size > 1 && price < 1, kernels.relax(totals, size, price, into));
      assertArrayEquals(expected, into);
    }
  }
}
