package org.undula.decomp.samd;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.scijava.ItemIO;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Units;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.data.Components;
import org.undula.data.Ridge;
import org.undula.data.Ridges;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.decomp.beat.BeatFinder;
import org.undula.decomp.beat.Waves;
import org.undula.dsp.Statistics;
import org.undula.dsp.Window;
import org.undula.figure.Panel;
import org.undula.noise.Confidence;
import org.undula.operator.Decomposer;
import org.undula.operator.Operator;

/** The iterated decomposition of Su et al. (2023, Algorithm 1), for any number of modes. */
@Plugin(
    type = Decomposer.class,
    name = "samd-mhrd",
    label = "SAMD-MHRD",
    menuPath = Decomposer.MENU + "SAMD-MHRD...",
    description =
        "Finds oscillations with harmonics, one after another, and refines each on what the others leave.",
    attrs =
        @Attr(
            name = Operator.CITATION,
            value =
                "Su, Liu, Sheu and Wu (2023), Ridge detection for nonstationary multicomponent signals with time-varying wave-shape functions and its applications"))
public final class SamdMhrdOperator extends WaveShapeDecomposer {
  /** The transform reaches this multiple of the highest fundamental. */
  private static final double HEADROOM = 6;

  /** A rhythm in the residue matters if it has this share of the weakest mode's size. */
  private static final double LOST = 0.12;

  /** A further mode must explain this share of the strongest mode's energy. */
  private static final double WORTH_A_MODE = 0.03;

  private static final int MOST_AUTOMATIC = 4;
  private static final String DETECTOR = "mhrd";

  @Parameter(
      label = "Modes",
      style = INTEGER_OR_AUTO,
      min = "1",
      max = "16",
      description =
          "The number of oscillations, each with its own harmonics. Auto: one more while a rhythm is left that matters, up to four.")
  private String modes = AUTO;

  @Parameter(
      label = "Lowest frequency (Hz)",
      style = NUMBER_OR_AUTO,
      min = "0",
      description = "The lowest fundamental to look for.")
  private String fmin = AUTO;

  @Parameter(
      label = "Highest frequency (Hz)",
      style = POSITIVE_OR_AUTO,
      description = "The highest fundamental to look for.")
  private String fmax = AUTO;

  @Parameter(
      label = "Rounds",
      min = "0",
      description = "How often each mode is looked for again, with the others taken out.")
  private int rounds = 3;

  @Parameter(
      label = "Transform",
      style = PIPELINE,
      description = "The steps that give the TFR in which ridges are sought.")
  private String transform = "sst order=2";

  @Parameter(
      label = "Detector",
      style = PIPELINE,
      description = "The steps that find one mode's ridges in that TFR.")
  private String detector = DETECTOR;

  @Parameter(
      type = ItemIO.OUTPUT,
      description = "The frequency and amplitude of each fitted harmonic.")
  private Ridges ridges;

  @Parameter(
      type = ItemIO.OUTPUT,
      description = "The TFR of the whole signal, up to the highest of those harmonics.")
  private Tfr tfr;

  @Override
  protected void check() {
    if (number("fmin").orElse(0) > number("fmax").orElse(Double.POSITIVE_INFINITY)) {
      throw new UndulaException(
          "fmin (" + fmin + " Hz) is above fmax (" + fmax + " Hz). Swap them.");
    }
  }

  @Override
  protected Components decompose(Job job) {
    if (number("fmin").orElse(0) >= signal().rateHz() / 2) {
      throw new UndulaException(
          "fmin must lie below "
              + Words.number(signal().rateHz() / 2)
              + " Hz, half the sample rate. Lower it, or check the rate.");
    }
    int fewest = (int) number("modes").orElse(1);
    Mixture mixture = mixture(fewest, job);
    tfr = call(job.silent(), transform, band(), signal()).tfr();
    boolean automatic = number("modes").isEmpty();
    search(mixture, fewest, automatic ? job.part(0, 0.5) : job);
    OptionalDouble left =
        automatic || !job.isDraft() ? rhythmLeft(mixture, job) : OptionalDouble.empty();
    for (int count = 2; automatic && left.isPresent() && count <= MOST_AUTOMATIC; count++) {
      // Each count starts afresh, so that the run record's count gives the same modes again.
      Mixture more = mixture(count, job);
      search(more, count, job.part(1 - Math.pow(0.5, count - 1.0), 1 - Math.pow(0.5, count)));
      if (!isBetter(more, mixture)) {
        break;
      }
      mixture = more;
      left = rhythmLeft(mixture, job);
    }
    job.progress(1);
    recordUsed("modes", mixture.modes().size());
    review(mixture, job);
    ModeReport report = new ModeReport(signal(), mixture.modes());
    ridges = Confidence.of(report.ridges(tfr.time()), tfr, job);
    if (!job.isDraft() && left.isPresent()) {
      job.warn(
          "A rhythm near "
              + Units.frequency(left.getAsDouble())
              + " is left in the residue, so a mode may have been lost. Raise modes, narrow the band, or use sst | rhythms | samd.");
    }
    tfr =
        tfr.slice(
            new Span(0, tfr.frames()), new Span(0, tfr.frequency().nearest(report.topHz()) + 1));
    return describe(report, Optional.of(Panel.image(tfr).withRidges(ridges)));
  }

  private void search(Mixture mixture, int count, Job job) {
    new ModeSearch(
            mixture,
            settings(),
            (index, window, part) -> detect(mixture, count, index, window, part),
            this::spikes)
        .run(count, rounds, job);
  }

  private static boolean isBetter(Mixture more, Mixture fewer) {
    DoubleSummaryStatistics energies =
        more.modes().stream().mapToDouble(mode -> Waves.energy(mode.values())).summaryStatistics();
    return Math.min(energies.getMin(), fewer.misfit() - more.misfit())
            > WORTH_A_MODE * energies.getMax()
        && more.modes().stream().noneMatch(mode -> isFaint(mode, more));
  }

  /** A detector that the user names has the last word on which mode is meant. */
  private Optional<double[]> spikes(double[] samples, Job job) {
    if (!settings().beatwise() || !detector.equals(DETECTOR)) {
      return Optional.empty();
    }
    double rateHz = signal().rateHz();
    return new BeatFinder(samples)
        .spikes(rateHz / number("fmax").orElse(rateHz), rateHz / number("fmin").orElse(0), job)
        .filter(beats -> beats.length >= Mixture.FEWEST_BEATS);
  }

  /**
   * Returns the frequency of a rhythm that the fits leave. A mode is lost when two fits share one
   * oscillation, or one fit follows a harmonic of another.
   */
  private OptionalDouble rhythmLeft(Mixture mixture, Job job) {
    if (mixture.modes().stream().anyMatch(ModeFit::isBeatwise)) {
      Optional<double[]> beats =
          spikes(mixture.isolated(-1), job)
              .filter(
                  found -> mixture.modes().stream().noneMatch(mode -> mode.keepsTimeWith(found)));
      if (beats.isPresent()) {
        return OptionalDouble.of(signal().rateHz() / Statistics.median(Waves.steps(beats.get())));
      }
    }
    Signal rest = signal().withChannels(List.of(Channel.of("residue", "", mixture.isolated(-1))));
    Ridges left =
        call(job.silent().withOwnMessages().asDraft(), "stft | rhythms level=0.001", band(), rest)
            .ridges();
    double weakest =
        mixture.modes().stream()
            .mapToDouble(mode -> Statistics.deviation(mode.values()))
            .min()
            .orElseThrow();
    for (List<Ridge> mode : left.modes()) {
      // Where a ridge is absent it holds no power.
      double power =
          mode.stream()
                  .flatMapToDouble(ridge -> Arrays.stream(ridge.amplitude().toArray()))
                  .filter(Double::isFinite)
                  .map(amplitude -> amplitude * amplitude / 2)
                  .sum()
              / left.time().size();
      if (Math.sqrt(power) > LOST * weakest) {
        return OptionalDouble.of(mode.get(0).frequency().median());
      }
    }
    return OptionalDouble.empty();
  }

  /** Finds a mode's track in the signal without the other modes. */
  private Track detect(
      Mixture mixture, int count, int index, OptionalDouble windowPeriods, Job job) {
    List<Track> others = mixture.tracksExcept(index);
    Tfr cells = tfr;
    if (!others.isEmpty() || windowPeriods.isPresent()) {
      Map<String, Object> defaults = new HashMap<>(band());
      if (windowPeriods.isPresent()) {
        Track track = mixture.modes().get(index).track();
        double samples =
            Math.min(
                signal().size(),
                Window.GAUSSIAN_DEVIATIONS * windowPeriods.getAsDouble() / track.median());
        defaults.put("length", samples / signal().rateHz());
        defaults.putIfAbsent(
            "fmax", signal().rateHz() * Math.min(0.5, HEADROOM * track.quantile(1)));
      }
      Channel rest =
          Channel.of(signal().only().name(), signal().only().unit(), mixture.isolated(index));
      cells =
          FundamentalMask.apply(
              call(job, transform, defaults, signal().withChannels(List.of(rest))).tfr(),
              others,
              signal().time());
    }
    Map<String, String> defaults =
        Map.of("fmin", fmin, "fmax", fmax, "search", count > 1 ? "tracking" : "whole");
    // This is one guess of several, which the fit corrects, so doubts about it are not passed on.
    Ridges found = call(job.withOwnMessages().asDraft(), detector, defaults, cells).ridges();
    return Track.of(found, found.modes().get(0), signal());
  }

  /** The transform's band: that of the fundamentals, with room for harmonics. */
  private Map<String, Object> band() {
    Map<String, Object> band = new HashMap<>();
    number("fmin").ifPresent(hz -> band.put("fmin", hz / 2));
    number("fmax")
        .ifPresent(hz -> band.put("fmax", Math.min(signal().rateHz() / 2, HEADROOM * hz)));
    return band;
  }
}
