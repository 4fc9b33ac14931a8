package org.undula.movie.trace;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Signal;
import org.undula.dsp.Statistics;
import org.undula.kind.Account;
import org.undula.movie.Maps;
import org.undula.movie.Movie;
import org.undula.movie.Regions;
import org.undula.movie.Traces;
import org.undula.operator.Measure;

/** Measures each region of a movie in each frame. */
@Plugin(
    type = Measure.class,
    name = "traces",
    label = "Traces of a movie",
    menuPath = Measure.STUDY_MENU + "Traces of a Movie...",
    headless = true,
    description =
        "Gives each region of a movie, or the whole field, a channel: its brightness, its dF/F, the ratio of two channels, or its motion.")
public final class TracesOperator extends Measure {
  private static final String MEAN = "mean";
  private static final String DFF = "dff";
  private static final String MOTION = "motion";
  private static final String OUTSIDE = "outside";
  private static final String DARKEST = "darkest";
  private static final double BASELINE = 0.1;
  private static final double DARK_SHARE = 0.05;

  @Parameter(label = "Movie", persist = false)
  private Movie movie;

  @Parameter(label = "Regions", persist = false, required = false)
  private @Nullable Regions regions;

  @Parameter(
      label = "Measure",
      choices = {MEAN, DFF, MOTION},
      description =
          "The mean brightness; its change over its lowest tenth (dF/F); or how far the picture is from that at rest.")
  private String measure = MEAN;

  @Parameter(
      label = "Background",
      choices = {"none", OUTSIDE, DARKEST},
      description =
          "What is subtracted in each frame: the mean outside all regions, or that of the darkest twentieth of the field.")
  private String background = "none";

  @Parameter(
      label = "Divide by channel",
      min = "0",
      description = "The channel by which each region's brightness is divided, or 0 for none.")
  private int over;

  @Parameter(type = ItemIO.OUTPUT)
  private Signal signal;

  /** For SciJava. */
  public TracesOperator() {}

  @Override
  protected void check() {
    if (measure.equals(MOTION) && (over > 0 || !background.equals("none"))) {
      throw new UndulaException(
          "Motion takes no background and no second channel. Leave them out, or measure the mean.");
    }
  }

  @Override
  public void describe(Account account) {
    account.method(
        measure.equals(MOTION)
            ? "Motion was the mean absolute difference from the picture at rest, over the pixels that changed most (after Sala et al. 2018)."
            : "Each region's mean brightness was measured in every frame"
                + (background.equals("none")
                    ? ""
                    : ", less that of "
                        + (background.equals(OUTSIDE)
                            ? "the pixels outside all regions"
                            : "the darkest twentieth of the field"))
                + (over > 0 ? ", and divided by that of channel " + over : "")
                + (measure.equals(DFF)
                    ? ". It was expressed as dF/F, with the trace's 10th percentile as F."
                    : "."));
  }

  @Override
  protected void compute(Job job) {
    Regions parts = regions == null ? Traces.wholeField(movie.scale()) : regions;
    if (measure.equals(MOTION)) {
      signal = Traces.signal(movie, parts, Motion.of(movie, parts, job), movie.unit());
      return;
    }
    if (over == movie.channel() + 1) {
      throw new UndulaException(
          "over is " + over + ", which is the channel that is measured. Choose the other one.");
    }
    Movie divisor = over == 0 ? null : movie.withChannel(over - 1, movie.channels());
    double[][] values = brightness(movie, parts, job.part(0, divisor == null ? 1 : 0.5));
    double[][] under = divisor == null ? values : brightness(divisor, parts, job.part(0.5, 1));
    Set<String> blanked = new LinkedHashSet<>();
    for (int i = 0; i < values.length; i++) {
      String name = parts.names().get(i);
      if (divisor != null) {
        divide(values[i], under[i], 0, () -> blanked.add(name));
      }
      if (measure.equals(DFF)) {
        double[] baseline = new double[values[i].length];
        Arrays.fill(baseline, Statistics.quantile(values[i], BASELINE));
        divide(values[i], baseline, 1, () -> blanked.add(name));
      }
    }
    if (!blanked.isEmpty()) {
      job.warn(
          "In "
              + blanked.size()
              + " of the regions, the first being "
              + blanked.iterator().next()
              + ", the brightness to divide by is 0 or less. Those values are missing. Check the background.");
    }
    signal =
        Traces.signal(
            movie,
            parts,
            values,
            measure.equals(DFF) ? "dF/F" : divisor != null ? "ratio" : movie.unit());
  }

  private static void divide(double[] values, double[] by, double less, Runnable whenImpossible) {
    for (int t = 0; t < values.length; t++) {
      if (by[t] <= 0) {
        whenImpossible.run();
      }
      values[t] = by[t] > 0 ? values[t] / by[t] - less : Double.NaN;
    }
  }

  private double[][] brightness(Movie channel, Regions parts, Job job) {
    if (background.equals("none")) {
      return Traces.means(channel, parts, job);
    }
    double[][] means = Traces.means(channel, parts, job.part(0, 0.5));
    int[] empty = background.equals(OUTSIDE) ? outside(parts, job) : darkest(channel.glance());
    double[] level =
        Traces.means(
            channel,
            Regions.of(channel.scale(), List.of("background"), List.of(empty)),
            job.part(0.5, 1))[0];
    for (double[] trace : means) {
      Arrays.setAll(trace, t -> trace[t] - level[t]);
    }
    return means;
  }

  private int[] outside(Regions parts, Job job) {
    BitSet covered = new BitSet();
    for (int frame = 0; frame < (parts.move() ? movie.time().size() : 1); frame++) {
      job.checkCancelled();
      Arrays.stream(parts.inFrame(frame)).flatMapToInt(Arrays::stream).forEach(covered::set);
    }
    covered.flip(0, parts.scale().pixels());
    if (covered.isEmpty()) {
      throw new UndulaException("No pixel lies outside the regions. Set background=darkest.");
    }
    return covered.stream().toArray();
  }

  private static int[] darkest(float[] image) {
    double limit = Maps.values("", "", image).quantiles(DARK_SHARE)[0];
    return IntStream.range(0, image.length).filter(pixel -> image[pixel] <= limit).toArray();
  }
}
