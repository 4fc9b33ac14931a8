package org.undula.ridge.rhythm;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.undula.data.Ridge;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.dsp.Statistics;
import org.undula.noise.Confidence;
import org.undula.ridge.path.Readout;
import org.undula.ridge.period.Finding;

/**
 * A rhythm at every frame, with NaN where it is absent. Its confidence comes from the evidence that
 * made it a rhythm: it is high where the rhythm stands as far above that noise as it usually does.
 */
final class Course {
  /** A rhythm is present where it has this power over the noise, or a quarter of its usual one. */
  private static final double CLEAR = 4;

  final double[] hz;
  final double[] amplitude;
  final double[] confidence;

  /** The power at each frame, in multiples of the noise's. */
  private final double[] power;

  private final Tfr tfr;

  private Course(
      Tfr tfr, double[] hz, double[] amplitude, double[] noise, Span seen, double chance) {
    this.tfr = tfr;
    this.hz = hz;
    this.amplitude = amplitude;
    blankGaps();
    power = new double[hz.length];
    Arrays.setAll(power, frame -> amplitude[frame] * amplitude[frame] / noise[frame]);
    double even =
        Math.min(CLEAR, Statistics.median(Arrays.copyOfRange(power, seen.from(), seen.to())) / 4);
    // A strong stretch must not lend its certainty to the noise beside it.
    double[] nearby =
        Statistics.runningMean(
            Arrays.stream(power).map(each -> Math.min(2 * even, each)).toArray(),
            (int) Math.min(hz.length, spread(Statistics.median(hz))));
    confidence = new double[hz.length];
    Arrays.setAll(
        confidence,
        frame ->
            Double.isNaN(hz[frame])
                ? Double.NaN
                : even > 0 ? (1 - chance) * Confidence.ofShare(nearby[frame] / even) : 0);
  }

  /** Returns the course of a track, if asked also where it was too weak to be found. */
  static Course of(Tfr tfr, Track track, double chance, boolean throughout) {
    double[] hz = track.series(tfr.frames(), Peak::hz);
    double[] amplitude = track.series(tfr.frames(), Peak::amplitude);
    double[] noise =
        track.series(tfr.frames(), peak -> peak.amplitude() * peak.amplitude() / peak.power());
    if (throughout) {
      Continuation.fill(tfr, hz, amplitude);
      Arrays.fill(noise, Statistics.median(noise));
    }
    return new Course(tfr, hz, amplitude, noise, track.span(), chance);
  }

  /** Follows what was found in the signal through the whole TFR, near a track if there is one. */
  static Course of(Tfr tfr, Finding found, Optional<Track> guide) {
    Signal signal = NoiseTest.signalOf(tfr);
    double usualHz = signal.rateHz() / found.period();
    double[] hz = new double[tfr.frames()];
    Arrays.fill(hz, usualHz);
    guide.ifPresent(
        track -> System.arraycopy(track.series(hz.length, Peak::hz), 0, hz, 0, hz.length));
    double[] amplitude = new double[hz.length];
    Continuation.fill(tfr, hz, amplitude);
    // White noise of variance v has the mean power 2 v / (sqrt(pi) s) in a window of s samples.
    double[] noise = new double[hz.length];
    Arrays.fill(
        noise,
        2
            * found.noise()
            / (Math.sqrt(Math.PI)
                * tfr.timeSpreadSeconds(tfr.frequency().nearest(usualHz))
                * signal.rateHz()));
    return new Course(tfr, hz, amplitude, noise, framesOf(tfr, found.span()), found.chance());
  }

  /** Returns the frames that cover some of the signal's samples. */
  static Span framesOf(Tfr tfr, Span samples) {
    Signal signal = NoiseTest.signalOf(tfr);
    return new Span(
        tfr.time().nearest(signal.time().seconds(samples.from())),
        tfr.time().nearest(signal.time().seconds(samples.to() - 1)) + 1);
  }

  /** Returns the window's deviation in frames. */
  private double spread(double at) {
    return tfr.timeSpreadSeconds(tfr.frequency().nearest(at)) * tfr.time().rateHz();
  }

  /** A fade is bridged, but a gap in the signal is not. */
  private void blankGaps() {
    Signal signal = NoiseTest.signalOf(tfr);
    if (signal.stretches().size() > 1) {
      for (int frame = 0; frame < hz.length; frame++) {
        if (Double.isNaN(signal.only().get(signal.time().nearest(tfr.time().seconds(frame))))) {
          hz[frame] = Double.NaN;
          amplitude[frame] = Double.NaN;
        }
      }
    }
  }

  /** Returns the confident stretches within some frames as a track, if there are any. */
  Optional<Track> track(Span frames) {
    List<Chain> chains =
        Span.where(
                hz.length,
                frame ->
                    frame >= frames.from()
                        && frame < frames.to()
                        && confidence[frame] >= Ridge.DOUBTFUL)
            .stream()
            .map(
                run ->
                    new Chain(IntStream.range(run.from(), run.to()).mapToObj(this::peak).toList()))
            .toList();
    Optional<Track> track = chains.stream().findFirst().map(Track::new);
    track.ifPresent(first -> chains.forEach(first::add));
    return track;
  }

  private Peak peak(int frame) {
    double widthHz = tfr.frequencySpreadHz(tfr.frequency().nearest(hz[frame]));
    return new Peak(
        frame, hz[frame], amplitude[frame], power[frame], widthHz, spread(hz[frame]), true);
  }

  Ridge ridge(int mode, int harmonic) {
    return Ridge.ofHarmonic(mode, harmonic, hz, amplitude, Readout.unit(tfr))
        .withConfidence(confidence);
  }
}
