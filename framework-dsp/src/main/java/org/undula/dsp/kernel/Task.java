package org.undula.dsp.kernel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The kernels that are compiled together. Each has a rehearsal: a little work that takes every
 * branch that real work can take, because a branch that the compiler has not seen discards the
 * compiled code.
 */
final class Task {
  static final Task SPECTRA = new Task(Task::spectra);
  static final Task SQUEEZE = new Task(Task::squeeze);
  static final Task CONVOLVE = new Task(Task::convolve);
  static final Task DOUBLE_RATE = new Task(Task::doubleRate);
  static final Task SCATTER = new Task(Task::scatter);
  static final Task RELAX = new Task(Task::relax);
  static final List<Task> ALL = List.of(SPECTRA, SQUEEZE, CONVOLVE, DOUBLE_RATE, SCATTER, RELAX);

  private static final int NFFT = 32;
  private static final int FRAMES = 20;

  /** The cells that the loops have done, counted until a rehearsal is worthwhile. */
  final AtomicLong cells = new AtomicLong();

  volatile boolean compiled;

  private final Supplier<Consumer<Kernels>> rehearsals;

  private Task(Supplier<Consumer<Kernels>> rehearsals) {
    this.rehearsals = rehearsals;
  }

  Consumer<Kernels> rehearsal() {
    return rehearsals.get();
  }

  private static double[] noise(int count) {
    return new SplittableRandom(count).doubles(count, -1, 1).toArray();
  }

  private static float[] floats(int count) {
    double[] noise = noise(count);
    float[] floats = new float[count];
    for (int i = 0; i < count; i++) {
      floats[i] = (float) noise[i];
    }
    return floats;
  }

  private static Frames frames() {
    Frames frames = new Frames(NFFT, NFFT - 1, 1, FRAMES);
    frames.load(noise(FRAMES + NFFT), FRAMES, 1);
    return frames;
  }

  private static Band band(int firstBin, int bins, int frames) {
    return new Band(firstBin, bins, frames, new float[bins * frames], new float[bins * frames]);
  }

  private static Consumer<Kernels> spectra() {
    Frames frames = frames();
    double[] window = noise(NFFT - 1);
    Frames.Rows rows = frames.newRows();
    Band band = band(0, NFFT / 2 + 1, FRAMES);
    return kernels -> {
      kernels.spectra(frames, window, 1, rows);
      kernels.spectra(frames, window, 1, band);
    };
  }

  private static Consumer<Kernels> squeeze() {
    Frames frames = frames();
    double[] window = noise(NFFT - 1);
    Estimator first = new Estimator(List.of(window, noise(NFFT)), NFFT, NFFT, 0.1);
    Estimator second = new Estimator(Collections.nCopies(3, window), NFFT, NFFT, 0.1);
    Band band = band(2, NFFT / 4, FRAMES);
    return kernels -> {
      kernels.squeeze(frames, first, 1, band);
      kernels.squeeze(frames, second, 1, band);
    };
  }

  private static Consumer<Kernels> convolve() {
    List<Filters.Response> responses = new ArrayList<>();
    for (int row = 0; row < 5; row++) {
      responses.add(new Filters.Response(row, floats(20)));
    }
    Filters filters = new Filters(responses, 0, 32, 2, 1, 4);
    float[] spectra = floats(64);
    return kernels -> kernels.convolve(filters, spectra, spectra, (row, re, im, offset) -> {});
  }

  private static Consumer<Kernels> doubleRate() {
    float[] row = floats(208);
    float[] doubled = new float[400];
    return kernels -> {
      for (int neighbours = 4; neighbours <= 8; neighbours += 2) {
        kernels.doubleRate(neighbours, row, 3, 199, doubled, 0);
        kernels.doubleRate(neighbours, row, 3, 3, doubled, 0);
      }
    };
  }

  private static Consumer<Kernels> scatter() {
    BinFinder bins = new BinFinder(new double[] {0.1, 0.2, 0.4, 0.8});
    float[] values = floats(263);
    float[] frequency = floats(263);
    for (int i = 0; i < 128; i++) {
      frequency[i] = 0.05f + i * 0.008f;
    }
    // On an edge, and just under one within the same entry of the finder's table.
    frequency[128] = 0.2f;
    frequency[129] = Math.nextDown(0.2f);
    Band band = band(0, 3, frequency.length);
    float[] zeros = new float[values.length];
    return kernels -> {
      kernels.quotients(zeros, zeros, values, values, 1, values.length);
      kernels.scatter(bins, frequency, values, values, 1, band);
    };
  }

  private static Consumer<Kernels> relax() {
    double[] totals = noise(100);
    double[] into = new double[totals.length];
    return kernels -> {
      for (int size = 40; size <= totals.length; size += 30) {
        kernels.relax(totals, size, 0.1, into);
        kernels.relax(totals, size, 10, into);
      }
      kernels.relax(totals, 2, 1, into);
    };
  }
}
