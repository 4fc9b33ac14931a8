package org.undula.io.sample;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.scijava.plugin.Plugin;
import org.undula.data.Channel;
import org.undula.data.Signal;
import org.undula.sample.Sample;
import org.undula.sample.SignalSample;

/** Clock cells that start in step and drift apart, on a fading baseline. */
@Plugin(
    type = Sample.class,
    name = "cells",
    description =
        "The light of 24 cells, read every hour for 7 days. Cells 1 to 18 have periods that rise evenly from 23 to 25.5 h, and the last 6 have no rhythm.")
public final class CellsSample implements SignalSample {
  private static final int CELLS = 24;
  private static final int RHYTHMIC = 18;
  private static final int HOURS = 7 * 24;

  /** For SciJava. */
  public CellsSample() {}

  @Override
  public Signal signal() {
    Random random = new Random(1);
    List<Channel> cells = new ArrayList<>();
    for (int cell = 0; cell < CELLS; cell++) {
      double periodHours = 23 + 2.5 * cell / (RHYTHMIC - 1);
      double peakHours = 8 + random.nextGaussian();
      double brightness = 400 + 200 * random.nextDouble();
      double amplitude = cell < RHYTHMIC ? 80 + 60 * random.nextDouble() : 0;
      double[] light = new double[HOURS];
      double wander = 0;
      for (int hour = 0; hour < HOURS; hour++) {
        wander = 0.5 * wander + 14 * random.nextGaussian();
        double rhythm = Math.cos(2 * Math.PI * (hour - peakHours) / periodHours);
        light[hour] = Math.exp(-hour / 500.0) * (brightness + amplitude * rhythm) + wander;
      }
      cells.add(Channel.of("cell" + (cell + 1), "counts", light));
    }
    return Signal.of(1 / 3600.0, cells);
  }
}
