package org.undula.gait.freezeindex;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;
import org.undula.gait.motion.Acceleration;
import org.undula.gait.motion.BandRms;
import org.undula.gait.motion.MappedSamples;
import org.undula.operator.Index;
import org.undula.operator.Operator;

/** The freeze index on any TFR. */
@Plugin(
    type = Index.class,
    name = "freeze-index",
    label = "Freeze index",
    menuPath = Index.MENU + "Freeze Index...",
    description =
        "The power of trembling (3-8 Hz) over that of locomotion (0.5-3 Hz) in any TFR, set to 0 where the leg is at rest. Given a signal alone, it transforms the most vertical axis.",
    attrs =
        @Attr(
            name = Operator.CITATION,
            value = "Guo, Wang, Li, Guo and Meng (2019); the gate is from Baechlin et al. (2010)"))
public final class FreezeIndexOperator extends Index {
  /** The default of the gate. */
  public static final double GATE_G = 0.03;

  static final String NAME = "freeze_index";

  private static final double GATE_WINDOW_SECONDS = 4;
  private static final double HOP_SECONDS = 0.0625;

  @Parameter(
      label = "Signal",
      required = false,
      persist = false,
      description = "Used if there is no TFR, or if the TFR does not know its signal.")
  private @Nullable Signal signal;

  @Parameter(label = "TFR", required = false, persist = false)
  private @Nullable Tfr tfr;

  @Parameter(
      label = "Transform",
      style = PIPELINE,
      description = "The steps that make the TFR if none is given.")
  private String transform = PublishedTransform.STFT_STEPS;

  @Parameter(
      label = "Bottom of the locomotion band (Hz)",
      description = "Slower movement, such as a change of posture, is left out.",
      style = POSITIVE)
  private double fmin = 0.5;

  @Parameter(
      label = "Edge between the bands (Hz)",
      description = "Power below it counts as locomotion, and power above it as trembling.",
      style = POSITIVE)
  private double split = 3;

  @Parameter(
      label = "Top of the freeze band (Hz)",
      description = "Faster movement is left out.",
      style = POSITIVE)
  private double fmax = 8;

  @Parameter(
      label = "Least RMS of movement (g)",
      min = "0",
      description =
          "Where the RMS in both bands together is lower over 4 s, the person stands still and the index is 0. With 0 there is no gate, and the signal may have any unit.")
  private double gate = GATE_G;

  @Parameter(
      label = "Threshold",
      style = POSITIVE,
      description = "The index above which a later step finds freezing.")
  private double threshold = PublishedTransform.STFT.threshold();

  @Parameter(type = ItemIO.OUTPUT, required = false)
  private @Nullable Tfr spectra;

  /** For SciJava. */
  public FreezeIndexOperator() {}

  @Override
  protected void check() {
    if (!(fmin < split && split < fmax)) {
      throw new UndulaException(
          "The bands' edges must rise from fmin through split to fmax, but are "
              + Words.number(fmin)
              + ", "
              + Words.number(split)
              + " and "
              + Words.number(fmax)
              + " Hz. Correct them.");
    }
  }

  @Override
  protected IndexSeries measure(Job job) {
    Signal source = tfr == null ? signal : tfr.source().orElse(signal);
    Signal axis =
        source == null
            ? null
            : mostVertical(
                gate > 0 ? Acceleration.inG(source, job).axes() : Acceleration.axesOf(source, job));
    Tfr cells = tfr;
    if (cells == null) {
      cells = transformed(axis, job.part(0, 0.8));
      spectra = cells;
    } else if (axis != null) {
      warnOfGravity(cells, axis, job);
    }
    double[] index =
        FreezeIndex.of(cells, new FreezeIndex.Bands(fmin, split, fmax), job.part(0.8, 0.9));
    if (gate > 0) {
      closeGate(index, cells.time(), axis, job.part(0.9, 1));
    }
    return IndexSeries.of(cells.time(), List.of(Channel.of(NAME, "", index)))
        .withThreshold(NAME, threshold);
  }

  private static Signal mostVertical(Signal axes) {
    return axes.channels().size() == 1
        ? axes
        : axes.withChannels(
            List.of(
                Collections.max(
                    axes.channels(), Comparator.comparingDouble(axis -> Math.abs(axis.mean())))));
  }

  private Tfr transformed(@Nullable Signal axis, Job job) {
    if (axis == null) {
      throw new UndulaException(
          "The freeze index needs a signal or a TFR. Give an input file, or open one first.");
    }
    Acceleration.requireRate(axis.rateHz(), 2 * fmax, "The freeze index");
    Signal movement =
        call(job.part(0, 0.1), "butterworth", Map.of("fmin", 0.4 * fmin), axis).signal();
    Result result =
        call(
            job.part(0.1, 1),
            transform,
            Map.of(
                "fmin",
                0.8 * fmin,
                "fmax",
                Math.min(1.1 * fmax, axis.rateHz() / 2),
                "hop",
                Math.max(HOP_SECONDS, axis.time().stepSeconds())),
            movement);
    recordUsed("transform", result.pipelineAsUsed().toString());
    return result.tfr();
  }

  /** Gravity is a line at 0 Hz, which a short window spreads into the band of locomotion. */
  private void warnOfGravity(Tfr cells, Signal axis, Job job) {
    Channel values = axis.only();
    double mean = values.mean();
    double variance =
        MappedSamples.channel("", "", values, value -> (value - mean) * (value - mean)).mean();
    if (cells.source().isPresent()
        && mean * mean > variance
        && cells.frequencySpreadHz(cells.frequency().nearest(fmin)) > fmin / 4) {
      job.warn(
          "The signal's mean, such as gravity, is larger than its movement and leaks into the locomotion band. Put butterworth fmin=0.2 before the transform.");
    }
  }

  private void closeGate(double[] index, TimeAxis time, @Nullable Signal axis, Job job) {
    if (axis == null) {
      throw new UndulaException(
          "The gate needs the acceleration, but this TFR does not know its signal. Give the signal too, or set gate=0.");
    }
    BandRms rms = BandRms.of(axis, GATE_WINDOW_SECONDS, fmin, fmax, fmax, job);
    for (int frame = 0; frame < index.length; frame++) {
      if (index[frame] > 0 && rms.values()[rms.time().nearest(time.seconds(frame))] < gate) {
        index[frame] = 0;
      }
    }
  }
}
