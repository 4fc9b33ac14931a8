package org.undula.decomp.samd;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.undula.Job;

/** Peels modes off one by one, and then looks for each again in what the others leave. */
final class ModeSearch {
  /** Finds the track of a mode, or of a new one if the index is the number of modes so far. */
  @FunctionalInterface
  interface Detector {
    /**
     * The window's deviation is given in periods of the mode's present track, or left to the
     * transform.
     */
    Track detect(int index, OptionalDouble windowPeriods, Job job);
  }

  /**
   * Finds the beats of a mode that is a train of spikes, whose ridges are too many and too faint.
   */
  @FunctionalInterface
  interface Spikes {
    Optional<double[]> find(double[] samples, Job job);
  }

  /**
   * While modes remain unknown, a fit bends over no fewer cycles than this, so as not to absorb
   * them.
   */
  private static final double CAUTIOUS_CYCLES = 4;

  /** Two tracks within this share of each other lead to the same fit. */
  private static final double SAME_TRACK = 0.05;

  /** The paper's window, which follows quick changes of frequency. */
  private static final OptionalDouble SHORT = OptionalDouble.of(1.25);

  private static final OptionalDouble AUTOMATIC = OptionalDouble.empty();

  /** A window that holds on to a steady mode in heavy noise. */
  private static final OptionalDouble LONG = OptionalDouble.of(2.5);

  /** No window suits every mode, so the rounds take turns and the fit decides. */
  private static final List<OptionalDouble> WINDOWS = List.of(SHORT, AUTOMATIC, LONG);

  private final Mixture mixture;
  private final ShapeSettings settings;
  private final Detector detector;
  private final Spikes spikes;

  ModeSearch(Mixture mixture, ShapeSettings settings, Detector detector, Spikes spikes) {
    this.spikes = spikes;
    this.mixture = mixture;
    this.settings = settings;
    this.detector = detector;
  }

  void run(int modes, int rounds, Job job) {
    Job quiet = job.silent();
    double steps = modes * (rounds + 1.0);
    for (int i = 0; i < modes; i++) {
      boolean last = i + 1 == modes || rounds == 0;
      ShapeSettings shape =
          last ? settings : settings.withCycles(Math.max(settings.cycles(), CAUTIOUS_CYCLES));
      if (!fitSpikes(i, quiet)) {
        fit(i, detector.detect(i, AUTOMATIC, quiet), shape, quiet);
        tryAnother(i, detector.detect(i, SHORT, quiet), shape, quiet);
      }
      job.progress((i + 1) / steps);
    }
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < modes; i++) {
        if (mixture.modes().get(i).isBeatwise()) {
          // With the other modes gone, the beats can be timed better once.
          if (modes > 1 && !(round == 0 && fitSpikes(i, quiet))) {
            mixture.improve(i, quiet);
          }
          continue;
        }
        if (round == 0 && i + 1 < modes) {
          fit(i, mixture.modes().get(i).track(), settings, quiet);
        } else {
          mixture.improve(i, quiet);
        }
        // A lone mode's signal never changes, so only a window not yet tried can find anything new.
        if (modes > 1 || round == WINDOWS.indexOf(LONG)) {
          tryAnother(
              i, detector.detect(i, WINDOWS.get(round % WINDOWS.size()), quiet), settings, quiet);
        }
        job.progress(((round + 1.0) * modes + i + 1) / steps);
      }
    }
    for (int i = 0; i < modes; i++) {
      mixture.tryBeats(i, settings, quiet);
    }
    job.progress(1);
  }

  private boolean fitSpikes(int index, Job job) {
    Optional<double[]> beats = spikes.find(mixture.isolated(index), job);
    // What a fit leaves of its own spikes is no new mode.
    if (beats.isEmpty()
        || IntStream.range(0, mixture.modes().size())
            .anyMatch(i -> i != index && mixture.modes().get(i).keepsTimeWith(beats.get()))) {
      return false;
    }
    mixture.fitBeats(index, beats.get(), settings, job);
    return true;
  }

  private void fit(int index, Track track, ShapeSettings shape, Job job) {
    mixture.fit(index, track, shape, mixture.tracksExcept(index), job);
    int divisor = mixture.modes().get(index).commonDivisor();
    if (divisor > 1) {
      // A subharmonic's comb holds all the true harmonics, so a detector may prefer it.
      mixture.fit(index, track.times(divisor), shape, mixture.tracksExcept(index), job);
    }
  }

  /**
   * Keeps the new track only if it explains more of the signal, so that a round never does harm.
   */
  private void tryAnother(int index, Track track, ShapeSettings shape, Job job) {
    ModeFit current = mixture.modes().get(index);
    if (track.isWithin(SAME_TRACK, current.track())) {
      return;
    }
    double misfit = mixture.misfit();
    fit(index, track, shape, job);
    if (mixture.misfit() >= misfit) {
      mixture.restore(index, current);
    }
  }
}
