package org.undula.ridge.path;

import java.util.List;
import java.util.stream.IntStream;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.data.Span;
import org.undula.data.Tfr;

/**
 * Reads a band of a TFR and of its layers into arrays, with cell {@code frame * band.size() + bin -
 * band.from()}. A gap reads as 0.
 */
public final class BandCells {
  private interface Conversion {
    double of(double value, int bin);
  }

  private final Tfr tfr;
  private final Span band;
  private final String detector;

  /**
   * Checks that the TFR has the layers, and that the work fits in memory.
   *
   * @param detector the id to name in messages
   * @param bytesPerCell what the detector keeps for each cell, these arrays included
   */
  public BandCells(
      Tfr tfr, Span band, String detector, List<String> layers, int bytesPerCell, Job job) {
    this.tfr = tfr;
    this.band = band;
    this.detector = detector;
    layers.forEach(this::layer);
    double cells = (double) tfr.frames() * band.size();
    job.requireMemory(
        cells > Integer.MAX_VALUE - 8 ? Double.POSITIVE_INFINITY : bytesPerCell * cells,
        "The search of " + detector,
        "Narrow the band with fmin and fmax, raise the transform's hop");
  }

  /** Returns the runs of frames between gaps. */
  public List<Span> stretches(Job job) {
    boolean[] missing = new boolean[tfr.frames()];
    tfr.forEachBlock(
        job,
        block -> {
          for (int frame = 0; frame < block.frames(); frame++) {
            missing[block.firstFrame() + frame] = block.isMissing(frame);
          }
        });
    return Span.where(missing.length, frame -> !missing[frame]);
  }

  /** Returns the amplitudes. */
  public float[] amplitudes(Job job) {
    float[] cells = new float[tfr.frames() * band.size()];
    tfr.forEachBlock(
        job,
        block -> {
          float[] part = new float[block.frames() * band.size()];
          block.readAmplitudesByFrame(band, part);
          for (int i = 0; i < part.length; i++) {
            cells[block.firstFrame() * band.size() + i] = Float.isNaN(part[i]) ? 0 : part[i];
          }
        });
    return cells;
  }

  /** Returns the chirp rates, in bins per frame. */
  public float[] slopes(Job job) {
    double[] perHz =
        IntStream.range(0, band.to())
            .mapToDouble(bin -> tfr.time().stepSeconds() / tfr.frequency().widthHz(bin))
            .toArray();
    return read(Tfr.CHIRP_RATE, (rate, bin) -> rate * perHz[bin], job);
  }

  /** Returns the frames from each cell to the centre of the energy that it sees. */
  public float[] frameOffsets(Job job) {
    return read(Tfr.TIME_OFFSET, (seconds, bin) -> seconds * tfr.time().rateHz(), job);
  }

  /** Returns the bins from each cell to the frequency that it sees. */
  public float[] binOffsets(Job job) {
    return read(Tfr.INSTANTANEOUS_FREQUENCY, (hz, bin) -> tfr.frequency().binOf(hz) - bin, job);
  }

  private float[] read(String name, Conversion conversion, Job job) {
    float[] cells = new float[tfr.frames() * band.size()];
    layer(name)
        .forEachBlock(
            job,
            block -> {
              for (int frame = 0; frame < block.frames(); frame++) {
                for (int bin = band.from(), cell = (block.firstFrame() + frame) * band.size();
                    bin < band.to();
                    bin++, cell++) {
                  float value = (float) conversion.of(block.real(frame, bin), bin);
                  cells[cell] = Float.isFinite(value) ? value : 0;
                }
              }
            });
    return cells;
  }

  private Tfr layer(String name) {
    return tfr.layer(name)
        .orElseThrow(
            () ->
                new UndulaException(
                    detector
                        + " needs the layer '"
                        + name
                        + "', which this "
                        + tfr.name()
                        + " lacks. It comes from sst, and from stft with a gaussian, hann or blackman window. The detectors ridge and mhrd work on any TFR."));
  }
}
