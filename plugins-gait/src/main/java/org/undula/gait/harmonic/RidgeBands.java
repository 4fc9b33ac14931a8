package org.undula.gait.harmonic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.undula.data.FrequencyAxis;
import org.undula.data.Ridges;
import org.undula.data.Span;
import org.undula.data.Tfr;

/** The bins within a half-width of each ridge, frame by frame. */
final class RidgeBands {
  private final FrequencyAxis axis;
  private final double[][] hz;
  private final double halfWidthHz;

  RidgeBands(Tfr tfr, Ridges ridges, double halfWidthHz) {
    this.axis = tfr.frequency();
    this.hz =
        ridges.list().stream()
            .map(ridge -> ridges.frequencyAt(ridge, tfr.time()))
            .toArray(double[][]::new);
    this.halfWidthHz = halfWidthHz;
  }

  /**
   * Returns a frame's bands from low to high. Each ridge has at least its own bin, and no bin is in
   * two bands.
   */
  List<Span> at(int frame) {
    List<Span> bands = new ArrayList<>();
    int taken = 0;
    for (double centre :
        Arrays.stream(hz)
            .mapToDouble(ridge -> ridge[frame])
            .filter(Double::isFinite)
            .sorted()
            .toArray()) {
      int from = Math.max(taken, axis.nearest(centre - halfWidthHz));
      taken = Math.max(from, axis.nearest(centre + halfWidthHz) + 1);
      bands.add(new Span(from, taken));
    }
    return bands;
  }
}
