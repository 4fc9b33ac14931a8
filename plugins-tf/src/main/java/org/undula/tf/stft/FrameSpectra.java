package org.undula.tf.stft;

import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.Channel;
import org.undula.dsp.kernel.Frames;
import org.undula.dsp.kernel.Kernels;

/**
 * One thread's work space for the spectra of a block of frames, with a row for each bin and a
 * column for each frame.
 */
final class FrameSpectra {
  private final Channel channel;
  private final Framing framing;
  private final Frames frames;
  private final double[] segment;

  FrameSpectra(Channel channel, Framing framing, int totalFrames) {
    this.channel = channel;
    this.framing = framing;
    this.frames =
        new Frames(
            framing.nfft(), framing.taps(), framing.hop(), Math.min(framing.lanes(), totalFrames));
    this.segment = new double[frames.phases() * frames.columns(frames.capacity())];
  }

  Frames.Rows newRows() {
    return frames.newRows();
  }

  int lanes() {
    return frames.capacity();
  }

  /** Returns the frames that are loaded. */
  Frames frames() {
    return frames;
  }

  /**
   * Reads the samples of some frames. They are scaled to about 1, so that squares stay within a
   * float's range in any unit.
   *
   * @return the power of two by which to multiply the spectra
   */
  float load(int firstFrame, int count) {
    int taps = framing.taps();
    int hop = framing.hop();
    int stride = frames.phases();
    int columns = frames.columns(count);
    long start = (long) firstFrame * hop + framing.firstOffset();
    if (stride == hop) {
      channel.readPadded(start, segment, columns * hop);
    } else {
      double[] frame = new double[taps];
      for (int l = 0; l < count; l++) {
        channel.readPadded(start + (long) l * hop, frame, taps);
        System.arraycopy(frame, 0, segment, l * taps, taps);
      }
    }
    double peak = 0;
    for (int i = 0; i < columns * stride; i++) {
      double size = Math.abs(segment[i]);
      if (size > peak) {
        peak = size;
      }
    }
    if (peak > 1e30) {
      throw new UndulaException(
          "'"
              + channel.name()
              + "' reaches "
              + Words.number(peak)
              + ", too much for a 32-bit image. Scale it down, or mark such values as missing.");
    }
    int exponent = Math.max(-120, Math.getExponent(peak));
    frames.load(segment, count, Math.scalb(1.0, -exponent));
    return Math.scalb(1f, exponent);
  }

  /**
   * Transforms the loaded frames under a window, times a factor. The phase refers to each frame's
   * centre.
   */
  void transform(double[] window, double factor, Frames.Rows into) {
    Kernels.current().spectra(frames, window, factor, into);
  }
}
