package org.undula.ridge.rhythm;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.undula.Job;
import org.undula.data.Tfr;
import org.undula.data.TfrBlock;
import org.undula.dsp.Statistics;

/** A fundamental and the tracks that are its harmonics. */
final class Rhythm {
  private static final int MOST_HARMONICS = 32;

  /** A harmonic lies this close, in its widths, to its multiple of the fundamental. */
  private static final double TUNED_WIDTHS = 0.75;

  /** The phases of a harmonic and its fundamental agree at least this well, from 0 to 1. */
  private static final double LOCKED = 0.6;

  /** Harmonics that are closer than this many of their widths beat with each other. */
  private static final double RESOLVED_WIDTHS = 3;

  /** A track is no rhythm of its own if other waves explain this share of it. */
  private static final double EXPLAINED = 0.7;

  final NavigableMap<Integer, Track> harmonics = new TreeMap<>();
  private final Tfr tfr;
  private final double[] hz;

  /** The chance that noise gives as strong a rhythm. */
  double chance;

  Rhythm(Tfr tfr, Track fundamental, double chance) {
    this.chance = chance;
    this.tfr = tfr;
    this.hz = fundamental.series(tfr.frames(), Peak::hz);
    harmonics.put(1, fundamental);
  }

  /** Groups tracks into rhythms, from the lowest fundamental up. */
  static List<Rhythm> group(List<Track> tracks, Tfr tfr, Job job) {
    Map<Track, Double> usual =
        tracks.stream()
            .collect(
                Collectors.toMap(
                    track -> track,
                    track ->
                        Statistics.median(track.peaks().stream().mapToDouble(Peak::hz).toArray())));
    List<Rhythm> rhythms = new ArrayList<>();
    for (Track track : tracks.stream().sorted(Comparator.comparingDouble(usual::get)).toList()) {
      job.checkCancelled();
      List<Peak> peaks = track.peaks();
      if (rhythms.stream().noneMatch(rhythm -> rhythm.absorbs(track, peaks))) {
        job.requireMemory(
            48.0 * tfr.frames() * (rhythms.size() + 1),
            "The " + (rhythms.size() + 1) + " rhythms found so far",
            "Narrow the band, or crop the signal");
        rhythms.add(new Rhythm(tfr, track, 1));
      }
    }
    List<Rhythm> own = new ArrayList<>();
    for (Rhythm rhythm : rhythms) {
      List<Rhythm> waves =
          rhythms.stream()
              .filter(other -> !other.equals(rhythm) && other.harmonics.size() > 1)
              .toList();
      List<Peak> peaks = rhythm.fundamental().peaks();
      List<Predicate<Peak>> tests = waves.stream().map(Rhythm::explanation).toList();
      if (peaks.stream().filter(peak -> tests.stream().anyMatch(test -> test.test(peak))).count()
          < EXPLAINED * peaks.size()) {
        own.add(rhythm);
      }
    }
    return own;
  }

  /**
   * Returns the test of whether a peak belongs to this wave: a piece of a harmonic that has crossed
   * another, or a weak side band, which a wave casts when its shape varies.
   */
  private Predicate<Peak> explanation() {
    NavigableMap<Integer, Double> sizes = new TreeMap<>();
    harmonics.forEach(
        (multiple, track) -> sizes.put(multiple, median(track.peaks(), Peak::amplitude)));
    return peak -> {
      double fundamental = hz[peak.frame()];
      int multiple = (int) Math.round(peak.hz() / fundamental);
      double detuning = Math.abs(peak.hz() - multiple * fundamental);
      return multiple > 0
          && ((multiple > 1
                  && detuning < Math.min(RESOLVED_WIDTHS / 2 * peak.widthHz(), fundamental / 4))
              || (multiple <= sizes.lastKey() + 1
                  && peak.amplitude()
                      < Fragments.SIDE_BAND
                          / 2
                          * Objects.requireNonNull(sizes.floorEntry(multiple)).getValue()));
    };
  }

  Track fundamental() {
    return harmonics.firstEntry().getValue();
  }

  /** Returns a quantile of the fundamental's frequency. */
  double hz(double share) {
    return Statistics.quantile(hz, share);
  }

  /** Returns the number of cycles for which it is present. */
  double cycles() {
    return fundamental().peaks().stream().mapToDouble(Peak::hz).sum() * tfr.time().stepSeconds();
  }

  /** Returns the sum of the fundamental's squared amplitude over the frames. */
  double energy() {
    return fundamental().peaks().stream()
        .mapToDouble(peak -> peak.amplitude() * peak.amplitude())
        .sum();
  }

  double score() {
    return harmonics.values().stream().mapToDouble(Track::score).max().orElseThrow();
  }

  private boolean absorbs(Track track, List<Peak> peaks) {
    List<Peak> shared = peaks.stream().filter(peak -> !Double.isNaN(hz[peak.frame()])).toList();
    if (2 * shared.size() < peaks.size()) {
      return false;
    }
    int multiple = (int) Math.round(median(shared, peak -> peak.hz() / hz[peak.frame()]));
    if (multiple < 2) {
      return false;
    }
    double widthHz = median(shared, Peak::widthHz);
    double spacing = median(shared, peak -> hz[peak.frame()]);
    double detuning =
        Statistics.quantile(
            shared.stream()
                .mapToDouble(peak -> Math.abs(peak.hz() - multiple * hz[peak.frame()]))
                .toArray(),
            0.75);
    // A harmonic sweeps faster than its fundamental, and a long window smears it by that much.
    double smear = multiple * median(shared, this::swing);
    if (multiple <= MOST_HARMONICS
        && spacing > RESOLVED_WIDTHS / 2 * widthHz
        && detuning < Math.min(TUNED_WIDTHS * widthHz + smear / 3, spacing / 6)
        && (smear > widthHz || isLocked(shared, multiple))) {
      Track known = harmonics.putIfAbsent(multiple, track);
      if (known != null) {
        known.fillFrom(track);
      }
      return true;
    }
    // A sharp wave's high harmonics merge with each other, and are no rhythm of their own.

    return harmonics.size() > 1
        && multiple <= 3 * harmonics.lastKey()
        && spacing < RESOLVED_WIDTHS * (widthHz + smear)
        && beats(track, shared, spacing);
  }

  /**
   * Merged harmonics swell and fade in each cycle of the fundamental. A rhythm of its own is
   * steady.
   */
  private boolean beats(Track track, List<Peak> peaks, double fundamentalHz) {
    double[] amplitudes = peaks.stream().mapToDouble(Peak::amplitude).toArray();
    double cycles =
        fundamentalHz * tfr.time().stepSeconds() * track.peaks().size() / track.chains().size();
    return cycles < 3
        || Statistics.deviation(amplitudes) > Fragments.STEADY * Statistics.mean(amplitudes);
  }

  /** Returns how far the fundamental moves within a window deviation of a peak. */
  private double swing(Peak peak) {
    int reach =
        (int)
            Math.ceil(
                tfr.timeSpreadSeconds(tfr.frequency().nearest(peak.hz())) * tfr.time().rateHz());
    double change =
        Math.abs(
                hz[Math.min(hz.length - 1, peak.frame() + reach)]
                    - hz[Math.max(0, peak.frame() - reach)])
            / 2;
    return Double.isNaN(change) ? 0 : change;
  }

  private boolean isLocked(List<Peak> peaks, int multiple) {
    if (!tfr.isComplex()) {
      return true;
    }
    double cosines = 0;
    double sines = 0;
    // A stretch is enough, and spares computing all of a TFR that is not in memory.
    List<Peak> tried =
        tfr.isInMemory() ? peaks : peaks.subList(0, Math.min(peaks.size(), 8 * tfr.blockFrames()));
    for (Peak peak : tried) {
      TfrBlock block = tfr.blockAt(peak.frame());
      int frame = peak.frame() - block.firstFrame();
      int high = tfr.frequency().nearest(peak.hz());
      int low = tfr.frequency().nearest(hz[peak.frame()]);
      double angle =
          Math.atan2(block.imaginary(frame, high), block.real(frame, high))
              - multiple * Math.atan2(block.imaginary(frame, low), block.real(frame, low));
      cosines += Math.cos(angle);
      sines += Math.sin(angle);
    }
    // Noise in the fundamental's phase is multiplied too, so high harmonics are held to less.
    return Math.hypot(cosines, sines)
        >= Math.max(LOCKED / 2, Math.pow(LOCKED, multiple / 2.0)) * tried.size();
  }

  private static double median(List<Peak> peaks, ToDoubleFunction<Peak> value) {
    return Statistics.median(peaks.stream().mapToDouble(value).toArray());
  }
}
