package org.undula.fiji.window;

import ij.measure.Calibration;
import java.util.Locale;
import org.undula.Words;
import org.undula.data.FrequencyAxis;
import org.undula.data.TimeAxis;

/**
 * Where times and frequencies lie in a TFR's image: time runs right, and frequency rises upward.
 * Whole coordinates are pixel centres.
 */
public record TfrGrid(TimeAxis time, FrequencyAxis frequency) {
  /** Returns the column of a time. */
  public double x(double seconds) {
    return time.indexOf(seconds);
  }

  /** Returns the row of a frequency. */
  public double y(double hz) {
    return frequency.size() - 1 - frequency.binOf(hz);
  }

  /** Returns the frequency of a row. */
  public double hz(double y) {
    return frequency.hz(frequency.size() - 1 - y);
  }

  /** Returns the row of a bin, which is also the bin of a row. */
  public int flip(int index) {
    return frequency.size() - 1 - index;
  }

  /** Returns what the status bar shows for a pixel. */
  String location(int x, int y) {
    double hz = hz(y);
    String period = hz > 0 && hz < 0.5 ? " (period " + duration(1 / hz) + ")" : "";
    return " t=" + Words.number(time.seconds(x)) + " s, f=" + Words.number(hz) + " Hz" + period;
  }

  private static String duration(double seconds) {
    if (seconds >= 7200) {
      return String.format(Locale.ROOT, "%.2f h", seconds / 3600);
    }
    return seconds >= 120
        ? String.format(Locale.ROOT, "%.2f min", seconds / 60)
        : String.format(Locale.ROOT, "%.2f s", seconds);
  }

  /**
   * ImageJ's calibration is linear, so a logarithmic axis is calibrated in log2(Hz) and an
   * irregular one in bins.
   */
  Calibration calibration(String valueUnit) {
    Calibration calibration = new Calibration();
    calibration.pixelWidth = time.stepSeconds();
    calibration.xOrigin = time.indexOf(0) + 0.0;
    calibration.setXUnit("s");
    double bottom = 0;
    switch (frequency.scale()) {
      case LINEAR -> {
        bottom = frequency.minHz();
        calibration.pixelHeight = frequency.widthHz(0);
        calibration.setYUnit("Hz");
      }
      case LOGARITHMIC -> {
        bottom = Math.log(frequency.minHz()) / Math.log(2);
        calibration.pixelHeight = Math.log(frequency.hz(1.0) / frequency.minHz()) / Math.log(2);
        calibration.setYUnit("log2(Hz)");
      }
      case IRREGULAR -> calibration.setYUnit("bin");
    }
    // ImageJ takes an origin of exactly 0 to mean the bottom row.
    double origin = frequency.size() - 1 + bottom / calibration.pixelHeight;
    calibration.yOrigin = origin == 0 ? 1e-9 : origin;
    calibration.setInvertY(true);
    calibration.setValueUnit(valueUnit.isEmpty() ? "value" : valueUnit);
    return calibration;
  }
}
