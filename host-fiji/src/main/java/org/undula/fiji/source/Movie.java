package org.undula.fiji.source;

import ij.ImagePlus;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.undula.UndulaException;
import org.undula.fiji.command.TimeUnits;
import org.undula.fiji.command.WindowCommand;

/**
 * The frames of a time-lapse stack, in its current channel and slice. In a plain stack, every slice
 * is a frame.
 */
public final class Movie {
  private final ImagePlus image;
  private final int[] planes;

  /** Throws an {@link UndulaException} if the image has no frames. */
  public Movie(ImagePlus image) {
    this.image = image;
    boolean timed = image.getNFrames() > 1;
    planes = new int[timed ? image.getNFrames() : image.getNSlices()];
    Arrays.setAll(
        planes,
        i ->
            image.getStackIndex(
                image.getChannel(), timed ? image.getSlice() : i + 1, timed ? i + 1 : 1));
    if (planes.length < 2) {
      throw new UndulaException(
          "'" + image.getTitle() + "' has a single frame. Click on a time-lapse stack first.");
    }
  }

  /** Returns the movie in the active window. */
  public static Movie active() {
    return new Movie(WindowCommand.activeImage("a time-lapse stack"));
  }

  /** Returns the stack. */
  public ImagePlus image() {
    return image;
  }

  /** Returns the number of frames. */
  public int frames() {
    return planes.length;
  }

  /**
   * Returns a frame, counted from 0, whose {@code getPixelValue} is calibrated, and the brightness
   * if it is in colour.
   */
  public ImageProcessor frame(int index) {
    ImageProcessor frame = image.getStack().getProcessor(planes[index]);
    frame.setCalibrationTable(image.getCalibration().getCTable());
    return frame;
  }

  /**
   * Returns the frame rate, if the frame interval is set. The speed at which ImageJ plays a stack
   * is not that.
   */
  public OptionalDouble rateHz() {
    return TimeUnits.rateHz(
        image.getCalibration().frameInterval, image.getCalibration().getTimeUnit());
  }

  /** Says that the rate is unknown, and where ImageJ keeps it. */
  public String lackOfRate() {
    return "'" + image.getTitle() + "' has no frame interval (Image > Properties).";
  }

  /** Returns the unit of the pixel values, or "". */
  public String unit() {
    String unit = image.getCalibration().getValueUnit();
    return unit == null || unit.equals(Calibration.DEFAULT_VALUE_UNIT) ? "" : unit;
  }
}
