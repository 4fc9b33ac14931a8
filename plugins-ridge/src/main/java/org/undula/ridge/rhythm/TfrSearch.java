package org.undula.ridge.rhythm;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.undula.Job;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.dsp.Window;

/**
 * The rhythms that stand out in a TFR as lines.
 *
 * @param smallestP the chance of the best line that was too weak, if none was found
 */
record TfrSearch(List<Rhythm> rhythms, double smallestP) {
  static final TfrSearch NOTHING = new TfrSearch(List.of(), 1);

  /** Takes a way to make an STFT of a signal with given settings. */
  static TfrSearch of(
      Tfr tfr,
      Span band,
      NoiseTest noise,
      double level,
      BiFunction<Map<String, ?>, Signal, Tfr> stft,
      Job job) {
    TrackSearch search = new TrackSearch(tfr, band, noise, level, job.part(0, 0.75));
    List<Track> tracks = mended(search, tfr, band, noise, level, stft, job.part(0.75, 1));
    List<Rhythm> rhythms = Rhythm.group(Fragments.withoutSideBands(tracks, tfr.frames()), tfr, job);
    rhythms.forEach(rhythm -> rhythm.chance = search.chance.applyAsDouble(rhythm.score()));
    return new TfrSearch(rhythms, rhythms.isEmpty() ? search.smallestP : 1);
  }

  /** Halves a fixed window for as long as some track looks smeared. */
  private static List<Track> mended(
      TrackSearch search,
      Tfr tfr,
      Span band,
      NoiseTest noise,
      double level,
      BiFunction<Map<String, ?>, Signal, Tfr> stft,
      Job job) {
    List<Track> found = search.tracks;
    double spread = tfr.timeSpreadSeconds(band.from());
    if (tfr.response().isEmpty() || spread != tfr.timeSpreadSeconds(band.to() - 1)) {
      return found;
    }
    Signal signal = NoiseTest.signalOf(tfr);
    List<Track> tracks = found;
    List<Track> latest = found;
    while (Fragments.areLikely(latest, 1 / (2 * Math.PI * spread))
        && spread > Math.max(tfr.time().stepSeconds(), 4 / signal.rateHz())) {
      spread /= 2;
      double margin = 3 / (2 * Math.PI * spread);
      Tfr shorter =
          stft.apply(
              Map.of(
                  "length",
                  Window.GAUSSIAN_DEVIATIONS * spread,
                  "hop",
                  tfr.time().stepSeconds(),
                  "fmin",
                  Math.max(0, tfr.frequency().hz(band.from()) - margin),
                  "fmax",
                  Math.min(signal.rateHz() / 2, tfr.frequency().hz(band.to() - 1) + margin)),
              signal);
      if (shorter.bins() < 3
          || shorter.frames() < tfr.frames()
          || shorter.time().startSeconds() != tfr.time().startSeconds()) {
        break;
      }
      Tfr cells = shorter.slice(new Span(0, tfr.frames()), new Span(0, shorter.bins()));
      latest =
          new TrackSearch(
                  cells,
                  new Span(0, cells.bins()),
                  new ClosedForm(cells, noise.backgrounds().get(0)),
                  level,
                  job.silent())
              .tracks;
      tracks =
          Fragments.mended(
              tracks,
              latest,
              chain -> search.chance.applyAsDouble(chain.score()) <= level,
              tfr.frames());
    }
    return tracks;
  }
}
