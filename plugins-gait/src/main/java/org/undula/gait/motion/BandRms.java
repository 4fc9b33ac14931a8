package org.undula.gait.motion;

import org.undula.Job;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TimeAxis;

/**
 * The RMS of all of a signal's channels together in one band, four times a second.
 *
 * @param time the times of the values
 * @param values the RMS, or NaN in a gap
 * @param spectra an overview of the spectra that it was taken from
 */
@SuppressWarnings("ArrayRecordComponent") // The array is handed over for the caller to work on.
public record BandRms(TimeAxis time, double[] values, Tfr spectra) {
  /** Measures the band under a Hann window. The overview reaches to {@code topHz}. */
  public static BandRms of(
      Signal signal, double windowSeconds, double lowHz, double highHz, double topHz, Job job) {
    ShortSpectra spectra = new ShortSpectra(signal, windowSeconds, Math.max(highHz, topHz));
    double[] values = new double[spectra.time().size()];
    Span channels = new Span(0, signal.channels().size());
    Tfr overview =
        spectra.visit(
            job,
            0,
            channels.size(),
            block -> {
              float[] power = block.band(channels, lowHz, highHz);
              for (int lane = 0; lane < power.length; lane++) {
                values[block.frames().from() + lane] =
                    block.isMissing(lane) ? Double.NaN : Math.sqrt(power[lane]);
              }
            });
    return new BandRms(spectra.time(), values, overview);
  }
}
