package org.undula.movie;

import java.util.List;
import java.util.stream.Stream;
import org.undula.data.Channel;
import org.undula.data.DataNames;
import org.undula.figure.Picture;

/**
 * The waves in each pixel of a movie, row by row. Both maps are NaN where none travels.
 *
 * @param rhythm the maps that they were measured from
 * @param speed that of the crests, in the image's unit per second
 * @param direction where they go, in degrees from 0 (to the right) through 90 (down)
 * @param pointers arrows along the waves, and their sources and spiral centres
 */
@DataNames.Called("wave maps")
public record WaveMaps(
    RhythmMaps rhythm, Channel speed, Channel direction, List<Picture.Pointer> pointers)
    implements Maps {
  /** Copies the list. */
  public WaveMaps {
    pointers = List.copyOf(pointers);
  }

  @Override
  public Scale scale() {
    return rhythm.scale();
  }

  @Override
  public List<Picture> pictures() {
    return Stream.of(speed, direction)
        .map(values -> Maps.picture(scale(), values, rhythm.backdrop(), pointers))
        .toList();
  }
}
