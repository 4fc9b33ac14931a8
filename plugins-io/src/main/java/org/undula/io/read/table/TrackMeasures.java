package org.undula.io.read.table;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.undula.read.Heading;

/** What the measures of a tracker's table are: which give a cell's place, and which its light. */
final class TrackMeasures {
  private static final String PLACE =
      "(?i)(position|location_center|areashape_center|centroid)[_ ]";

  private TrackMeasures() {}

  /**
   * Returns the columns of x and y, or none.
   *
   * @param tracked whether a tracker made the table, so that a bare x is no axis of a sensor
   */
  static List<Heading> places(List<Heading> measures, boolean tracked) {
    List<Heading> found =
        Stream.of("x", "y")
            .flatMap(
                axis ->
                    first(measures, PLACE + axis)
                        .or(() -> first(measures, "(?i)" + axis).filter(any -> tracked))
                        .stream())
            .toList();
    return found.size() == 2 ? found : List.of();
  }

  /** A place stays a measure, even in a table whose cells keep still. */
  static boolean isPlace(Heading heading) {
    return heading.name().matches(PLACE + "[xyz]");
  }

  /** Returns TrackMate's first mean intensity, which its quality and places precede. */
  static Optional<Heading> usual(List<Heading> measures) {
    return first(measures, "(?i)quality|position[_ ]x")
        .flatMap(any -> first(measures, "(?i)mean[_ ]intensity([_ ]ch)?\\d*"));
  }

  private static Optional<Heading> first(List<Heading> measures, String name) {
    return measures.stream().filter(heading -> heading.name().matches(name)).findFirst();
  }
}
