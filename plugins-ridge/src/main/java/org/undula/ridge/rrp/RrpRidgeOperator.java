package org.undula.ridge.rrp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.data.Ridge;
import org.undula.data.Ridges;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.operator.Operator;
import org.undula.operator.RidgeDetector;
import org.undula.ridge.path.BandCells;
import org.undula.ridge.path.Grid;
import org.undula.ridge.path.Peeling;
import org.undula.ridge.path.Readout;

/** Finds several ridges at once, as splines through the portions that stand out from the noise. */
@Plugin(
    type = RidgeDetector.class,
    name = "rrp-ridge",
    label = "Ridges from portions (RRP-RD)",
    menuPath = RidgeDetector.MENU + "Find Ridges from Portions...",
    headless = true,
    description =
        "Collects the pieces of ridge that stand above the noise and draws smooth curves through them, bridging the places where noise breaks a ridge up. "
            + "It needs the TFR of stft or sst, and works on the unsqueezed cells. It assumes white noise, and oscillations that last the whole record and do not cross. "
            + "Ridges that it cannot find are blank, with a warning. Without fmin, the offset at 0 Hz is passed over.",
    attrs =
        @Attr(
            name = Operator.CITATION,
            value =
                "Laurent and Meignen (2021), A novel ridge detector for nonstationary multicomponent signals"))
public final class RrpRidgeOperator extends RidgeDetector {
  private static final List<String> LAYERS =
      List.of(Tfr.CHIRP_RATE, Tfr.TIME_OFFSET, Tfr.INSTANTANEOUS_FREQUENCY);
  private static final int BYTES_PER_CELL = 36;

  /** Without noise, ripples from the window's cut ends and from rounding would count as ridges. */
  private static final double LEAST_NOISE_SHARE = 1e-4;

  /** The spline's equations lose their precision as the fourth power of its half-width. */
  private static final double WIDEST_SMOOTHING_FRAMES = 1000;

  @Parameter(
      label = "Number of ridges",
      min = "1",
      max = "100",
      description = "They are numbered from the lowest frequency up.")
  private int count = 1;

  @Parameter(
      label = "Smoothing (s)",
      style = POSITIVE_OR_AUTO,
      description =
          "The half-width over which a curve is averaged. Raise it in heavy noise, lower it for quick changes of frequency. Automatic: half the window's deviation.")
  private String smoothing = AUTO;

  @Parameter(
      label = "Noise level",
      style = POSITIVE_OR_AUTO,
      description =
          "The deviation of a cell's real part where there is only noise, in the signal's unit. A piece of ridge must reach three times this. "
              + "Automatic: from the median of the whole TFR, which must then be mostly noise, so leave the transform's band wide.")
  private String noise = AUTO;

  /** For SciJava. */
  public RrpRidgeOperator() {}

  @Override
  protected Ridges detect(Tfr input, Job job) {
    double highHz = fmaxOr(input.frequency()::maxHz);
    Span band = input.frequency().band(fminOr(() -> Grid.aboveOffset(input, highHz)), highHz);
    // A peak in the band's first or last bin needs its outer neighbour to be seen as one.
    Span read = new Span(Math.max(0, band.from() - 1), Math.min(input.bins(), band.to() + 1));
    Tfr plain = input.layer(Tfr.UNSQUEEZED).orElse(input);
    BandCells cells = new BandCells(plain, read, "rrp-ridge", LAYERS, BYTES_PER_CELL, job);
    Plane plane =
        new Plane(
            read.size(),
            cells.amplitudes(job.part(0, 0.1)),
            cells.slopes(job.part(0.1, 0.25)),
            cells.frameOffsets(job.part(0.25, 0.4)),
            cells.binOffsets(job.part(0.4, 0.5)));
    List<RidgeAssembly.Curve> curves =
        RidgeAssembly.detect(plane, count, settings(plain, band, plane), job.part(0.5, 0.95));
    if (curves.size() < count) {
      job.warn(
          "rrp-ridge finds "
              + curves.size()
              + " of "
              + count
              + " ridges above the noise, so the rest are blank. Lower count or noise, or lengthen the transform's window.");
    }
    int present = cells.stretches(job.silent()).stream().mapToInt(Span::size).sum();
    List<Ridge> ridges = new ArrayList<>();
    for (RidgeAssembly.Curve curve : curves) {
      if (curve.support < present / 2.0) {
        job.warn(
            "Ridge "
                + (ridges.size() + 1)
                + " stands above the noise for only "
                + Math.round(100.0 * curve.support / present)
                + "% of the time, and is interpolated elsewhere.");
      }
      double[] bins =
          Arrays.stream(curve.bins)
              .map(bin -> Math.max(band.from(), Math.min(band.to() - 1, read.from() + bin)))
              .toArray();
      ridges.add(ridge(ridges.size() + 1, input, bins, job.silent()));
    }
    double[] blank = new double[input.frames()];
    Arrays.fill(blank, Double.NaN);
    while (ridges.size() < count) {
      ridges.add(Ridge.of(ridges.size() + 1, blank, blank, Readout.unit(input)));
    }
    return Ridges.of(input.time(), ridges);
  }

  private RrpSettings settings(Tfr plain, Span band, Plane plane) {
    int middle = (band.from() + band.to() - 1) / 2;
    double spreadSeconds = plain.timeSpreadSeconds(middle);
    double smoothingFrames =
        Math.min(
            WIDEST_SMOOTHING_FRAMES,
            plain.time().rateHz() * numberOr("smoothing", () -> spreadSeconds / 2));
    // Far below a frame, smoothing does nothing but would underflow.
    smoothingFrames = Math.max(0.01, smoothingFrames);
    recordUsed("smoothing", smoothingFrames / plain.time().rateHz());
    double level =
        numberOr(
            "noise",
            () ->
                Math.max(
                    Math.max(Float.MIN_NORMAL, LEAST_NOISE_SHARE * plane.largest()),
                    Peeling.noiseLevel(plain)));
    return new RrpSettings(
        level,
        spreadSeconds * plain.time().rateHz(),
        plain.frequencySpreadHz(middle) / plain.frequency().widthHz(middle),
        smoothingFrames);
  }

  private static Ridge ridge(int number, Tfr tfr, double[] bins, Job job) {
    double[] amplitude =
        new Readout(
                tfr,
                Arrays.stream(bins).mapToInt(bin -> (int) Math.round(bin)).toArray(),
                false,
                job)
            .amplitude();
    double[] hz = new double[bins.length];
    Arrays.setAll(
        hz, frame -> Double.isNaN(amplitude[frame]) ? Double.NaN : tfr.frequency().hz(bins[frame]));
    return Ridge.of(number, hz, amplitude, Readout.unit(tfr));
  }
}
