package org.undula.fiji.movie;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.measure.Calibration;
import ij.process.FloatProcessor;
import java.util.Optional;
import java.util.stream.Stream;
import org.scijava.Priority;
import org.scijava.plugin.Plugin;
import org.undula.data.Data;
import org.undula.figure.ColourScale;
import org.undula.figure.Picture;
import org.undula.fiji.history.Datum;
import org.undula.fiji.history.History;
import org.undula.fiji.window.Colours;
import org.undula.fiji.window.Content;
import org.undula.fiji.window.DataWindow;
import org.undula.fiji.window.Presenter;
import org.undula.movie.Maps;
import org.undula.movie.Scale;

/** Opens each map as a calibrated 32-bit image, which ImageJ can measure. */
@Plugin(type = DataWindow.class, priority = Priority.LOW)
public final class MapWindows implements DataWindow {
  /** For SciJava. */
  public MapWindows() {}

  @Override
  public boolean shows(Data data) {
    return data instanceof Maps;
  }

  @Override
  public Optional<Content> open(Datum datum, History history, Presenter presenter) {
    Maps maps = (Maps) datum.data();
    Optional<Content> front = Optional.empty();
    for (int i = maps.pictures().size() - 1; i >= 0; i--) {
      Picture picture = maps.pictures().get(i);
      ImagePlus image =
          new ImagePlus(
              Presenter.freeTitle(picture.values().name() + " of " + datum.origin().subject()),
              new FloatProcessor(picture.columns(), picture.rows(), picture.values().toArray()));
      front = Optional.of(open(image, picture, maps.scale(), datum, history));
    }
    return front;
  }

  /** Gives an image the calibration, the colours and the marks of a picture, and shows it. */
  static Content open(ImagePlus image, Picture picture, Scale scale, Datum datum, History history) {
    Calibration calibration = image.getCalibration();
    calibration.pixelWidth = scale.pixelWidth();
    calibration.pixelHeight = scale.pixelHeight();
    calibration.xOrigin = scale.xOrigin();
    calibration.yOrigin = scale.yOrigin();
    calibration.setUnit(scale.unit());
    if (!picture.values().unit().isEmpty()) {
      calibration.setValueUnit(picture.values().unit());
    }
    ColourScale colours = picture.colours();
    // ImageJ gives NaN the first colour, so that is black, and lies below the range.
    double lowest = picture.values().quantiles(0)[0];
    double high = colours.high();
    double from =
        lowest < colours.low() ? Math.max(lowest, 2 * colours.low() - high) : colours.low();
    double low = from - (high - from) / 127;
    image.setLut(
        Colours.table(
            level ->
                level == 0
                    ? 0
                    : colours.colour(colours.position(low + (high - low) * level / 255))));
    image.setDisplayRange(low, high);
    Overlay overlay = new Overlay();
    Stream.concat(Marks.pointers(picture, 1).stream(), Marks.colourBar(picture, image).stream())
        .forEach(overlay::add);
    image.setOverlay(overlay);
    Content content = Presenter.open(image, datum, history);
    Marks.enlarge(image);
    return content;
  }
}
