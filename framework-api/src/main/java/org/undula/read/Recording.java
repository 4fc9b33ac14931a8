package org.undula.read;

import java.util.List;
import java.util.OptionalDouble;
import org.undula.data.Channel;

/** The channels of a file, each at its own rate. */
public record Recording(List<Track> tracks) {
  /** A channel, and its rate if that is known. */
  public record Track(Channel channel, OptionalDouble rateHz) {}
}
