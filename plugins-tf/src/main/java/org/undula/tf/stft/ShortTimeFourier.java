package org.undula.tf.stft;

import org.undula.Job;
import org.undula.data.Channel;
import org.undula.data.FrameKernel;
import org.undula.data.FrequencyAxis;
import org.undula.data.Quantity;
import org.undula.data.Samples;
import org.undula.data.Signal;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TfrBuilder;
import org.undula.data.TimeAxis;
import org.undula.dsp.Statistics;
import org.undula.dsp.kernel.Band;
import org.undula.dsp.kernel.Estimator;
import org.undula.dsp.kernel.Kernels;

/**
 * Makes the STFT of a signal within a band of bins, its squeezed forms, and the layers that they
 * share.
 */
final class ShortTimeFourier {
  private final Signal signal;
  private final Framing framing;
  private final Span band;
  private final TimeAxis time;
  private final double binHz;
  private final double[] window;
  private final double windowSum;

  ShortTimeFourier(Signal signal, Framing framing, Span band) {
    this.signal = signal;
    this.framing = framing;
    this.band = band;
    this.time = framing.frames(signal.time());
    this.binHz = signal.rateHz() / framing.nfft();
    this.window = framing.shape(0, 0);
    this.windowSum = Statistics.mean(window) * window.length;
  }

  /** Returns the STFT, scaled so that a tone peaks at its amplitude. */
  Tfr plain(Job job) {
    return describePlain().compute(job, this::plainKernel);
  }

  /**
   * Returns the synchrosqueezed STFT, scaled so that a ridge's cells sum to its analytic signal.
   */
  Tfr squeezed(int order, Job job) {
    return withLayers(grid(), order)
        .name(order == 1 ? "SST" : "Second-order SST")
        .complex()
        .squeezed()
        .unit(signal.only().unit())
        .synthesisWeights(hz -> 1)
        .layer(Tfr.UNSQUEEZED, () -> describePlain().onDemand(this::plainKernel))
        .compute(job, () -> squeezeKernel(order));
  }

  Signal signal() {
    return signal;
  }

  Framing framing() {
    return framing;
  }

  Span band() {
    return band;
  }

  /** Starts a TFR with these times, bins and window. */
  TfrBuilder grid() {
    double spread = framing.deviation() / signal.rateHz();
    return Tfr.builder(time, FrequencyAxis.linear(band.from() * binHz, binHz, band.size()))
        .source(signal)
        .timeSpread(hz -> spread)
        .blockFrames(framing.lanes());
  }

  private TfrBuilder describePlain() {
    return (framing.isSmooth() ? withLayers(grid(), 1).response(this::response) : grid())
        .name("STFT")
        .complex()
        .unit(signal.only().unit())
        .synthesisWeights(hz -> windowSum / framing.nfft())
        .inverse((cells, job) -> OverlapAdd.samples(cells, framing, band, windowSum / 2, job));
  }

  /**
   * The bins at 0 Hz and at half the rate have no mirror image, so they count half in a one-sided
   * sum.
   */
  float share(int bin) {
    return bin == 0 || 2 * bin == framing.nfft() ? 0.5f : 1;
  }

  private double response(double ownHz, double hz) {
    return share((int) Math.round(ownHz / binHz))
        * framing.window().gain((hz - ownHz) * framing.length() / signal.rateHz());
  }

  /**
   * Returns work space for the signal less its mean, which many windows would spread over the whole
   * band.
   */
  FrameSpectra newCentredSpectra() {
    Channel channel = signal.only();
    double mean = channel.mean();
    return new FrameSpectra(
        Channel.wrap(
            channel.name(),
            channel.unit(),
            new Samples() {
              @Override
              public int size() {
                return channel.size();
              }

              @Override
              public void read(int from, double[] into, int offset, int count) {
                channel.read(from, into, offset, count);
                for (int i = offset; i < offset + count; i++) {
                  into[i] -= mean;
                }
              }
            }),
        framing,
        time.size());
  }

  /** Starts a TFR of squared amplitudes. */
  TfrBuilder powerGrid(String name) {
    String unit = signal.only().unit();
    return grid()
        .name(name)
        .real(Quantity.POWER)
        .unit(unit.isEmpty() ? "" : (unit.matches("\\p{L}+") ? unit : "(" + unit + ")") + "^2");
  }

  int frames() {
    return time.size();
  }

  private FrameSpectra newSpectra() {
    return new FrameSpectra(signal.only(), framing, time.size());
  }

  private FrameKernel plainKernel() {
    FrameSpectra spectra = newSpectra();
    return (first, frames, real, imaginary) -> {
      double factor = spectra.load(first, frames) * 2.0 / windowSum;
      Kernels.current().spectra(spectra.frames(), window, factor, cells(frames, real, imaginary));
      for (int bin = 0; bin < band.size(); bin++) {
        if (share(band.from() + bin) < 1) {
          // These two bins have no imaginary part.
          for (int cell = bin * frames; cell < (bin + 1) * frames; cell++) {
            real[cell] /= 2;
          }
        }
      }
    };
  }

  private FrameKernel squeezeKernel(int order) {
    FrameSpectra spectra = newSpectra();
    Estimator estimator = Reassignment.estimator(framing, order);
    return (first, frames, real, imaginary) -> {
      float scale = spectra.load(first, frames);
      Kernels.current().squeeze(spectra.frames(), estimator, scale, cells(frames, real, imaginary));
    };
  }

  private Band cells(int frames, float[] real, float[] imaginary) {
    return new Band(band.from(), band.size(), frames, real, imaginary);
  }

  private interface Reading {
    double of(Reassignment estimates, int frame, int bin, float shift);
  }

  private TfrBuilder withLayers(TfrBuilder builder, int order) {
    double rateHz = signal.rateHz();
    return builder
        .layer(
            Tfr.INSTANTANEOUS_FREQUENCY,
            () ->
                layer(
                    "Instantaneous frequency",
                    "Hz",
                    order,
                    (estimates, frame, bin, shift) -> (bin + (double) shift) * binHz))
        .layer(
            Tfr.CHIRP_RATE,
            () ->
                layer(
                    "Chirp rate",
                    "Hz/s",
                    2,
                    (estimates, frame, bin, shift) -> estimates.chirpRate(frame) * rateHz * rateHz))
        .layer(
            Tfr.TIME_OFFSET,
            () ->
                layer(
                    "Time offset",
                    "s",
                    2,
                    (estimates, frame, bin, shift) -> estimates.timeOffset(frame, bin) / rateHz));
  }

  private Tfr layer(String name, String unit, int order, Reading reading) {
    return grid()
        .name(name)
        .real(Quantity.OTHER)
        .unit(unit)
        .onDemand(
            () -> {
              Reassignment estimates = new Reassignment(newSpectra(), framing, order);
              return (first, frames, real, imaginary) -> {
                estimates.load(first, frames);
                for (int bin = band.from(), cell = 0; bin < band.to(); bin++) {
                  float[] shift = estimates.estimate(bin);
                  for (int frame = 0; frame < frames; frame++, cell++) {
                    float value = (float) reading.of(estimates, frame, bin, shift[frame]);
                    real[cell] = Float.isFinite(value) ? value : 0;
                  }
                }
              };
            });
  }
}
