package org.undula.vital.exercise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.NamePattern;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.FrameKernel;
import org.undula.data.FrequencyAxis;
import org.undula.data.IndexSeries;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TfrBuilder;
import org.undula.data.TimeAxis;
import org.undula.dsp.Fourier;
import org.undula.operator.Intake;
import org.undula.operator.Measure;
import org.undula.operator.Recipe;
import org.undula.operator.Takes;
import org.undula.vital.CellRows;
import org.undula.vital.artefact.Suppression;
import org.undula.vital.follow.PhaseRidgeOperator;
import org.undula.vital.fuse.Fusion;
import org.undula.vital.presence.Dropouts;

/**
 * Makes one TFR of the pulse from several photoplethysmograms, with the wearer's motion removed.
 */
@Plugin(
    type = Measure.class,
    name = "pulse-tfr",
    label = "Pulse TFR without motion",
    menuPath = Recipe.STEPS + "Pulse During Exercise>Pulse TFR Without Motion...",
    headless = true,
    description =
        "Transforms each photoplethysmogram, removes what the accelerometer explains as tfr-suppress does, and joins the channels as tfr-fuse does. It works piece by piece, so days of recording fit in memory.")
@Takes(Intake.ALL_CHANNELS)
public final class PulseTfrOperator extends Measure {
  private static final double WINDOW_SECONDS = 8;
  private static final double LEAST_RATE_HZ = 25;
  private static final double SHRINKAGE = 0.03;
  private static final int PIECE_FRAMES = 512;

  @Parameter(label = "Signal", persist = false)
  private Signal signal;

  @Parameter(label = "Pulse channels", description = WristRecipe.PULSE_HELP)
  private String pulse = WristRecipe.PULSE;

  @Parameter(label = "Motion channels", description = WristRecipe.MOTION_HELP)
  private String motion = WristRecipe.MOTION;

  @Parameter(
      label = "Slowest pulse (1/min)",
      min = "20",
      description = "The lowest rate to look for.")
  private double slowest = WristRecipe.SLOWEST;

  @Parameter(
      label = "Fastest pulse (1/min)",
      max = "1500",
      description = "The highest rate to look for.")
  private double fastest = WristRecipe.FASTEST;

  @Parameter(
      label = "Memory (s)",
      min = "1",
      max = "600",
      description =
          "How long the way in which motion enters the pulse wave is taken to last. It is doubled if causal, since only one side is seen.")
  private double memory = 10;

  @Parameter(
      label = "Damping",
      min = "0",
      description =
          "How much the frequencies of the motion are weakened after it has been subtracted.")
  private double damping = 0.5;

  @Parameter(label = "Clipped share", min = "0.1", max = "1", description = Dropouts.CLIPPING_HELP)
  private double clipping = Dropouts.CLIPPING;

  @Parameter(
      label = "Causal",
      description =
          "Whether a frame uses no sample beyond its window, which ends 4 s after its time.")
  private boolean causal = false;

  @Parameter(type = ItemIO.OUTPUT)
  private Tfr tfr;

  @Parameter(
      type = ItemIO.OUTPUT,
      description = "The pulse channels, blank where they are flat or clipped.")
  private Signal wave;

  @Parameter(
      type = ItemIO.OUTPUT,
      description =
          "The share of the wave that motion explains, the frequency of that motion, how rhythmic it is, and the wave's roughness.")
  private IndexSeries disturbance;

  /** For SciJava. */
  public PulseTfrOperator() {}

  @Override
  protected void check() {
    if (fastest < slowest + 60) {
      throw new UndulaException(
          "fastest must lie at least 60 a minute above slowest, so that a pulse can stand out from the rest. Widen the band.");
    }
  }

  @Override
  protected void compute(Job job) {
    List<Channel> pulses = named("pulse", pulse, List.of(), "");
    List<Channel> axes =
        named("motion", motion, pulses, " Without an accelerometer, use pulse-rate.");
    if (signal.rateHz() < 2.2 * fastest / 60) {
      throw new UndulaException(
          "At "
              + Words.number(signal.rateHz())
              + " Hz a pulse of "
              + Words.number(fastest)
              + " a minute cannot be seen. Check the sample rate, or lower fastest.");
    }
    if (signal.time().durationSeconds() < WINDOW_SECONDS) {
      throw new UndulaException(
          "The recording is shorter than the window of 8 s. Give a longer one, or check the sample rate.");
    }
    if (axes.stream().allMatch(axis -> axis.stretches().isEmpty())) {
      job.warn("The motion channels hold no values, so no motion is removed.");
    }
    List<Dropouts> dropouts =
        pulses.stream().map(channel -> new Dropouts(channel, signal.time(), 1, clipping)).toList();
    wave =
        signal.withChannels(
            IntStream.range(0, pulses.size())
                .mapToObj(i -> dropouts.get(i).blank(pulses.get(i)))
                .toList());
    Pieces pieces =
        new Pieces(pulses, dropouts, axes, job.withOwnMessages().silent().withThreads(1));
    TfrBuilder packed =
        Tfr.builder(pieces.time, pieces.axis)
            .complex()
            .timeSpread(hz -> pieces.spreadSeconds)
            .blockFrames(PIECE_FRAMES);
    job.requireMemory(
        16.0 * pieces.time.size() * pieces.axis.size(),
        "The TFR of the pulse",
        "Crop the recording");
    Tfr cells = packed.compute(job, () -> pieces);
    Tfr guide = pieces.guide.tfr();
    tfr =
        Fusion.unpack(cells, "Pulse without motion", true, Map.of(PhaseRidgeOperator.GUIDE, guide));
    disturbance = pieces.noted.index();
  }

  private List<Channel> named(String parameter, String pattern, List<Channel> taken, String hint) {
    NamePattern names = new NamePattern(pattern);
    List<Channel> found =
        signal.channels().stream()
            .filter(channel -> names.matches(channel.name()) && !taken.contains(channel))
            .toList();
    if (found.isEmpty()) {
      throw new UndulaException(
          "No "
              + parameter
              + " channel is named like '"
              + pattern
              + "' among "
              + String.join(", ", signal.names())
              + ". Name them with "
              + parameter
              + "=A,B."
              + hint);
    }
    return found;
  }

  /**
   * Computes each block from its own piece of the recording, with a margin for the filters and the
   * fit.
   */
  private final class Pieces implements FrameKernel {
    private final List<Channel> pulses;
    private final List<Dropouts> dropouts;
    private final List<Channel> axes;
    private final Job job;
    private final Conditioning conditioning;
    private final int samples;
    private final int hop;
    private final String transform;
    private final TimeAxis time;
    private final FrequencyAxis axis;
    private final double spreadSeconds;
    private final Suppression suppression;
    private final Disturbance noted;
    private final Guide guide;

    Pieces(List<Channel> pulses, List<Dropouts> dropouts, List<Channel> axes, Job job) {
      this.pulses = pulses;
      this.dropouts = dropouts;
      this.axes = axes;
      this.job = job;
      int factor =
          (int) Math.max(1, signal.rateHz() / Math.max(LEAST_RATE_HZ, fastest / 10) + 0.01);
      double rateHz = signal.rateHz() / factor;
      conditioning = new Conditioning(factor, rateHz, causal);
      samples = (signal.size() - 1) / factor + 1;
      hop = (int) Math.round(rateHz);
      transform =
          String.format(
              Locale.ROOT,
              "stft window=%s length=%s hop=%s nfft=%d fmin=%s fmax=%s",
              causal ? "hamming" : "hann",
              WINDOW_SECONDS,
              hop / rateHz,
              Fourier.powerOfTwo(32 * hop),
              slowest / 60,
              fastest / 60);
      time = new TimeAxis(signal.time().startSeconds(), rateHz / hop, (samples - 1) / hop + 1);
      Tfr probe = call(job, transform, Signal.of(new double[16 * hop], rateHz)).tfr();
      axis = probe.frequency();
      spreadSeconds = probe.timeSpreadSeconds(0);
      suppression =
          new Suppression(
              (causal ? 2 : 1) * memory * time.rateHz(),
              Suppression.REACH_SPREADS * probe.frequencySpreadHz(0) / axis.widthHz(0),
              SHRINKAGE,
              causal);
      noted = new Disturbance(time);
      guide = new Guide(time, axis, damping, causal);
    }

    @Override
    public void fill(int first, int frames, float[] real, float[] imaginary) {
      int margin = suppression.marginFrames() + (int) WINDOW_SECONDS;
      int from = Math.max(0, first - margin);
      int end = (int) Math.min(samples, (long) (first + frames + margin) * hop);
      int count = (end - 1) / hop + 1 - from;
      List<double[]> moved =
          conditioning.motion(
              axes.stream().map(channel -> conditioning.read(channel, from * hop, end)).toList(),
              axes.get(0).unit());
      List<CellRows> cleaned = new ArrayList<>();
      List<CellRows> allMotion = new ArrayList<>();
      for (int k = 0; k < pulses.size(); k++) {
        double[] values = conditioning.read(pulses.get(k), from * hop, end);
        double[] filtered = conditioning.highPass(values);
        // The axes get the pulse wave's gain, so that the relation between them stays as it was.
        double[] gain = conditioning.gain(values, filtered);
        List<CellRows> references =
            moved.stream().map(motionAxis -> transformed(motionAxis, gain, count)).toList();
        CellRows cells = transformed(filtered, gain, count);
        for (int row = 0; row < count; row++) {
          cells.missing[row] = dropouts.get(k).at(time.seconds(from + row));
        }
        CellRows left = suppression.residual(cells, references);
        for (int frame = first; frame < first + frames; frame++) {
          noted.noteRhythm(frame, references, frame - from);
          noted.note(
              frame,
              cells,
              left,
              frame - from,
              axis,
              conditioning.roughness(filtered, (frame - from) * hop));
        }
        Suppression.damp(left, references, damping);
        cleaned.add(left);
        allMotion.addAll(references);
      }
      CellRows fused = Fusion.of(cleaned, axis, time.stepSeconds(), causal);
      guide.note(new Span(first, first + frames), from, fused, allMotion);
      fused.writeTo(first - from, frames, real, imaginary);
    }

    private CellRows transformed(double[] values, double[] gain, int count) {
      double[] scaled = new double[values.length];
      Arrays.setAll(scaled, i -> values[i] * gain[i]);
      return CellRows.of(
          call(job, transform, Signal.of(scaled, conditioning.rateHz())).tfr(), 0, count);
    }
  }
}
