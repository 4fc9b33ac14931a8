package org.undula.tf.stft;

import java.util.Arrays;
import org.undula.Job;
import org.undula.data.FrameKernel;
import org.undula.data.Span;
import org.undula.data.Tfr;
import org.undula.data.TfrBuilder;
import org.undula.dsp.kernel.Frames;

/**
 * Under a Gaussian window h of deviation s, the ratio r of the transforms under u h and under h
 * gives both moves: Re r in time, and Im r / (2 pi s^2) in frequency.
 */
final class Reassigner {
  /**
   * No cell moves further than this many deviations, where the window holds a millionth of its
   * power.
   */
  private static final double REACH = 3.7;

  private static final int MOST_BLOCK_CELLS = 1 << 22;

  private final ShortTimeFourier fourier;
  private final Framing framing;
  private final boolean inTimeAlone;
  private final int reach;
  private final double[] window;
  private final double[] weighted;

  Reassigner(ShortTimeFourier fourier, boolean inTimeAlone) {
    this.fourier = fourier;
    this.framing = fourier.framing();
    this.inTimeAlone = inTimeAlone;
    reach = (int) Math.ceil(REACH * framing.deviation() / framing.hop());
    window = framing.shape(0, 0);
    weighted = framing.shape(1, 0);
  }

  Tfr compute(Job job) {
    TfrBuilder builder =
        inTimeAlone
            ? fourier
                .grid()
                .name("Time-squeezed STFT")
                .complex()
                .unit(fourier.signal().only().unit())
            : fourier.powerGrid("Reassigned spectrogram").squeezed();
    // A block also needs the frames within reach of it, so a long one wastes less.
    return builder
        .blockFrames(
            Math.max(
                framing.lanes(), Math.min(8 * reach, MOST_BLOCK_CELLS / fourier.band().size())))
        .compute(job, Kernel::new);
  }

  private final class Kernel implements FrameKernel {
    private final FrameSpectra spectra = fourier.newCentredSpectra();
    private final Frames.Rows plain = spectra.newRows();
    private final Frames.Rows moment = spectra.newRows();
    private final double sum = Arrays.stream(window).sum();
    private final float[] cosines = new float[inTimeAlone ? framing.nfft() : 0];
    private final float[] sines = new float[cosines.length];

    Kernel() {
      for (int k = 0; k < cosines.length; k++) {
        cosines[k] = (float) Math.cos(2 * Math.PI * k / cosines.length);
        sines[k] = (float) Math.sin(2 * Math.PI * k / cosines.length);
      }
    }

    @Override
    public void fill(int first, int frames, float[] real, float[] imaginary) {
      int end = (int) Math.min(fourier.frames(), (long) first + frames + reach);
      Span bins = inTimeAlone ? fourier.band() : new Span(0, framing.nfft() / 2 + 1);
      for (int from = Math.max(0, first - reach); from < end; from += spectra.lanes()) {
        int count = Math.min(spectra.lanes(), end - from);
        float scale = spectra.load(from, count);
        spectra.transform(window, 2 / sum, plain);
        spectra.transform(weighted, 2 / sum, moment);
        for (int bin = bins.from(); bin < bins.to(); bin++) {
          move(bin, from - first, count, scale, frames, real, imaginary);
        }
      }
    }

    private void move(
        int bin, int offset, int count, float scale, int frames, float[] real, float[] imaginary) {
      float toFrames = (float) (framing.length() / framing.hop());
      float toBins =
          (float)
              (framing.length()
                  * framing.nfft()
                  / (2 * Math.PI * framing.deviation() * framing.deviation()));
      // A tone's squared cells add up to its squared amplitude times the window's noise bandwidth.
      double share =
          fourier.share(bin)
              * 2
              * Math.sqrt(Math.PI)
              * framing.deviation()
              / framing.nfft()
              * scale
              * scale;
      float size = scale * fourier.share(bin);
      Span band = fourier.band();
      for (int l = 0; l < count; l++) {
        float re = plain.re()[bin][l];
        float im = plain.im()[bin][l];
        float power = re * re + im * im;
        int later =
            Math.round(toFrames * (moment.re()[bin][l] * re + moment.im()[bin][l] * im) / power);
        int frame = offset + l + later;
        if (later < -reach || later > reach || frame < 0 || frame >= frames) {
          continue;
        }
        if (inTimeAlone) {
          // The phase is made to refer to the new frame, so that a click's cells add up.
          int turn = Math.floorMod((long) bin * later * framing.hop(), cosines.length);
          real[(bin - band.from()) * frames + frame] +=
              size * (re * cosines[turn] - im * sines[turn]);
          imaginary[(bin - band.from()) * frames + frame] +=
              size * (re * sines[turn] + im * cosines[turn]);
        } else {
          float target =
              bin
                  - band.from()
                  + 0.5f
                  + toBins * (moment.im()[bin][l] * re - moment.re()[bin][l] * im) / power;
          if (target >= 0 && target < band.size()) {
            real[((int) target) * frames + frame] += (float) (share * power);
          }
        }
      }
    }
  }
}
